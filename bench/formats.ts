import { createReadStream, createWriteStream, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { DuckDBConnection } from "@duckdb/node-api";
import { CLI, type Contestant, race, runNode, runWithPeak, totalsOf, verdict } from "./measure.js";
import { checkJoin, csvSource, openDuckDb, queryTotals, statelessQuery } from "./peers/duckdb.js";
import { jsonSource, openDuckDbWithBonds, yearQuery } from "./peers/duckdb-formats.js";
import type { Setting } from "./score.js";
import { clock, SHAPES } from "./shapes.js";
import { printTable } from "./tables.js";
import { DAY, type Shape, type Totals, writeLog } from "./workload.js";
import { USUAL_YEAR, writeYear } from "./year-log.js";

// Logs that are not one plain file: JSON Lines, gzip, and a year of daily files.

const ROUNDS = 5;

/** The events of the plain shape, with numbers as numbers and blank fields left out. */
const JSON_LINES: Shape = {
  header: "",
  row({ micros, event, order: { member, share, id, side, price, tif, client }, qty }) {
    const audit = client ? `"agent","client_id":${client}` : '"proprietary"';
    return (
      `{"time":"${DAY}T${clock(micros)}","member":"${member}","instrument":"${share.symbol}","event":"${event}",` +
      `"order_id":"${id}","side":"${side}","type":"limit","price":${price},"qty":${qty},"tif":"${tif}","capacity":${audit}}\n`
    );
  },
};

function scoring(name: string, args: string[], expected: Totals): Contestant {
  return {
    name,
    expected,
    run(took) {
      const { stdout, seconds } = runNode([CLI, "score", ...args, "--format", "json"]);
      took(seconds);
      return totalsOf(JSON.parse(stdout));
    },
  };
}

export async function benchFormats({ folder, configFile, events }: Setting): Promise<void> {
  const [json, csv, gzip] = [join(folder, "e.jsonl"), join(folder, "e.csv"), join(folder, "e.csv.gz")];
  const expected = writeLog(json, events / 5, JSON_LINES);
  writeLog(csv, events / 5, SHAPES.plain);
  await pipeline(createReadStream(csv), createGzip(), createWriteStream(gzip));
  const duckDb = await openDuckDb(2);
  for (const [format, path, source, target] of [
    ["JSON Lines", json, jsonSource, 1],
    ["gzip", gzip, csvSource, 1.5],
  ] as const) {
    const [query, ours, theirs] = [statelessQuery(source(path)), `${format}: tickgate`, `${format}: DuckDB`];
    await checkJoin(duckDb, query);
    const contestants = [
      scoring(ours, [path, "--config", configFile], expected),
      { name: theirs, expected, run: () => queryTotals(duckDb, query) },
    ];
    const rate = await race(contestants, ROUNDS, theirs);
    verdict(`${format} against DuckDB on two threads`, rate(ours) / rate(theirs), target);
  }
}

/** Only the query is timed: it leaves its 100 000 rows in a table, which is added up afterwards. */
function querying(duckDb: DuckDBConnection, query: string, expected: Totals): Contestant {
  const sums = Object.keys(expected).map((field) => `sum(${field}) AS ${field}`);
  return {
    name: "DuckDB",
    expected,
    async run(took) {
      const start = performance.now();
      await duckDb.run(`CREATE OR REPLACE TEMP TABLE result AS ${query}`);
      took((performance.now() - start) / 1000);
      return queryTotals(duckDb, `SELECT ${sums} FROM result`);
    },
  };
}

export async function benchYear({ folder }: Setting): Promise<void> {
  const logs = join(folder, "logs");
  mkdirSync(logs);
  const { paths, symbols, config, marketData, expected } = writeYear(logs, USUAL_YEAR);
  const [bare = [], priced = []] = [config, marketData].map((content, index) => {
    const path = join(folder, `config-${index}.json`);
    writeFileSync(path, JSON.stringify(content));
    return [...paths, "--config", path];
  });
  const [duckDb, query] = [await openDuckDbWithBonds(symbols), yearQuery(join(logs, "*.csv"))];
  await checkJoin(duckDb, query);
  const withPrices = "tickgate, with daily prices and rates";
  const contestants = [
    scoring("tickgate", bare, expected),
    scoring(withPrices, priced, expected),
    querying(duckDb, query, expected),
  ];
  const rate = await race(contestants, ROUNDS, "DuckDB");
  const peakOf = (args: string[]): number => runWithPeak(["score", ...args, "--format", "json"]).peakMb;
  const peak = peakOf(bare);
  printTable([
    { "": "tickgate", "Peak MB": peak },
    { "": withPrices, "Peak MB": peakOf(priced) },
  ]);
  verdict("a year against DuckDB on two threads", rate("tickgate") / rate("DuckDB"), 1);
  verdict("its peak in MB", peak, 256, "at most");
}
