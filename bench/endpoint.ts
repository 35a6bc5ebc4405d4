import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Miniflare, type WorkerOptions } from "miniflare";
import { type Exchange, load, type Tally } from "./endpoint-load.js";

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

const handler = (name: string, fetch: string) => ({
  name,
  worker: { modules: true, script: `export default { fetch: ${fetch} };` } as WorkerOptions,
  exchanges: EXCHANGES.map(({ body }) => ({ body, expected: "" })),
});

const SUBJECTS = [
  handler("empty handler", "() => new Response('')"),
  handler("JSON echo", "async (request) => Response.json(await request.json())"),
  {
    name: "POST /v1/check",
    worker: {
      modules: true,
      scriptPath: `${BUNDLE}worker.js`,
      modulesRoot: BUNDLE,
      modulesRules: [
        { type: "ESModule", include: ["**/*.js"] },
        { type: "CompiledWasm", include: ["**/*.wasm"] },
      ],
      bindings: { TICKGATE_CONFIG: CONFIG },
    } as WorkerOptions,
    exchanges: EXCHANGES,
  },
];

const newTally = (): Tally => ({ latenciesMs: [], errors: 0, seconds: 0 });
const rateOf = ({ latenciesMs, seconds }: Tally): number => latenciesMs.length / seconds;

/** The endpoint beside two trivial handlers in one workerd process, in interleaved rounds on loopback. */
export async function benchEndpoint(): Promise<void> {
  // Direct sockets keep miniflare's own front worker out of the figures.
  const common = { compatibilityDate: "2026-04-01", unsafeDirectSockets: [{ host: "127.0.0.1", port: 0 }] };
  const workers = SUBJECTS.map(({ worker }, at) => ({ ...worker, ...common, name: `subject-${at}` }));
  const miniflare = new Miniflare({ cf: false, host: "127.0.0.1", workers });
  try {
    const runs = await Promise.all(
      SUBJECTS.map(async (subject, at) => {
        const { port } = await miniflare.unsafeGetDirectURL(`subject-${at}`);
        return { ...subject, port: Number(port), tally: newTally() };
      }),
    );
    const memoryMb: number[] = [];
    // Round 0 warms up, and is not counted.
    for (let round = 0; round <= ROUNDS; round++) {
      for (const { port, exchanges, tally } of runs) {
        await load(port, exchanges, ROUND_REQUESTS, CONNECTIONS, round === 0 ? newTally() : tally);
      }
      memoryMb.push(workerdMemoryMb());
    }
    report(runs, memoryMb);
  } finally {
    await miniflare.dispose();
  }
}

function report(runs: { name: string; tally: Tally }[], memoryMb: number[]): void {
  const [emptyRate = 0] = runs.map(({ tally }) => rateOf(tally));
  const rows = runs.map(({ name, tally }) => {
    const sorted = Float64Array.from(tally.latenciesMs).sort();
    const row = {
      "requests/s": Math.round(rateOf(tally)),
      "% of empty": Math.round((100 * rateOf(tally)) / emptyRate),
      "p99 ms": Number(sorted[Math.ceil(0.99 * sorted.length) - 1]?.toFixed(2)),
      errors: tally.errors,
    };
    return [name, row];
  });
  console.log(`\nThe endpoint in workerd: ${ROUNDS * ROUND_REQUESTS} requests each, over ${CONNECTIONS} connections`);
  console.table(Object.fromEntries(rows));
  console.log(`workerd's resident memory after the warm-up and each round, in MB: ${memoryMb.join(" ")}`);
  if (runs.some(({ tally }) => tally.errors > 0)) throw new Error("Some requests got a wrong answer.");
}

/** miniflare does not give its child's id, so it is found among this process's children. */
function workerdMemoryMb(): number {
  const processes = execFileSync("ps", ["-A", "-o", "ppid=,rss=,comm="], { encoding: "utf8" });
  const kilobytes = new RegExp(`^\\s*${process.pid}\\s+(\\d+)\\s+.*workerd$`, "m").exec(processes)?.[1];
  return Math.round(Number(kilobytes) / 1024);
}
