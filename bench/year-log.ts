import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Day, dayOf, isoDate } from "../src/model/days.js";
import { createCalendar } from "../src/rules/calendar.js";
import type { Config } from "../src/rules/config/index.js";
import { seeded } from "../test/support/random.js";
import { clock, SHAPES } from "./shapes.js";
import type { Totals } from "./workload.js";

// A broker's year: one file for each trading day, in which one member trades bonds that the configuration declares.

export interface YearSize {
  days: number;
  eventsPerDay: number;
  bonds: number;
}

export interface YearLog {
  paths: string[];
  symbols: string[];
  /** The bonds alone, and with a price for each bond and an exchange rate on every day. */
  config: Config;
  marketData: Config;
  expected: Totals;
}

export const USUAL_YEAR: YearSize = { days: 250, eventsPerDay: 8000, bonds: 400 };
export const NOMINAL = 10_000;
export const BOND = { market: "main", group: "BGXD", currency: "HUF", nominal: NOMINAL } as const;
export const BOND_TICK = "0.0001";
const WEIGHTS = { new: 1, modify: 2, cancel: 1, fill: 0 };
const OPEN_ORDERS = 500;
const [OPENING_SECOND, TRADING_SECONDS] = [9 * 3600 + 60, 7.9 * 3600];

export function tradingDates(count: number): string[] {
  const calendar = createCalendar();
  let day = dayOf("2025-01-01") as Day;
  return Array.from({ length: count }, () => {
    day = calendar.nextTradingDay(day);
    return isoDate(day);
  });
}

/** Adds the day's sums to `totals`. One price in a thousand is off tick. */
function dayText(date: string, seed: number, events: number, symbols: string[], totals: Totals): string {
  const random = seeded(seed);
  const open: { id: number; symbol: string; side: string; price: string; qty: number }[] = [];
  function newPrice(): string {
    const isOffTick = random.below(1000) === 0;
    totals.offTick += Number(isOffTick);
    return `${99 + random.below(2)}.${String(random.below(100)).padStart(2, "0")}${isOffTick ? "003" : ""}`;
  }
  let text = SHAPES.plain.header;
  for (let index = 0; index < events; index++) {
    const enters = open.length === 0 || random.below(100) < (open.length < OPEN_ORDERS ? 60 : 25);
    if (enters) {
      const [symbol, side] = [random.pick(symbols), random.chance(0.5) ? "buy" : "sell"];
      open.push({ id: seed * events + index, symbol, side, price: newPrice(), qty: 1 + random.below(200) });
    }
    const at = enters ? open.length - 1 : random.below(open.length);
    const order = open[at] as (typeof open)[number];
    const event = enters ? "new" : random.chance(0.27) ? "modify" : random.chance(0.82) ? "cancel" : "fill";
    if (event === "modify") Object.assign(order, { price: newPrice(), qty: 1 + random.below(200) });
    if (event === "cancel" || event === "fill") open.splice(at, 1);
    const { id, symbol, side, price, qty } = order;
    totals.orderCount += WEIGHTS[event];
    totals.orderVolume += WEIGHTS[event] * qty * NOMINAL;
    totals.tradeCount += Number(event === "fill");
    totals.tradeVolume += event === "fill" ? qty * NOMINAL : 0;
    const time = clock(Math.floor((OPENING_SECOND + (TRADING_SECONDS * index) / events) * 1e6));
    text += `${date}T${time},MEMBER01,${symbol},${event},${id},${side},limit,${price},${qty},day,proprietary,\n`;
  }
  return text;
}

export function writeYear(folder: string, { days, eventsPerDay, bonds }: YearSize): YearLog {
  const symbols = Array.from({ length: bonds }, (_, index) => `BOND${index}`);
  const dates = tradingDates(days);
  const sums = { orderCount: 0, orderVolume: 0, tradeCount: 0, tradeVolume: 0 };
  const expected = { events: days * eventsPerDay, ...sums, offTick: 0 };
  const paths = dates.map((date, index) => {
    const path = join(folder, `${date}.csv`);
    writeFileSync(path, dayText(date, index + 1, eventsPerDay, symbols, expected));
    return path;
  });
  const config = { instruments: symbols.map((symbol) => ({ symbol, ...BOND })) };
  const prices = dates.flatMap((date, index) =>
    symbols.map((instrument) => ({ instrument, date, lastPrice: `100.${index + 1}`, auctionPrice: "100" })),
  );
  const rates = Object.fromEntries(dates.map((date, index) => [date, { HUF: `400.${index + 1}` }]));
  return { paths, symbols, config, marketData: { ...config, prices, rates }, expected };
}
