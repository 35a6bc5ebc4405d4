// The live gate in the library: `submit` under every control, and `setPrices`.
import type { Monitor } from "../src/api/types.js";
import type { Config } from "../src/rules/config/index.js";
import { library, median, verdict } from "./measure.js";
import { printTable } from "./tables.js";

const DAY = "2025-06-02";
/** Each round is timed in two halves: this many entries, and then the fills that close them. */
const ROUND = 1000;
const MILLION = 1_000_000;

export const LIVE_CONFIG: Config = {
  prices: [{ instrument: "OTP", lastPrice: "27000", auctionPrice: "27000" }],
  riskLimits: [{ member: "M1", instrument: "OTP", buy: "900000000000", sell: "900000000000" }],
  controls: [
    {
      trader: "T1",
      maxMessages: { count: 10_000, seconds: "0.001" },
      maxExecutions: { count: 10_000, seconds: "0.001" },
      collarPercent: "2",
      maxOpenValueHuf: "900000000000",
      instruments: ["OTP", "MOL"],
    },
  ],
};

/** An own-account order of an algorithm, so that the self-trade check has work too. Buys and sells take turns. */
export function liveOrder(number: number) {
  const isBuy = number % 2 === 0;
  return {
    orderId: `O${number}`,
    time: `${DAY}T10:00:00`,
    instrument: "OTP",
    side: isBuy ? ("buy" as const) : ("sell" as const),
    price: String(isBuy ? 26_990 - (number % 20) * 10 : 27_010 + (number % 20) * 10),
    qty: "100",
    trader: "T1",
    capacity: "proprietary" as const,
    executionQualifier: "22",
    executionId: "77",
    investmentQualifier: "22",
    investmentId: "77",
  };
}

/** Gives the microseconds that one `submit` took. The orders come from JSON, as a caller's do. */
function round(monitor: Monitor, index: number): number {
  const time = new Date(Date.parse(`${DAY}T08:00:00Z`) + index * 10).toISOString();
  const made = Array.from({ length: ROUND }, (_, at) => ({ ...liveOrder(index * ROUND + at), time }));
  const orders: typeof made = JSON.parse(JSON.stringify(made));
  const start = performance.now();
  for (const order of orders) if (monitor.submit(order).verdict !== "accept") throw new Error("Wrong verdict");
  const micros = ((performance.now() - start) * 1000) / ROUND;
  for (const { orderId } of orders) monitor.apply({ event: "fill", instrument: "OTP", orderId, time, price: "27000" });
  return micros;
}

/** `calls` is the number of orders. */
export async function benchLive(calls: number): Promise<void> {
  const gate = await library.createGate(LIVE_CONFIG);
  const monitor = gate.monitor({ member: "M1" });
  const times: number[] = [];
  const residentMb = Array.from({ length: 10 }, () => {
    for (let count = 0; count < calls / ROUND / 10; count++) times.push(round(monitor, times.length));
    return Math.round(process.memoryUsage.rss() / MILLION);
  });

  const updates = Array.from({ length: 100 }, (_, step) => [{ instrument: "OTP", lastPrice: `${26_500 + step * 10}` }]);
  const start = performance.now();
  for (let count = 0; count < MILLION / updates.length; count++) for (const update of updates) gate.setPrices(update);
  const millions = 1000 / (performance.now() - start);
  printTable([
    { Measure: "µs for `submit` under every control", Figure: median(times) },
    { Measure: `Resident MB after each tenth of ${calls} orders`, Figure: residentMb.join(", ") },
    { Measure: "Million prices a second, one to a call", Figure: millions },
  ]);
  verdict("µs for submit under every control", median(times), 3, "at most");
  verdict("million prices a second", millions, 1);
}
