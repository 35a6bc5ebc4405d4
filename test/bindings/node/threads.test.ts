import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { scoreFiles } from "../../../bindings/node/index.js";
import { Translation } from "../../../src/engine/wasm/id-translation.js";
import { createKernelGate } from "../../support/engines.js";
import { fixLog } from "../../support/fix.js";
import { nearlyPlainFixBodies } from "../../support/nearly-plain-fix.js";
import { outcomeOf } from "../../support/outcomes.js";
import { seeded } from "../../support/random.js";
import { toCsv, WILD_CONFIG, wildEvents } from "../../support/wild-events.js";
import { wildFixBodies } from "../../support/wild-fix.js";

const workers = vi.hoisted(() => []);
vi.mock("node:worker_threads", async (original) => {
  const real = await original();
  class Worker extends real.Worker {
    constructor(...args) {
      super(...args);
      workers.push(this);
    }
  }
  return { ...real, Worker };
});

const folder = mkdtempSync(join(tmpdir(), "tickgate-threads-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const HEADER = "time,member,instrument,event,order_id,price,qty,note\n";
const DECOY = "2025-06-02T10:00:00,GHOST,MOL,new,9,3000,1,";

/** About 5 MB of one member in one instrument. */
function longLog(seed, noteOf, lineEnd = "\n") {
  const random = seeded(seed);
  const row = (index) => {
    const [event, price] = [random.pick(["new", "new", "modify", "cancel", "fill"]), index % 97 ? 27_000 : 27_063];
    return `2025-06-0${2 + Math.floor(index / 20_000)}T10:00:00,M1,OTP,${event},${random.below(50)},${price},${1 + random.below(9)},${noteOf(index)}`;
  };
  return (HEADER + Array.from({ length: 60_000 }, (_, index) => row(index)).join("\n")).replaceAll("\n", lineEnd);
}

/** Every third row is a modification that leaves its order's peak blank. Each peak is too small, so findings show it. */
function icebergLog() {
  const row = (index) =>
    index % 3 === 2
      ? `2025-06-02T10:00:00,M1,OTP,modify,${index - 1},,27063,3000,`
      : `2025-06-02T10:00:00,M1,OTP,new,${index},iceberg,27000,2000,${1 + (index % 50)}`;
  const header = "time,member,instrument,event,order_id,type,price,qty,peak_qty";
  return [header, ...Array.from({ length: 60_000 }, (_, index) => row(index))].join("\n");
}

function saved(contents) {
  return contents.map((content, index) => {
    writeFileSync(join(folder, `${index}.csv`), content);
    return join(folder, `${index}.csv`);
  });
}

/** The main thread dawdles, so that the others have started and get ranges of files this small. */
function onThreads(paths, threads, config) {
  const dawdle = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, threads > 1 ? 30 : 0);
  return { score: (_, options) => scoreFiles(paths, { ...options, config, threads, onProgress: dawdle }) };
}

/** About 4 MB, with `edit` applied to each line. */
function longFixLog(seed, edit = (line) => line) {
  return fixLog(nearlyPlainFixBodies(seed, 25_000), { delimiter: "|" })
    .split(/(?<=\n)/)
    .map(edit)
    .join("");
}

/** Files that overlap in time are read by the main thread alone. */
const yearsLater = (years, csv) => csv.replace(/\b202\d(?=-\d\d-\d\d)/g, (year) => Number(year) + years);

const withText = (line, text) => line.replace("|49=", `|58=${text}|49=`);
const SKIP = { skipBadRows: true };
const pad = "x".repeat(30);
const CASES = [
  ["one member and instrument", () => [longLog(1, () => pad)]],
  [
    "CRLF, and quoted line breaks before what looks like a row",
    () => [longLog(2, (index) => (index % 2 ? pad : `"\n${DECOY}\n"`), "\r\n")],
  ],
  [
    "rows longer than a range",
    () => [longLog(3, (index) => (index % 20_000 === 7 ? `"${`${DECOY}\n`.repeat(15_000)}"` : pad))],
  ],
  ["a bad row late in the file", () => [longLog(4, (index) => (index === 55_555 ? "one,too many" : pad))]],
  ["skipped rows", () => [longLog(5, (index) => (index % 15_000 ? pad : "one,too many"))], SKIP],
  ["a quote that is never closed", () => [longLog(6, (index) => (index === 59_000 ? '"open' : pad))]],
  ["modifications that inherit details, among rows with details of their own", () => [icebergLog()]],
  [
    "many files of several kinds",
    () =>
      Array.from({ length: 20 }, (_, seed) =>
        (seed === 3 ? gzipSync : String)(yearsLater(3 * seed, toCsv(wildEvents(seed, 300)))),
      ),
  ],
  ["FIX in both directions", () => [longFixLog(1)], SKIP],
  [
    "FIX with long ids, a named member and a map of values",
    () => [longFixLog(3, (line) => `IN ${line.replace("=MOL", "=Mol_Nyrt").replace("\n", "\r\n")}`)],
    { ...SKIP, member: "M2", values: { instrument: { Mol_Nyrt: "MOL" } } },
  ],
  [
    "FIX run together, with what looks like a message inside each",
    () => [longFixLog(2, (line) => withText(line.trimEnd(), "8=FIX.4.4"))],
    SKIP,
  ],
  [
    "FIX messages and other lines that are longer than a range",
    () => [
      longFixLog(4, (line, index) => {
        if (index % 9000 === 1000) return "x\n".repeat(300_000) + line;
        return index % 9000 === 7000 ? withText(line, "x".repeat(600_000)) : line;
      }),
    ],
    SKIP,
  ],
  [
    "a FIX message that is too long, late in the file",
    () => [longFixLog(6, (line, index) => (index === 23_455 ? withText(line, "x".repeat(2 ** 20)) : line))],
    SKIP,
  ],
  [
    "unruly FIX logs between tables",
    () => [1, 2].flatMap((seed) => [toCsv(wildEvents(seed, 300)), fixLog(wildFixBodies(seed, 9000))]),
    SKIP,
  ],
];

test.each(CASES)("any number of threads gives what a stream does: %s", async (_, contentsOf, options) => {
  const contents = contentsOf();
  const paths = saved(contents);
  const sources = paths.map((name, index) => ({ name, source: contents[index] }));
  const expected = JSON.stringify(await outcomeOf(await createKernelGate(WILD_CONFIG), sources, options));
  expect(expected).toMatch(/PRICE_OFF_TICK|line 55557|line 59002|line 23456/);
  const adopted = vi.spyOn(Translation.prototype, "catchUp");
  // A limit on memory keeps tables on one ledger too.
  for (const [threads, more] of [[1], [2], [4, { maxKernelBytes: 2 ** 30 }]]) {
    expect(
      JSON.stringify(await outcomeOf(onThreads(paths, threads, WILD_CONFIG), undefined, { ...options, ...more })) ===
        expected,
    ).toBe(true);
  }
  expect(adopted).toHaveBeenCalled();
});

test("a thread that dies fails the run", async () => {
  const paths = saved([longLog(7, () => pad)]);
  const onFindings = async () => void (await workers.at(-1).terminate());
  await expect(scoreFiles(paths, { threads: 2, onFindings })).rejects.toThrow("a worker thread died");
});
