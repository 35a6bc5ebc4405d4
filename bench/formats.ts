import { createReadStream, createWriteStream, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { DuckDBConnection } from "@duckdb/node-api";
import { CLI, type Contestant, race, runNode, runWithPeak, totalsOf, verdict } from "./measure.js";
import { csvSource, openDuckDb, queryTotals, statelessQuery } from "./peers/duckdb.js";
import { jsonSource, openDuckDbWithBonds, yearQuery } from "./peers/duckdb-formats.js";
import type { Setting } from "./score.js";
import { clock, SHAPES } from "./shapes.js";
import { DAY, type Shape, type Totals, writeLog } from "./workload.js";
import { USUAL_YEAR, writeYear } from "./year-log.js";

// Logs that are not one plain file: JSON Lines, gzip, and a year of daily files.

const ROUNDS = 5;

/** The events of the plain shape, with numbers as numbers and blank fields left out. */
export const JSON_LINES: Shape = {
  header: "",
  row({ micros, event, order: { member, share, id, side, price, tif, client }, qty }) {
    const audit = client ? `"agent","client_id":${client}` : '"proprietary"';
    return (
      `{"time":"${DAY}T${clock(micros)}","member":"${member}","instrument":"${share.symbol}","event":"${event}",` +
      `"order_id":"${id}","side":"${side}","type":"limit","price":${price},"qty":${qty},"tif":"${tif}","capacity":${audit}}\n`
    );
  },
};

function scoring(name: string, args: string[], expected: Totals, out: string): Contestant {
  return {
    name,
    expected,
    run(took) {
      took(runNode([CLI, "score", ...args, "--out", out]).seconds);
      return totalsOf(JSON.parse(readFileSync(out, "utf8")));
    },
  };
}

export async function benchFormats({ folder, configFile, events }: Setting): Promise<void> {
  const [json, csv, gzip, out] = ["e.jsonl", "e.csv", "e.csv.gz", "result.json"].map((name) => join(folder, name)) as [
    string,
    string,
    string,
    string,
  ];
  const expected = writeLog(json, events / 5, JSON_LINES);
  writeLog(csv, events / 5, SHAPES.plain);
  await pipeline(createReadStream(csv), createGzip(), createWriteStream(gzip));
  const duckDb = await openDuckDb(2);
  const rate = await race(
    [
      scoring("JSON Lines", [json, "--config", configFile], expected, out),
      { name: "JSON Lines, DuckDB", expected, run: () => queryTotals(duckDb, statelessQuery(jsonSource(json))) },
      scoring("gzip", [gzip, "--config", configFile], expected, out),
      { name: "gzip, DuckDB", expected, run: () => queryTotals(duckDb, statelessQuery(csvSource(gzip))) },
    ],
    ROUNDS,
  );
  verdict("JSON Lines against DuckDB on two threads", rate("JSON Lines") / rate("JSON Lines, DuckDB"), 1);
  verdict("gzip against DuckDB on two threads", rate("gzip") / rate("gzip, DuckDB"), 1.5);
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
  const out = join(folder, "result.json");
  const [bare = [], priced = []] = [config, marketData].map((content, index) => {
    const path = join(folder, `config-${index}.json`);
    writeFileSync(path, JSON.stringify(content));
    return [...paths, "--config", path];
  });
  const rate = await race(
    [
      scoring("tickgate", bare, expected, out),
      scoring("tickgate, with daily prices and rates", priced, expected, out),
      querying(await openDuckDbWithBonds(symbols), yearQuery(join(logs, "*.csv")), expected),
    ],
    ROUNDS,
  );
  const peakOf = (args: string[]): number => runWithPeak(["score", ...args, "--out", out]).peakMb;
  verdict("a year against DuckDB on two threads", rate("tickgate") / rate("DuckDB"), 1);
  verdict("its peak in MB", peakOf(bare), 256, "at most");
  console.log(`        with daily prices and rates: ${peakOf(priced)} MB`);
}
