import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { CLI, median, totalsOf, verdict } from "./measure.js";
import { type Log, logOf, type Setting, scoreArguments } from "./score.js";
import { SHAPES } from "./shapes.js";
import { printTable } from "./tables.js";
import { MEMBERS, SHARES, type Shape } from "./workload.js";

// With a core for each thread, a run can be no shorter than the CPU time of its busiest thread. That can be measured
// on a machine with fewer cores.

const ROUNDS = 5;
const THREADS = [1, 2, 4, 8];
const POLL_MS = 4;
const LOGS: Record<string, Shape> = {
  "20 members, 40 shares": SHAPES.plain,
  "One member, one share": { ...SHAPES.plain, universe: { members: MEMBERS.slice(0, 1), shares: SHARES.slice(0, 1) } },
};

/** Notes the CPU seconds of each thread that the process has now. */
function poll(pid: number, seconds: Map<string, number>): void {
  try {
    for (const thread of readdirSync(`/proc/${pid}/task`))
      seconds.set(thread, Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, "utf8"), 10) / 1e9);
  } catch {
    // A thread, or the process, has just ended.
  }
}

/** The CPU seconds of the busiest thread of the whole process, V8's own threads included. */
async function busiestThread(setting: Setting, { path, expected }: Log, threads: number): Promise<number> {
  const out = join(setting.folder, "result.json");
  rmSync(out, { force: true });
  const flags = ["--threads", String(threads), "--out", out];
  const child = spawn(process.execPath, [CLI, ...scoreArguments(setting, path), ...flags], { stdio: "ignore" });
  const ended = once(child, "exit").then(() => true);
  const seconds = new Map<string, number>();
  do poll(child.pid as number, seconds);
  while (!(await Promise.race([ended, setTimeout(POLL_MS, false)])));
  if (!isDeepStrictEqual(totalsOf(JSON.parse(readFileSync(out, "utf8"))), expected))
    throw new Error(`The totals on ${threads} threads are wrong`);
  return Math.max(...seconds.values());
}

export async function benchThreads(setting: Setting): Promise<void> {
  if (!existsSync("/proc/self/schedstat")) return console.log("Skipped: only Linux tells each thread's CPU time");
  const rows = [];
  for (const [name, shape] of Object.entries(LOGS)) {
    const log = logOf(setting, "events.csv", setting.events, shape);
    const samples = new Map(THREADS.map((threads) => [threads, [] as number[]]));
    for (let round = 0; round < ROUNDS; round++)
      for (const [threads, seconds] of samples) seconds.push(await busiestThread(setting, log, threads));
    const secondsOn = (threads: number): number => median(samples.get(threads) ?? []);
    rows.push({
      "Busiest thread, CPU seconds": name,
      ...Object.fromEntries(THREADS.map((threads) => [`\`--threads ${threads}\``, secondsOn(threads)])),
      "1 against 8": secondsOn(1) / secondsOn(8),
    });
  }
  printTable(rows);
  for (const row of rows)
    verdict(`eight threads against one: ${row["Busiest thread, CPU seconds"]}`, row["1 against 8"], 4);
}
