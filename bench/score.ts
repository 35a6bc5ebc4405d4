import { statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { bothDirections, dropCopy } from "./fix-shapes.js";
import { openLimit } from "./limit/index.js";
import { CLI, type Contestant, library, race, runNode, runWithPeak, totalsOf, verdict } from "./measure.js";
import { csvSource, openDuckDb, queryTotals, statelessQuery, windowQuery } from "./peers/duckdb.js";
import { scoreWithPapaparse } from "./peers/papaparse.js";
import { SHAPES } from "./shapes.js";
import { CONFIG, type Shape, type Totals, writeLog } from "./workload.js";

export interface Setting {
  folder: string;
  configFile: string;
  /** The size of the main log. The others are shares of it. */
  events: number;
}

interface Log {
  path: string;
  expected: Totals;
}

function logOf({ folder }: Setting, name: string, events: number, shape: Shape = SHAPES.plain): Log {
  const path = join(folder, name);
  return { path, expected: writeLog(path, events, shape) };
}

const scoreArguments = ({ configFile }: Setting, path: string): string[] => [
  "score",
  path,
  "--config",
  configFile,
  "--format",
  "json",
];

function command(name: string, setting: Setting, { path, expected }: Log, ...flags: string[]): Contestant {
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

export async function benchScore(setting: Setting): Promise<void> {
  const log = logOf(setting, "events.csv", setting.events);
  const small = logOf(setting, "small.csv", setting.events / 10);
  const [one, two, countLines] = [await openDuckDb(1), await openDuckDb(2), await openLimit(setting.folder)];
  const [stateless, windowed, { expected }] = [
    statelessQuery(csvSource(log.path)),
    windowQuery(csvSource(log.path)),
    log,
  ];
  console.log(
    `${Math.round(statSync(log.path).size / 1e6)} MB; tickgate is timed as a whole process, the others inside this one`,
  );
  const rate = await race(
    [
      command("tickgate", setting, log),
      command("tickgate, 1 thread", setting, log, "--threads", "1"),
      { name: "DuckDB stateless, 2 threads", expected, run: () => queryTotals(two, stateless) },
      { name: "DuckDB stateless, 1 thread", expected, run: () => queryTotals(one, stateless) },
      { name: "DuckDB windows, 2 threads", expected, rounds: 3, run: () => queryTotals(two, windowed) },
      {
        name: "papaparse + decimal.js",
        expected: small.expected,
        rounds: 3,
        run: () => scoreWithPapaparse(small.path),
      },
      { ...command("reference engine", setting, small, "--engine", "reference"), rounds: 1 },
      { name: "limit, 1 thread", expected, run: () => expectCount(countLines(log.path), expected.events + 1) },
    ],
    7,
  );
  verdict(
    "two cores against DuckDB's stateless query on two threads",
    rate("tickgate") / rate("DuckDB stateless, 2 threads"),
    4,
  );
  verdict(
    "two cores against DuckDB's window query on two threads",
    rate("tickgate") / rate("DuckDB windows, 2 threads"),
    15,
  );
  verdict(
    "one thread against DuckDB's stateless query on one",
    rate("tickgate, 1 thread") / rate("DuckDB stateless, 1 thread"),
    3,
  );
  verdict("two threads against one", rate("tickgate") / rate("tickgate, 1 thread"), 1.6);
  verdict("one thread against papaparse + decimal.js", rate("tickgate, 1 thread") / rate("papaparse + decimal.js"), 50);
  console.log(
    `        one thread's share of the limit: ${Math.round((100 * rate("tickgate, 1 thread")) / rate("limit, 1 thread"))} %`,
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
  const rate = await race(contestants, 5);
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
    return { events, "peak MB": peakOf(), "peak MB, 1 thread": peakOf("--threads", "1") };
  });
  console.table(peaks);
  verdict("the highest peak in MB", Math.max(...peaks.map((peak) => peak["peak MB"])), 200, "at most");
}
