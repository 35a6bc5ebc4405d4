// `tickgate serve --state`: stored orders against plain checks, and checks while a log is scored.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { load, type Tally } from "./endpoint-load.js";
import { LIVE_CONFIG, liveOrder } from "./live.js";
import { CLI, median, verdict } from "./measure.js";
import { printTable } from "./tables.js";

const CONNECTIONS = 64;
const ROUNDS = 5;
const REQUESTS = 10_000;
const LOG_ROWS = 100_000;

const emptyTally = (): Tally => ({ latenciesMs: [], errors: 0, seconds: 0 });

function exchangesOf(round: number, path: string | undefined) {
  return Array.from({ length: REQUESTS }, (_, at) => {
    const time = new Date(Date.parse("2025-06-02T08:00:00Z") + round * REQUESTS + at).toISOString();
    // Small orders of several members, so that no ratio nears its limit.
    const { orderId, ...order } = { ...liveOrder(round * REQUESTS + at), time, qty: "1" };
    const body = JSON.stringify(path ? { ...order, orderId } : order);
    return { body, path: path?.replace("{member}", `M${at % 7}`), expected: '"accept"' };
  });
}

async function rateOf(port: number, round: number, path?: string): Promise<number> {
  const tally = emptyTally();
  await load(port, exchangesOf(round, path), REQUESTS, CONNECTIONS, tally);
  if (tally.errors > 0) throw new Error(`${tally.errors} wrong answers`);
  return REQUESTS / tally.seconds;
}

async function slowestCheckWhileScoring(port: number): Promise<number> {
  const row = (id: number): string => JSON.stringify({ ...liveOrder(id), member: "M1", event: "new" });
  const body = Array.from({ length: LOG_ROWS }, (_, id) => row(id)).join("\n");
  const [checks, tally] = [exchangesOf(0, undefined).slice(0, 10), emptyTally()];
  let response: Response | undefined;
  const scoring = fetch(`http://127.0.0.1:${port}/v1/score`, { method: "POST", body }).then((answer) => {
    response = answer;
  });
  while (!response) await Promise.race([load(port, checks, 100, 1, tally), scoring]);
  if (!response.ok) throw new Error(await response.text());
  return tally.latenciesMs.reduce((slowest, ms) => Math.max(slowest, ms), 0);
}

export async function benchLiveServer(folder: string): Promise<void> {
  const config = join(folder, "config.json");
  writeFileSync(config, JSON.stringify(LIVE_CONFIG));
  const flags = ["--config", config, "--state", join(folder, "state"), "--log", join(folder, "decisions.jsonl")];
  const env = { ...process.env, TICKGATE_TOKEN: undefined };
  const server = spawn(process.execPath, [CLI, "serve", "--port", "0", ...flags], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const port = Number(/:(\d+)\//.exec(String(await once(server.stdout, "data")))?.[1]);
    const rates = { checks: [] as number[], orders: [] as number[] };
    for (let round = 0; round < ROUNDS; round++) {
      rates.checks.push(await rateOf(port, round));
      rates.orders.push(await rateOf(port, round, "/v1/members/{member}/orders"));
    }
    const [checks, orders] = [median(rates.checks), median(rates.orders)];
    printTable([
      { Measure: `Checks a second, over ${CONNECTIONS} connections`, Figure: checks },
      { Measure: "Stored orders a second", Figure: orders },
      {
        Measure: `Slowest check in ms, while ${LOG_ROWS} events are scored`,
        Figure: await slowestCheckWhileScoring(port),
      },
    ]);
    verdict("stored orders, as a share of the rate of /v1/check", orders / checks, 0.5);
  } finally {
    server.kill();
    await once(server, "exit");
  }
}
