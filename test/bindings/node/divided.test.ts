import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { scoreFiles } from "../../../bindings/node/index.js";
import { Coordinator } from "../../../bindings/node/threads/coordinator.js";
import { canDivideRun, canDivideTable, KINDS_BY_ORDER, KINDS_FOR_ALL } from "../../../src/engine/wasm/division.js";
import { FIELDS } from "../../../src/model/order.js";
import { seeded } from "../../support/random.js";
import { toCsv, WILD_CONFIG, wildEvents } from "../../support/wild-events.js";

const ROUNDS = Number(process.env.DIFFERENTIAL_ROUNDS ?? 4);
const folder = mkdtempSync(join(tmpdir(), "tickgate-divided-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const fields = FIELDS.filter((field) => canDivideTable({ columns: [field] }));
const config = Object.fromEntries(
  Object.entries(WILD_CONFIG).filter(([key, value]) => canDivideRun({ [key]: value }, {})),
);

function saved(contents) {
  return contents.map((content, index) => {
    writeFileSync(join(folder, `${index}.csv`), content);
    return join(folder, `${index}.csv`);
  });
}

/** All that the caller is told, in order, and whether the ledger stayed divided to the end. */
async function runOn(threads, paths, options) {
  const told = { findings: [], examples: [], skipped: [] };
  const begun = vi.spyOn(Coordinator.prototype, "score").mockClear();
  const merged = vi.spyOn(Coordinator.prototype, "merge").mockClear();
  const end = await scoreFiles(paths, {
    ...options,
    threads,
    onFindings: (findings) => void told.findings.push(...findings),
    onExample: (example) => told.examples.push(example),
    onSkippedRow: (error) => told.skipped.push(error.message),
  }).catch((error) => `${error.name}: ${error.message}`);
  const way = merged.mock.calls.length > 0 ? "divided" : begun.mock.calls.length > 0 ? "restarted" : "one ledger";
  return { outcome: { end, ...told }, way };
}

async function expectSameOnAnyThreads(contents, way, options = {}, counts = [2, 5]) {
  const paths = saved(contents);
  const { outcome } = await runOn(1, paths, options);
  for (const threads of counts) {
    const run = await runOn(threads, paths, options);
    expect(run.outcome.end).toEqual(outcome.end);
    // A difference between lists this long would take minutes to print.
    expect(JSON.stringify(run.outcome) === JSON.stringify(outcome)).toBe(true);
    expect(run.way).toBe(way);
  }
  return outcome;
}

/** Unruly events over nine days in the order of their days, cut into files. A wide column spreads them over ranges. */
function wildFiles(seed) {
  const random = seeded(seed);
  const dayOf = ({ time }) => time.slice(0, 10);
  const events = [0, 1, 2, 3]
    .flatMap((strand) => wildEvents(seed * 4 + strand, 1500))
    .filter(({ event }) => [...KINDS_BY_ORDER, ...KINDS_FOR_ALL].includes(event))
    .sort((a, b) => dayOf(a).localeCompare(dayOf(b)))
    .map((event) => ({ ...event, note: random.chance(0.2) ? "a line\n".repeat(random.below(900)) : "" }));
  const cutDay = random.pick(["2025-06-03", "2025-06-04", "2025-06-10"]);
  const first = events.findIndex((event) => dayOf(event) === cutDay);
  // A last row with no line break in it shows that the files do not overlap.
  const lastRow = (part) => ({ time: `${dayOf(part.at(-1))}T23:00:00`, member: "M1", instrument: "OTP", event: "new" });
  return [events.slice(0, first), events.slice(first)].map((part) =>
    toCsv([...part, lastRow(part)], { fields: [...fields, "note"] }),
  );
}

const HEADER = "time,member,instrument,event,order_id,side,price,qty,tif,reason,note";
const PAD = "x".repeat(150);

/** About 4 MB of one member and one share over three days, with orders that stay overnight. */
function plainLog(edit = (row) => row) {
  const random = seeded(1);
  const rows = Array.from({ length: 20_000 }, (_, index) => {
    const event = random.pick(["new", "new", "modify", "cancel", "fill"]);
    const [price, tif] = [index % 97 ? 27_000 : 27_063, random.pick(["day", "gtc"])];
    const cells = event === "new" ? `buy,${price},${1 + random.below(9)},${tif}` : ",,,";
    return `2025-06-0${2 + Math.floor(index / 7000)}T10:00:00,M1,OTP,${event},${random.below(300)},${cells},,${PAD}`;
  });
  return [HEADER, ...rows.map(edit), ""].join("\n");
}

const atRow = (wanted, change) => (row, index) => (index === wanted ? change(row) : row);

describe("a divided ledger tells the caller exactly what one ledger does", () => {
  test.each(Array.from({ length: ROUNDS }, (_, seed) => seed))(
    "on unruly events with risk limits, seed %i",
    async (seed) => {
      const otr = seed % 2 ? { executions: "orders", modifyVolume: "replace" } : {};
      const options = { config: { ...config, otr }, language: seed % 3 ? "en" : "hu" };
      const { end } = await expectSameOnAnyThreads(wildFiles(seed), "divided", options, [
        2 + (seed % 2),
        4 + (seed % 5),
      ]);
      for (const code of ["RISK_LIMIT_EXCEEDED", "DUPLICATE_ORDER_ID", "OVERFILL", "UNKNOWN_ORDER"])
        expect(end.findings[code]).toBeGreaterThan(0);
    },
  );

  test("on one member and one share", async () => {
    const { end } = await expectSameOnAnyThreads([plainLog()], "divided");
    expect(end.events).toBe(20_000);
  });

  test("with mass cancels, event words that carry a reason, rows left out and controls", async () => {
    const words = ["Expired", "Pending New", "Heartbeat"];
    const log = plainLog((row, index) => {
      if (index % 1500 === 700)
        return `${row.slice(0, 19)},M1,${index % 3000 === 700 ? "" : "OTP"},mass_cancel,,,,,gtc,,`;
      return index % 50 === 7 ? row.replace(/,(cancel|fill),/, `,${words[index % 3]},`) : row;
    });
    const controls = [{ member: "M1", collarPercent: "0.1" }];
    const config = { controls, prices: [{ instrument: "OTP", lastPrice: "27000" }] };
    const { end } = await expectSameOnAnyThreads([log], "divided", { config, values: { event: { Heartbeat: null } } });
    expect(end.inputs[0].records).toBe(20_000);
    expect(Object.keys(end.inputs[0].notUsed)).toEqual(["mapped_to_null", "no_effect"]);
    expect(end.findings.PRICE_COLLAR_EXCEEDED).toBeGreaterThan(0);
  });

  test("where rows are skipped", async () => {
    const log = plainLog((row, index) => (index % 6000 === 5999 ? `${row},too many` : row));
    const { skipped } = await expectSameOnAnyThreads([log], "divided", { skipBadRows: true });
    expect(skipped.map((message) => message.match(/line (\d+)/)[1])).toEqual(["6001", "12001", "18001"]);
  });
});

describe("a run starts again on one ledger, and tells nothing twice,", () => {
  test("at a bad row", async () => {
    const { end, findings } = await expectSameOnAnyThreads(
      [plainLog(atRow(19_000, (row) => `${row},too many`))],
      "restarted",
    );
    expect(end).toContain("line 19002");
    expect(findings.length).toBeGreaterThan(0);
  });

  test("where the log goes back to an earlier day", async () => {
    const late = atRow(19_000, (row) => row.replace("06-04", "06-02"));
    const log = plainLog((row, index) => (index === 10 ? `${row},too many` : late(row, index)));
    const { skipped } = await expectSameOnAnyThreads([log], "restarted", { skipBadRows: true });
    expect(skipped).toHaveLength(1);
  });

  test("at a kind of event that is not known to need its own order alone", async () => {
    const log = plainLog(atRow(19_000, () => `2025-06-04T10:00:00,M1,OTP,reversal,7,,,1,,,${PAD}`));
    await expectSameOnAnyThreads([log], "restarted");
  });
});

test("a column, a key or an option that is not listed keeps a run on one ledger", async () => {
  expect(canDivideTable({ columns: ["orderId", null] })).toBe(true);
  expect(canDivideTable({ columns: ["orderId", "somethingNew"] })).toBe(false);
  expect(canDivideRun({ prices: [], somethingNew: undefined }, { member: "M1" })).toBe(true);
  expect(canDivideRun({ somethingNew: [] }, {})).toBe(false);
  await expectSameOnAnyThreads([plainLog()], "one ledger", { maxKernelBytes: 2 ** 30 }, [2]);
});

test("an error of the caller's own callback ends the run", async () => {
  const paths = saved([plainLog(atRow(100, (row) => `${row},too many`))]);
  const onSkippedRow = (error) => {
    throw error;
  };
  await expect(scoreFiles(paths, { threads: 2, skipBadRows: true, onSkippedRow })).rejects.toThrow("line 102");
});
