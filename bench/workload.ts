import { closeSync, openSync, writeSync } from "node:fs";
import type { InstrumentRules, TickRange } from "../src/model/instrument-rules.js";
import { exactPriceMath } from "../src/model/price-math.js";
import { createCatalog } from "../src/rules/catalog/catalog.js";
import type { Config } from "../src/rules/config/index.js";
import { seeded } from "../test/support/random.js";

// A seeded log that knows its own totals: 20 members keep 50 000 orders open in 40 bundled shares.

export const MEMBERS = Array.from({ length: 20 }, (_, index) => `MEMBER${String(index + 1).padStart(2, "0")}`);
const OPEN_ORDERS = 50_000;
export const DAY = "2025-06-02";

const SYMBOLS = [
  ..."OTP MOL RICHTER MTELEKOM 4IG OPUS ANY AUTOWALLIS WABERERS ALTEO PANNERGY ZWACK MASTERPLAST APPENINN".split(" "),
  ..."DUNAHOUSE CIGPANNONIA RABA AKKO BIF MBHBANK GRANIT DELTA VIG ETFBUXOTP NAP STRT EPDUFERR SAP BMW BASF".split(" "),
  ..."BAYER SIEMENS ALLIANZ ADIDAS EON WIZZAIR DAXEX SXR8 NDXEX SWRD".split(" "),
];
const REFERENCE_PRICES = ["27000", "3000", "10000", "1800", "1700", "580", "7800", "155", "4500", "39.5"];
const [OPENING_SECOND, TRADING_SECONDS] = [9 * 3600 + 60, 7.9 * 3600];
const DEPTH_TICKS = 8;

export interface Share {
  symbol: string;
  lastPrice: string;
  rules: InstrumentRules;
  /** Valid prices around the last one, lowest first. */
  prices: string[];
}

export const SHARES: Share[] = (() => {
  const catalog = createCatalog();
  return SYMBOLS.map((symbol, index) => {
    const rules = catalog.rules(symbol, undefined) as InstrumentRules;
    const lastPrice = REFERENCE_PRICES[index % REFERENCE_PRICES.length] as string;
    const priceAt = (_: unknown, step: number): string =>
      exactPriceMath.step(rules.ticks as TickRange[], lastPrice, step - DEPTH_TICKS);
    return { symbol, lastPrice, rules, prices: Array.from({ length: 2 * DEPTH_TICKS + 1 }, priceAt) };
  });
})();

export const CONFIG: Config = {
  prices: SHARES.map(({ symbol, lastPrice }) => ({ instrument: symbol, lastPrice, auctionPrice: lastPrice })),
};

export interface BenchOrder {
  id: number;
  member: string;
  share: Share;
  side: "buy" | "sell";
  tif: "day" | "gtc";
  price: string;
  open: number;
  filled: number;
  /** 0 on own account. */
  client: number;
}

export interface BenchEvent {
  /** Microseconds since midnight in Budapest. */
  micros: number;
  event: "new" | "modify" | "cancel" | "fill";
  /** As it is after the event. It is used again for later events. */
  order: BenchOrder;
  qty: number;
}

/** What every peer must arrive at too. */
export interface Totals {
  events: number;
  orderCount: number;
  orderVolume: number;
  tradeCount: number;
  tradeVolume: number;
  offTick: number;
}

export interface Universe {
  members: string[];
  shares: Share[];
}

const WEIGHTS = { new: 1, modify: 2, cancel: 1, fill: 0 };

/** One price in `offTickEvery` is off tick. */
export function generate(
  count: number,
  offTickEvery: number,
  onEvent: (event: BenchEvent) => void,
  { members, shares }: Universe = { members: MEMBERS, shares: SHARES },
): Totals {
  const random = seeded(2025);
  const totals: Totals = { events: count, orderCount: 0, orderVolume: 0, tradeCount: 0, tradeVolume: 0, offTick: 0 };
  const book: BenchOrder[] = [];
  const quantity = (): number => 1 + random.below(random.chance(0.8) ? 200 : 5000);
  function priceFor({ share, side }: Pick<BenchOrder, "share" | "side">): string {
    const price = share.prices[DEPTH_TICKS + (side === "buy" ? -1 : 1) * (random.below(DEPTH_TICKS + 2) - 1)] as string;
    if (random.below(offTickEvery) > 0) return price;
    totals.offTick++;
    const [whole, decimals = ""] = price.split(".");
    return `${whole}.${decimals.padEnd(3, "0")}3`;
  }
  function enter(id: number): BenchOrder {
    // Half of all orders are in the five largest shares.
    const share = shares[random.below(Math.min(random.chance(0.45) ? 5 : Infinity, shares.length))] as Share;
    const side = random.chance(0.5) ? "buy" : "sell";
    const [tif, client] = [
      random.chance(0.9) ? "day" : "gtc",
      random.chance(0.6) ? 10_000 + random.below(90_000) : 0,
    ] as const;
    return {
      id,
      member: random.pick(members),
      share,
      side,
      tif,
      price: priceFor({ share, side }),
      open: quantity(),
      filled: 0,
      client,
    };
  }

  for (let index = 0; index < count; index++) {
    const roll = random.below(100);
    const enters = book.length < OPEN_ORDERS ? roll < 60 || book.length === 0 : roll < 25;
    const at = enters ? book.push(enter(1_000_000_000 + index)) - 1 : random.below(book.length);
    const order = book[at] as BenchOrder;
    const event = enters ? "new" : random.chance(0.27) ? "modify" : random.chance(0.82) ? "cancel" : "fill";
    if (event === "modify") Object.assign(order, { price: priceFor(order), open: quantity() });
    const qty = event === "fill" && random.chance(0.5) ? 1 + random.below(order.open) : order.open;
    if (event === "fill" || event === "cancel") order.open -= qty;
    if (event === "fill")
      [order.filled, totals.tradeCount, totals.tradeVolume] = [
        order.filled + qty,
        totals.tradeCount + 1,
        totals.tradeVolume + qty,
      ];
    totals.orderCount += WEIGHTS[event];
    totals.orderVolume += WEIGHTS[event] * qty;
    onEvent({ micros: Math.floor((OPENING_SECOND + (TRADING_SECONDS * index) / count) * 1e6), event, order, qty });
    if (order.open > 0) continue;
    book[at] = book.at(-1) as BenchOrder;
    book.pop();
  }
  return totals;
}

export interface Shape {
  header: string;
  row(event: BenchEvent): string;
  offTickEvery?: number;
  universe?: Universe;
}

export function writeLog(path: string, count: number, { header, row, offTickEvery = 1000, universe }: Shape): Totals {
  const file = openSync(path, "w");
  let text = header;
  const totals = generate(
    count,
    offTickEvery,
    (event) => {
      text += row(event);
      if (text.length < 1 << 16) return;
      writeSync(file, text);
      text = "";
    },
    universe,
  );
  writeSync(file, text);
  closeSync(file);
  return totals;
}
