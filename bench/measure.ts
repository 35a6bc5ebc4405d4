import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import type * as Library from "../bindings/node/index.js";
import type { ScoreResult } from "../src/model/result.js";
import { printTable } from "./tables.js";
import type { Totals } from "./workload.js";

const built = (name: string): URL => new URL(`../dist/${name}`, import.meta.url);
const TELL_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
const LAUNCH = `const { spawnSync } = require("node:child_process");
const start = performance.now();
const { status } = spawnSync(process.execPath, process.argv.slice(1), { stdio: "inherit" });
require("node:fs").writeSync(3, String(performance.now() - start));
process.exitCode = status ?? 2;`;

export const CLI = fileURLToPath(built("cli.cjs"));
/** What users install, not the sources. */
export const library: typeof Library = await import(built("node.js").href);
export const reference: Pick<typeof Library, "createGate"> = await import(built("reference.js").href);

export interface Contestant {
  name: string;
  /** It may give a time of its own, in place of that of the call. */
  run(took: (seconds: number) => void): Promise<Totals | undefined> | Totals | undefined;
  /** What it must arrive at, and so how many events it takes. */
  expected: Totals;
  /** For one too slow to run in every round. */
  rounds?: number;
}

export function totalsOf({ events, otr, findings }: ScoreResult): Totals {
  const sum = (field: "orderCount" | "orderVolume" | "tradeCount" | "tradeVolume"): number =>
    otr.reduce((all, row) => all + Number(row[field]), 0);
  const sums = {
    orderCount: sum("orderCount"),
    orderVolume: sum("orderVolume"),
    tradeCount: sum("tradeCount"),
    tradeVolume: sum("tradeVolume"),
  };
  return { events, ...sums, offTick: findings.PRICE_OFF_TICK ?? 0 };
}

interface Ran {
  stdout: string;
  stderr: string;
  seconds: number;
}

/** Through a small process: a child of this one would pay for copying its page tables, and inherit its peak memory. */
export function runNode(args: string[]): Ran {
  const { status, stdout, stderr, output } = spawnSync(process.execPath, ["-e", LAUNCH, "--", ...args], {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (status !== 0 && status !== 1) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return { stdout, stderr, seconds: Number(output[3]) / 1000 };
}

export function runWithPeak(args: string[]): Ran & { peakMb: number } {
  const output = runNode(["--import", TELL_PEAK, CLI, ...args]);
  const peaks = Array.from(output.stderr.matchAll(/peak (\d+)/g), ([, kilobytes]) => Number(kilobytes));
  return { ...output, peakMb: Math.round((Math.max(...peaks) * 1024) / 1e6) };
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;

/**
 * Runs the contestants in turn, round after round, so that a slow spell of the machine falls on all of them.
 * It gives each one's median in events a second. One that only reads gives no totals. The table compares each
 * with `baseline`, if that is given.
 */
export async function race(
  contestants: Contestant[],
  rounds: number,
  baseline?: string,
): Promise<(name: string) => number> {
  const seconds = new Map(contestants.map(({ name }) => [name, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const { name, run, expected, rounds: ownRounds = rounds } of contestants) {
      if (round >= ownRounds) continue;
      const start = performance.now();
      let own: number | undefined;
      const totals = await run((time) => {
        own = time;
      });
      seconds.get(name)?.push(own ?? (performance.now() - start) / 1000);
      if (totals && !isDeepStrictEqual(totals, expected))
        throw new Error(`${name} got ${JSON.stringify(totals)}, not ${JSON.stringify(expected)}`);
    }
  }
  const rates = new Map(
    contestants.map(({ name, expected }) => [name, expected.events / median(seconds.get(name) ?? [])]),
  );
  const rateOf = (name: string): number => rates.get(name) ?? Number.NaN;
  printTable(
    Array.from(seconds, ([name, times]) => ({
      "": name,
      Seconds: median(times),
      Range: times.length > 1 ? `${Math.min(...times).toFixed(2)} to ${Math.max(...times).toFixed(2)}` : "One round",
      "Million events a second": rateOf(name) / 1e6,
      ...(baseline && { "Relative speed": rateOf(name) / rateOf(baseline) }),
    })),
  );
  return rateOf;
}

export function verdict(
  measure: string,
  reached: number,
  target: number,
  want: "at least" | "at most" = "at least",
): void {
  const met = want === "at least" ? reached >= target : reached <= target;
  console.log(`${met ? "met   " : "MISSED"}  ${measure}: ${Number(reached.toPrecision(3))} (${want} ${target})`);
}
