import { Bench } from "tinybench";
import type { Gate } from "../src/api/types.js";
import type { Order } from "../src/model/order.js";
import { CLI, library, median, reference, runNode, verdict } from "./measure.js";
import { printTable } from "./tables.js";
import { CONFIG, DAY } from "./workload.js";

/** Many calls to a sample, since reading the clock costs as much as a check. */
const CALLS = 1000;
const START_ROUNDS = 41;
const PLAIN: Order = { instrument: "OTP", side: "buy", price: "27000", qty: "100" };
const ORDERS: Record<string, Order> = {
  "plain limit order": PLAIN,
  "with time and audit trail": { ...PLAIN, time: `${DAY}T10:00:00+02:00`, capacity: "agent", clientId: "12345" },
  "off tick, with its message": { ...PLAIN, price: "27063" },
};

function checkOften(gate: Gate, order: Order, calls: number): void {
  const expected = order.price === PLAIN.price ? "accept" : "reject";
  for (let call = 0; call < calls; call++) if (gate.check(order).verdict !== expected) throw new Error("Wrong verdict");
}

export async function benchCheck(): Promise<void> {
  const gates = { kernel: await library.createGate(CONFIG), reference: await reference.createGate(CONFIG) };
  const bench = new Bench({ time: 1000, throws: true });
  for (const [name, order] of Object.entries(ORDERS)) {
    for (const [engine, gate] of Object.entries(gates))
      bench.add(`${engine}: ${name}`, () => checkOften(gate, order, CALLS));
  }
  await bench.run();
  const micros = new Map(
    bench.tasks.map(({ name, result }) => [
      name,
      result.state === "completed" ? (result.latency.p50 * 1000) / CALLS : Number.NaN,
    ]),
  );
  const microsOf = (engine: string, name: string): number => micros.get(`${engine}: ${name}`) ?? Number.NaN;
  printTable(
    Object.keys(ORDERS).map((name) => ({
      "µs a call": name,
      Kernel: microsOf("kernel", name),
      "Reference engine": microsOf("reference", name),
    })),
  );
  verdict("µs for a plain limit order", microsOf("kernel", "plain limit order"), 0.3, "at most");

  const residentMb = Array.from({ length: 10 }, () => {
    checkOften(gates.kernel, PLAIN, 1_000_000);
    return Math.round(process.memoryUsage.rss() / 1e6);
  });
  console.log(`        resident MB after each of 10 million calls' millions: ${residentMb.join(" ")}`);
}

export function benchStart(): void {
  const commands = {
    bare: ["-e", "0"],
    check: [CLI, ..."check --instrument OTP --side buy --price 27000 --qty 100".split(" ")],
  };
  const times = { bare: [] as number[], check: [] as number[] };
  for (let round = 0; round < START_ROUNDS; round++) {
    for (const name of ["bare", "check"] as const) {
      const { stdout, seconds } = runNode(commands[name]);
      times[name].push(seconds * 1000);
      if (name === "check" && !/accept/i.test(stdout)) throw new Error(`Unexpected answer: ${stdout}`);
    }
  }
  printTable([{ "Bare Node, ms": median(times.bare), "`tickgate check`, ms": median(times.check) }]);
  verdict("ms from start to the first answer, over bare Node", median(times.check) - median(times.bare), 50, "at most");
}
