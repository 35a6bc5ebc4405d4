import { expect, test, vi } from "vitest";
import { JsonLineReader } from "../../../src/io/json-lines.js";
import { LIMITS } from "../../../src/model/limits.js";
import { windows1250 } from "../../io/support.js";
import { createCheckedGate } from "../../support/checked-kernel.js";
import { createReferenceGate } from "../../support/engines.js";
import { asEvents, lifeCycles } from "../../support/life-cycles.js";
import { mutate } from "../../support/mutate.js";
import { inChunks, outcomeOf } from "../../support/outcomes.js";
import { seeded } from "../../support/random.js";
import { WILD_CONFIG, wildEvents } from "../../support/wild-events.js";
import { toJsonLines } from "../../support/wild-json.js";

// The reference engine reads JSON Lines row by row, with JSON.parse. The kernel must say the same of every line.
const ROUNDS = Number(process.env.DIFFERENTIAL_ROUNDS ?? 60);
// FUZZ_SECONDS=600 damages logs for that long, from the seed FUZZ_SEED on.
const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);
const OPTIONS = [
  ...[{}, {}, {}, { member: "M9" }, { decimal: "comma" }, { decimal: "point" }, { idsAsText: true }],
  ...[{ encoding: "utf-8" }, { encoding: "latin2" }, { encoding: "iso-8859-3" }, { timeZone: "UTC" }],
  { columns: { desk: "trader", note: null } },
  { values: { tif: { "": "gtc" }, instrument: { OTP: "MOL" } } },
];
const LINE = '{"time":"2025-06-02T10:00:00","member":"M1","instrument":"OTP","event":"new","qty":5';

const [kernel, reference] = await Promise.all([createCheckedGate(WILD_CONFIG), createReferenceGate(WILD_CONFIG)]);
const encode = (text) => new TextEncoder().encode(text);

async function expectAgreement(bytes, random, label) {
  const options = { skipBadRows: random.chance(0.9), ...random.pick(OPTIONS) };
  async function told(gate, source) {
    const [notices, skips] = [[], []];
    const tell = { onNotice: (notice) => notices.push(notice), onSkippedRow: ({ message }) => skips.push(message) };
    const outcome = await outcomeOf(gate, source, { ...options, ...tell });
    // Each engine reads ahead of an error by a batch of its own size.
    return outcome.error ? outcome : { ...outcome, notices, skips };
  }
  const cut = inChunks(bytes, () => 1 + random.below(40_000));
  expect(await told(kernel, cut), label).toEqual(await told(reference, bytes));
}

test(
  "logs in any style give the same results, findings, notices and errors",
  async () => {
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seeded(seed);
      const events = seed % 2 ? wildEvents(seed, 300) : asEvents(lifeCycles(seed, 200));
      const text = toJsonLines(events, seed, random.pick([0, 0.003, 0.03]));
      await expectAgreement((random.chance(0.15) ? windows1250 : encode)(text), random, `seed ${seed}`);
    }
  },
  120_000 + ROUNDS * 2000,
);

test(
  "damaged logs never trap the kernel, and both engines say the same of them",
  async () => {
    const deadline = Date.now() + SECONDS * 1000;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + 200 || Date.now() < deadline; seed++) {
      const random = seeded(seed);
      const text = toJsonLines(wildEvents(seed, 12), seed, 0.002);
      await expectAgreement(mutate(encode(text), random, 5), random, `seed ${seed}`);
    }
  },
  (SECONDS + 120) * 1000,
);

test("the kernel reads the usual styles itself, but for the line that first has an ignored key", async () => {
  const read = vi.spyOn(JsonLineReader.prototype, "read");
  const lines = [
    `${LINE},"price":27060.125,"order_id":"A\\/1","side":"V\\u00e9tel"}`,
    `${LINE}, "price": null, "client_id": 1001.0, "boc": false, "Kereskedő": "Szőke"}`,
    `${LINE},"note":{"text":["\\"€\\"",1e-5]}}`,
    `${LINE},"venue":"XBUD","leavesQty":5}`,
  ];
  expect((await kernel.score(`${lines.join("\n")}\n`.repeat(100))).events).toBe(400);
  // The first lines are also looked at to put the inputs in order.
  expect(read.mock.calls.map(([, line]) => line).filter((line) => line > 100)).toEqual([]);
  read.mockRestore();
});

test.each([0, 1])("a line of the longest length and %i more", async (more) => {
  const long = `${`${LINE},"note":"`.padEnd(LIMITS.rowBytes - 2 + more, "x")}"}`;
  const outcome = await kernel.score(`${LINE},"note":1}\n${long}\r\n${LINE}}`).catch((error) => error);
  expect(outcome).toMatchObject(more ? { name: "LimitError", line: 2 } : { events: 3 });
});

test("a line with more keys than a table may have columns is refused", async () => {
  const keys = (count) => Array.from({ length: count }, (_, index) => `,"k${index}":0`).join("");
  const log = `${LINE}${keys(LIMITS.columns - 5)}}\n${LINE}${keys(LIMITS.columns - 4)}}\n`;
  await expect(kernel.score(log)).rejects.toMatchObject({ name: "LimitError", line: 2 });
});
