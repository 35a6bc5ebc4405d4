// Peak memory and time of `tickgate mifid check` as the report grows: npx tsx bench/mifid.ts [ROWS…]

import { createWriteStream, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { runWithPeak } from "./measure.js";

const DEFAULT_ROWS = [100_000, 1_000_000];
const CANCEL_EVERY = 50;
const ROWS_PER_WRITE = 1000;

/** Every 50th record cancels the one before it, and the last one repeats the first one's reference. */
function recordAt(row: number, rows: number, price: string): string {
  const isLast = row === rows - 1;
  const isCancellation = !isLast && row % CANCEL_EVERY === CANCEL_EVERY - 1;
  const trade = String(isLast ? 0 : isCancellation ? row - 1 : row).padStart(12, "0");
  return (
    `EXMPHUHBXXX;2017-06-02;10:02:41+02;B;A;HU0000061726;;;;;;;I;;;E;;;;;;${price};HUF;${1 + (row % 997)},00000;I;` +
    `XBUD;XBUD;R${trade};${isCancellation ? "C" : ""};C${row % 5003};2017-06-07;;M;M;I;EXMPHUHBXXX;B;2017-06-06;${trade};\n`
  );
}

function* report(rows: number, price: string): Generator<string> {
  for (let first = 0; first < rows; first += ROWS_PER_WRITE) {
    const length = Math.min(ROWS_PER_WRITE, rows - first);
    yield Array.from({ length }, (_, at) => recordAt(first + at, rows, price)).join("");
  }
}

async function measure(folder: string, rows: number, isFaulty: boolean): Promise<Record<string, string | number>> {
  const file = join(folder, "report.csv");
  await pipeline(report(rows, isFaulty ? "8850.00000" : "8850,00000"), createWriteStream(file));
  const { stderr, seconds, peakMb } = runWithPeak(["mifid", "check", file, "--out", join(folder, "faults.csv")]);

  const [records, faults] = (/(.*) records checked: (.*) faults?,/.exec(stderr) ?? [])
    .slice(1)
    .map((count) => Number(count.replace(/\D/g, "")));
  if (records !== rows || faults !== (isFaulty ? rows + 1 : 1)) throw new Error(`Unexpected result: ${stderr}`);
  return {
    rows,
    faults,
    "file MB": Math.round(statSync(file).size / 1e6),
    seconds: Number(seconds.toFixed(1)),
    "peak MB": peakMb,
  };
}

const folder = mkdtempSync(join(tmpdir(), "tickgate-mifid-"));
try {
  const results = [];
  for (const rows of process.argv.length > 2 ? process.argv.slice(2).map(Number) : DEFAULT_ROWS) {
    for (const isFaulty of [false, true]) results.push(await measure(folder, rows, isFaulty));
  }
  console.table(results);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
