import { mkdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import writeXlsx from "write-excel-file/node";
import { library, median, runWithPeak } from "./measure.js";
import type { Setting } from "./score.js";
import { SHAPES } from "./shapes.js";
import { printTable } from "./tables.js";
import { generate } from "./workload.js";
import { BOND, tradingDates, USUAL_YEAR, writeYear } from "./year-log.js";

// Inputs that are large in another way than by their events.

const ROUNDS = 3;
const PRICE_DAYS = 2500;
const WORKBOOK_ROWS = 100_000;
const INSTRUMENTS = 10_000;
const QUERIES = 500;

/** Throws unless the command's output matches `expected`. */
function commandRow(name: string, args: string[], expected: RegExp) {
  const runs = Array.from({ length: ROUNDS }, () => runWithPeak(args));
  if (!runs.every(({ stdout }) => expected.test(stdout))) throw new Error(`${name} did not give ${expected}`);
  return {
    "": name,
    Seconds: median(runs.map((run) => run.seconds)),
    "Peak MB": median(runs.map((run) => run.peakMb)),
  };
}

/** No two rows have the same last price. The first is 100.1001, so its corridor of 10 % ends at 110.11011. */
function pricesRow(folder: string, symbols: string[], configFile: string) {
  const path = join(folder, "prices.csv");
  const days = tradingDates(PRICE_DAYS).map((date, day) =>
    symbols.map((symbol, index) => `${symbol},${date},${100 + index}.${1001 + day},100\n`).join(""),
  );
  writeFileSync(path, `instrument,date,last_price,auction_price\n${days.join("")}`);
  const order = `--instrument ${symbols[0]} --side buy --price 200 --qty 1 --time 2025-01-02T10:00:00`.split(" ");
  return commandRow(
    "`check` with a million prices",
    ["check", ...order, "--config", configFile, "--prices", path],
    /to 110\.11011/,
  );
}

async function workbookRow(folder: string) {
  const rows: (string | number | { value: Date; format: string })[][] = [SHAPES.plain.header.trimEnd().split(",")];
  generate(WORKBOOK_ROWS, 1000, (event) => {
    const [time = "", ...cells] = SHAPES.plain.row(event).trimEnd().split(",");
    const date = { value: new Date(`${time.slice(0, 23)}Z`), format: "yyyy-mm-dd hh:mm:ss" };
    rows.push([date, ...cells.map((cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell))]);
  });
  const path = join(folder, "events.xlsx");
  writeFileSync(path, await writeXlsx(rows).toBuffer());
  return commandRow(
    "`score` of an xlsx file of 100 000 rows",
    ["score", path, "--format", "json"],
    /"events": 100000,/,
  );
}

async function suggestionMs(): Promise<number> {
  const instruments = Array.from({ length: INSTRUMENTS }, (_, index) => ({ symbol: `BOND${index}`, ...BOND }));
  const gate = await library.createGate({ instruments });
  const times = Array.from({ length: QUERIES }, (_, index) => {
    const start = performance.now();
    const [finding] = gate.check({ instrument: `BNOD${1000 + index}`, side: "buy", price: 100, qty: 1 }).findings;
    if (!finding?.message.includes(`BOND${1000 + index}`)) throw new Error(`No suggestion in: ${finding?.message}`);
    return performance.now() - start;
  });
  return median(times);
}

export async function benchLists({ folder }: Setting): Promise<void> {
  const { paths, symbols, config } = writeYear(folder, USUAL_YEAR);
  const [configFile, results] = [join(folder, "bonds.json"), join(folder, "results")];
  writeFileSync(configFile, JSON.stringify(config));
  mkdirSync(results);
  for (const path of paths) {
    const result = await library.scoreFiles([path], { config });
    writeFileSync(join(results, `${basename(path, ".csv")}.json`), JSON.stringify(result));
  }
  printTable([
    pricesRow(folder, symbols, configFile),
    commandRow("`report` over 250 results of 400 rows", ["report", results], /2\s000\s000/),
    await workbookRow(folder),
  ]);
  printTable([{ "": "A suggestion among 10 000 instruments with similar names", Milliseconds: await suggestionMs() }]);
}
