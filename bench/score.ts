import { statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { bothDirections, dropCopy } from "./fix-shapes.js";
import { openLimit } from "./limit/index.js";
import { CLI, type Contestant, library, race, runNode, runWithPeak, totalsOf, verdict } from "./measure.js";
import { checkJoin, csvSource, openDuckDb, queryTotals, statelessQuery, windowQuery } from "./peers/duckdb.js";
import { scoreWithPapaparse } from "./peers/papaparse.js";
import { SHAPES } from "./shapes.js";
import { printTable } from "./tables.js";
import { CONFIG, type Shape, type Totals, writeLog } from "./workload.js";

export interface Setting {
  folder: string;
  configFile: string;
  /** The size of the main log. The others are shares of it. */
  events: number;
}

export interface Log {
  path: string;
  expected: Totals;
}

export function logOf({ folder }: Setting, name: string, events: number, shape: Shape = SHAPES.plain): Log {
  const path = join(folder, name);
  return { path, expected: writeLog(path, events, shape) };
}

export const scoreArguments = ({ configFile }: Setting, path: string): string[] => [
  "score",
  path,
  "--config",
  configFile,
  "--format",
  "json",
];

export function command(name: string, setting: Setting, { path, expected }: Log, ...flags: string[]): Contestant {
  return {
    name,
    expected,
    run(took) {
      const { stdout, seconds } = runNode([CLI, ...scoreArguments(setting, path), ...flags]);
      took(seconds);
      return totalsOf(JSON.parse(stdout));
    },
  };
}

function expectCount(found: number, expected: number): undefined {
  if (found !== expected) throw new Error(`Counted ${found}, not ${expected}`);
}

const DUCKDB = "DuckDB, stateless, two threads";

export async function benchScore(setting: Setting): Promise<void> {
  const log = logOf(setting, "events.csv", setting.events);
  const [one, two] = [await openDuckDb(1), await openDuckDb(2)];
  const [query, { expected }] = [statelessQuery(csvSource(log.path)), log];
  await checkJoin(two, query);
  console.log(
    `${Math.round(statSync(log.path).size / 1e6)} MB; tickgate is timed as a whole process, DuckDB inside this one`,
  );
  const rate = await race(
    [
      command("`tickgate score --threads 2`", setting, log, "--threads", "2"),
      { name: DUCKDB, expected, run: () => queryTotals(two, query) },
      command("`tickgate score --threads 1`", setting, log, "--threads", "1"),
      { name: "DuckDB, stateless, one thread", expected, rounds: 3, run: () => queryTotals(one, query) },
    ],
    7,
    DUCKDB,
  );
  verdict(
    "two threads against DuckDB's stateless query on two",
    rate("`tickgate score --threads 2`") / rate(DUCKDB),
    3,
  );
}

/** Slower ways to the same totals, and the least that any way must do. */
export async function benchPeers(setting: Setting): Promise<void> {
  const log = logOf(setting, "events.csv", setting.events);
  const small = logOf(setting, "small.csv", setting.events / 10);
  const tiny = logOf(setting, "tiny.csv", Math.ceil(setting.events / 100));
  const [duckDb, countLines] = [await openDuckDb(2), await openLimit(setting.folder)];
  const [query, { expected }] = [windowQuery(csvSource(log.path)), log];
  await checkJoin(duckDb, query);
  await race(
    [
      command("`tickgate score --threads 1`", setting, log, "--threads", "1"),
      { name: "DuckDB, following orders with windows, two threads", expected, run: () => queryTotals(duckDb, query) },
      {
        name: "papaparse and decimal.js, on a tenth of the log",
        expected: small.expected,
        run: () => scoreWithPapaparse(small.path),
      },
      { ...command("The reference engine, on a hundredth", setting, tiny, "--engine", "reference"), rounds: 1 },
      {
        name: "Only reading the file and finding its delimiters, one thread",
        expected,
        run: () => expectCount(countLines(log.path), expected.events + 1),
      },
    ],
    3,
    "`tickgate score --threads 1`",
  );
}

export async function benchShapes(setting: Setting): Promise<void> {
  const contestants = Object.entries<Shape>(SHAPES).map(([name, shape], index): Contestant => {
    const { path, expected } = logOf(setting, `shape-${index}`, setting.events / 5, shape);
    return {
      name,
      expected,
      run: async () => totalsOf(await library.scoreFiles([path], { config: CONFIG, threads: 1 })),
    };
  });
  console.log("One thread, inside this process");
  const rate = await race(contestants, 5, "plain");
  verdict("Hungarian CSV's time over the plain file's", rate("plain") / rate("Hungarian Excel"), 2, "at most");
}

export async function benchFix(setting: Setting): Promise<void> {
  const session = bothDirections();
  const whole = logOf(setting, "drop-copy.log", setting.events, dropCopy());
  const fifth = logOf(setting, "short-drop-copy.log", setting.events / 5, dropCopy());
  const both = logOf(setting, "session.log", setting.events / 10, session);
  const parse = await (await import("./peers/jspurefix.js")).openJspurefix();
  const scored = (name: string, { path, expected }: Log, threads?: number): Contestant => ({
    name,
    expected,
    run: async () => totalsOf(await library.scoreFiles([path], { config: CONFIG, threads })),
  });
  const parsed = (name: string, { path, expected }: Log, messages: number): Contestant => ({
    name,
    expected,
    run: async () => expectCount(await parse(path), messages),
  });
  console.log("Inside this process. jspurefix only parses, and has one thread");
  const rate = await race(
    [
      scored("tickgate", whole),
      scored("tickgate, 1 thread", whole, 1),
      scored("tickgate, a fifth of the log", fifth),
      parsed("jspurefix, a fifth of the log", fifth, fifth.expected.events),
      scored("tickgate, both directions", both),
      parsed("jspurefix, both directions", both, session.messages()),
    ],
    5,
    "jspurefix, a fifth of the log",
  );
  const peer = rate("jspurefix, a fifth of the log");
  verdict("FIX on two cores against jspurefix's parse rate", rate("tickgate") / peer, 20);
  verdict("the same on one thread", rate("tickgate, 1 thread") / peer, 20);
  verdict("the same on a fifth of the log", rate("tickgate, a fifth of the log") / peer, 20);
  verdict(
    "the same on a tenth, with its requests",
    rate("tickgate, both directions") / rate("jspurefix, both directions"),
    20,
  );
}

/** One long log, cut shorter and shorter. */
export function benchMemory(setting: Setting): void {
  const sizes = [10, 5, 1, 0.5].map((times) => setting.events * times);
  const ends = new Map<number, number>();
  let [rows, bytes] = [0, SHAPES.plain.header.length];
  const row: Shape["row"] = (event) => {
    const text = SHAPES.plain.row(event);
    bytes += text.length;
    if (sizes.includes(++rows)) ends.set(rows, bytes);
    return text;
  };
  const { path } = logOf(setting, "long.csv", Math.max(...sizes), { ...SHAPES.plain, row });
  const peaks = sizes.map((events) => {
    truncateSync(path, ends.get(events));
    const peakOf = (...flags: string[]): number => {
      const { stdout, peakMb } = runWithPeak([...scoreArguments(setting, path), ...flags]);
      expectCount(JSON.parse(stdout).events, events);
      return peakMb;
    };
    return {
      "Million events": events / 1e6,
      "Two threads, MB": peakOf("--threads", "2"),
      "One thread, MB": peakOf("--threads", "1"),
      "Eight threads, MB": peakOf("--threads", "8"),
    };
  });
  printTable(peaks.toReversed());
  verdict(
    "the highest peak in MB on two threads",
    Math.max(...peaks.map((peak) => peak["Two threads, MB"])),
    256,
    "at most",
  );
}
