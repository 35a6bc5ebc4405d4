import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CLI, median, runNode, verdict } from "./measure.js";
import { logOf, type Setting, scoreArguments } from "./score.js";
import { SHAPES } from "./shapes.js";
import { printTable } from "./tables.js";
import type { Shape } from "./workload.js";

const ROUNDS = 7;
const OFF_TICK = /\.\d{3}3$/;
const USUAL: Shape = { ...SHAPES.plain, offTickEvery: 3 };

/** The worst case: each price that is off tick gets digits of its own, so a message is seldom used twice. */
const UNREPEATED: Shape = {
  ...USUAL,
  row(event) {
    const { price } = event.order;
    const own = OFF_TICK.test(price) ? price + String(event.micros % 9973).padStart(4, "0") : price;
    return USUAL.row({ ...event, order: { ...event.order, price: own } });
  },
};

const CASES: [name: string, shape: Shape, threads: number][] = [
  ["Prices near the last one, two threads", USUAL, 2],
  ["The same on one thread", USUAL, 1],
  ["Nearly every message different, two threads", UNREPEATED, 2],
];

/** What `--findings` adds to a run, for each line that it writes. */
export function benchFindings(setting: Setting): void {
  const out = join(setting.folder, "findings.csv");
  const rows = CASES.map(([name, shape, threads]) => {
    const { path, expected } = logOf(setting, "events.csv", setting.events / 5, shape);
    const args = [CLI, ...scoreArguments(setting, path), "--threads", String(threads)];
    const pairs = Array.from({ length: ROUNDS }, () => ({
      without: runNode(args).seconds,
      with: runNode([...args, "--findings", out]).seconds,
    }));
    const lines = readFileSync(out, "latin1").split("\n").slice(1, -1);
    if (lines.filter((line) => line.includes(",PRICE_OFF_TICK,")).length !== expected.offTick)
      throw new Error("The findings are not those of the log");
    return {
      "": name,
      Lines: lines.length,
      "Seconds without": median(pairs.map((pair) => pair.without)),
      "Seconds with": median(pairs.map((pair) => pair.with)),
      "µs a line": (median(pairs.map((pair) => pair.with - pair.without)) / lines.length) * 1e6,
    };
  });
  printTable(rows);
  for (const row of rows) verdict(`µs a line: ${row[""]}`, row["µs a line"], 2, "at most");
}
