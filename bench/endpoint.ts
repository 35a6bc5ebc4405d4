import { fileURLToPath } from "node:url";
import { Miniflare, type WorkerOptions } from "miniflare";
import { type Exchange, load, type Tally } from "./endpoint-load.js";
import { liveHeapMb, residentMb } from "./endpoint-memory.js";
import { printTable } from "./tables.js";

const ROUNDS = 10;
const ROUND_REQUESTS = 10_000;
const CONNECTIONS = 16;

const BUNDLE = fileURLToPath(new URL("../dist/workerd/", import.meta.url));
const CONFIG = { prices: [{ instrument: "OTP", lastPrice: "27000", auctionPrice: "26900" }] };

/** Valid orders with their audit trail, and one in ten off its tick. */
const EXCHANGES: Exchange[] = Array.from({ length: 50 }, (_, at) => {
  const isOffTick = at % 10 === 9;
  const price = String(26_750 + 10 * at + (isOffTick ? 3 : 0));
  const order = { instrument: "OTP", side: "buy", price, qty: String(at + 1), time: "2025-06-02T10:00:00" };
  const body = JSON.stringify({ ...order, capacity: "agent", clientId: "100234" });
  return { body, expected: `"verdict":"${isOffTick ? "reject" : "accept"}"` };
});

const ENDPOINT: WorkerOptions = {
  modules: true,
  scriptPath: `${BUNDLE}worker.js`,
  modulesRoot: BUNDLE,
  modulesRules: [
    { type: "ESModule", include: ["**/*.js"] },
    { type: "CompiledWasm", include: ["**/*.wasm"] },
  ],
  bindings: { TICKGATE_CONFIG: CONFIG },
};

const handler = (name: string, fetch: string) => ({
  name,
  worker: { modules: true, script: `export default { fetch: ${fetch} };` } as WorkerOptions,
  exchanges: EXCHANGES.map(({ body }) => ({ body, expected: "" })),
});

const SUBJECTS = [
  handler("empty handler", "() => new Response('')"),
  handler("JSON echo", "async (request) => Response.json(await request.json())"),
  { name: "POST /v1/check", worker: ENDPOINT, exchanges: EXCHANGES },
];

const newTally = (): Tally => ({ latenciesMs: [], errors: 0, seconds: 0 });
const rateOf = ({ latenciesMs, seconds }: Tally): number => latenciesMs.length / seconds;
const idOf = (at: number): string => `worker-${at}`;

/** The endpoint on loopback: its rate beside two trivial handlers in the same workerd, and then its memory. */
export async function benchEndpoint(): Promise<void> {
  await compareRates();
  await watchMemory();
}

async function inWorkerd(
  options: WorkerOptions[],
  inspectorPort: 0 | undefined,
  use: (miniflare: Miniflare, ports: number[]) => Promise<void>,
) {
  // Direct sockets keep miniflare's own front worker out of the figures.
  const common = { compatibilityDate: "2026-04-01", unsafeDirectSockets: [{ host: "127.0.0.1", port: 0 }] };
  const workers = options.map((worker, at) => ({ ...worker, ...common, name: idOf(at) }));
  const miniflare = new Miniflare({ cf: false, host: "127.0.0.1", inspectorPort, workers });
  try {
    const urls = await Promise.all(workers.map(({ name }) => miniflare.unsafeGetDirectURL(name)));
    await use(
      miniflare,
      urls.map(({ port }) => Number(port)),
    );
  } finally {
    await miniflare.dispose();
  }
}

async function compareRates(): Promise<void> {
  const runs = SUBJECTS.map((subject) => ({ ...subject, tally: newTally() }));
  const workers = runs.map(({ worker }) => worker);
  await inWorkerd(workers, undefined, async (_miniflare, ports) => {
    // Round 0 warms up, and is not counted.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const [at, { exchanges, tally }] of runs.entries()) {
        await load(ports[at] as number, exchanges, ROUND_REQUESTS, CONNECTIONS, round === 0 ? newTally() : tally);
      }
    }
  });
  const [, echoRate = 0] = runs.map(({ tally }) => rateOf(tally));
  console.log(`\nThe endpoint in workerd: ${ROUNDS * ROUND_REQUESTS} requests each, over ${CONNECTIONS} connections`);
  printTable(runs.map(({ name, tally }) => ({ "": name, ...figuresOf(tally, echoRate) })));
  if (runs.some(({ tally }) => tally.errors > 0)) throw new Error("Some requests got a wrong answer.");
}

function figuresOf(tally: Tally, echoRate: number): Record<string, number> {
  const sorted = Float64Array.from(tally.latenciesMs).sort();
  return {
    "Requests a second": Math.round(rateOf(tally)),
    "% of the echo": Math.round((100 * rateOf(tally)) / echoRate),
    "p99, ms": Number(sorted[Math.ceil(0.99 * sorted.length) - 1]?.toFixed(2)),
    Errors: tally.errors,
  };
}

/** In a process of its own, so that the inspector has no part in the rates. */
async function watchMemory(): Promise<void> {
  const rows: Record<string, object> = {};
  await inWorkerd([ENDPOINT], 0, async (miniflare, [port]) => {
    for (let round = 1; round <= ROUNDS; round++) {
      await load(port as number, EXCHANGES, ROUND_REQUESTS, CONNECTIONS, newTally());
      const heapMb = Number((await liveHeapMb(miniflare, idOf(0))).toFixed(2));
      rows[`${round * ROUND_REQUESTS} requests`] = { "live heap MB": heapMb, "process MB": Math.round(residentMb()) };
    }
  });
  console.log("The endpoint's memory, each time after a full collection");
  console.table(rows);
}
