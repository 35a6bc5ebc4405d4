import { dayOf } from "../model/days.js";
import { decimalPlaces } from "../model/decimal-text.js";
import { PRICE_DECIMALS } from "../model/limits.js";
import type { DecimalInput } from "../model/order.js";
import type { LiveMarket, ReferencePrices } from "../rules/catalog/live-market.js";
import type { Catalog, Rates } from "../rules/catalog/types.js";
import { Listeners, type Unsubscribe } from "./listeners.js";
import { readDay, readOptions, readPrice, readRules, readSymbol, refuse } from "./tools/arguments.js";
import type { DayOptions } from "./tools/types.js";

/** A price that is left out stays as it is. `null` goes back to the price list. */
export interface PriceUpdate {
  instrument: string;
  lastPrice?: DecimalInput | null;
  auctionPrice?: DecimalInput | null;
}

/** Units of each currency for one euro, by the ECB's day of publication. */
export type RateUpdates = Record<string, Record<string, DecimalInput>>;

export interface MarketData {
  prices: PriceUpdate[];
  rates: RateUpdates;
}

export interface MarketDataCalls {
  /**
   * Sets reference prices for this gate and its monitors. They win over the price list, and an order's own win over
   * them. If one entry is malformed, none is set.
   */
  setPrices(prices: Iterable<PriceUpdate>): void;
  /** Adds exchange rates to those of the configuration, or replaces them. If one is malformed, none is set. */
  setRates(rates: RateUpdates): void;
  /** The reference prices that an order in this instrument gets if it brings none. */
  prices(instrument: string, options?: DayOptions): ReferencePrices;
  /** What `setPrices` and `setRates` have set so far, as plain JSON in the form that they take. */
  marketData(): MarketData;
  /** Calls `listener` after each `setPrices` and `setRates`. */
  subscribe(listener: () => void): Unsubscribe;
}

type ReadUpdate = Partial<ReferencePrices> & { symbol: string };

/** Canonical, above 0, and well within the range: nearly every price is, and needs no further look. */
const ORDINARY_PRICE = /^[1-9]\d{0,9}(?:\.\d{0,7}[1-9])?$/;

function readAmount(field: string, value: unknown): string {
  if (typeof value === "string" && ORDINARY_PRICE.test(value)) return value;
  const amount = readPrice(field, value);
  return decimalPlaces(amount) <= PRICE_DECIMALS ? amount : refuse(field, `at most ${PRICE_DECIMALS} decimals`, value);
}

function readObject(field: string, example: string, value: unknown): Record<string, unknown> {
  const isObject = typeof value === "object" && value !== null && !(Symbol.iterator in value);
  return isObject ? (value as Record<string, unknown>) : refuse(field, `an object such as ${example}`, value);
}

function readUpdate(catalog: Catalog, input: unknown): ReadUpdate {
  const entry = readObject("prices", "{ instrument, lastPrice }", input);
  for (const key in entry) {
    if (key !== "instrument" && key !== "lastPrice" && key !== "auctionPrice")
      refuse("prices", "the keys instrument, lastPrice, auctionPrice", key);
  }
  const { instrument, lastPrice, auctionPrice } = entry;
  if (lastPrice === undefined && auctionPrice === undefined)
    refuse("lastPrice", `a lastPrice or an auctionPrice for ${readSymbol(catalog, instrument)}`, lastPrice);
  return {
    symbol: readSymbol(catalog, instrument),
    lastPrice: lastPrice === undefined || lastPrice === null ? lastPrice : readAmount("lastPrice", lastPrice),
    auctionPrice:
      auctionPrice === undefined || auctionPrice === null ? auctionPrice : readAmount("auctionPrice", auctionPrice),
  };
}

function readRates(input: unknown): Rates {
  const rates: Rates = {};
  for (const [date, given] of Object.entries(readObject("rates", '{ "2025-06-02": { HUF: "403.6" } }', input))) {
    if (dayOf(date) === undefined) refuse("rates", "a date such as 2025-06-02", date);
    const perEur = Object.entries(readObject("rates", '{ HUF: "403.6" }', given)).map(([currency, rate]) => {
      if (!/^[a-z]{3}$/i.test(currency)) refuse("rates", "a three-letter currency code such as HUF", currency);
      return [currency.toUpperCase(), readAmount(`rates.${date}.${currency}`, rate)];
    });
    // A day with no rate would hide the rates of the day before it.
    if (perEur.length > 0) rates[date] = Object.fromEntries(perEur);
  }
  return rates;
}

export function marketDataCalls(market: LiveMarket): MarketDataCalls {
  const { catalog } = market;
  const listeners = new Listeners();
  return {
    setPrices(prices) {
      if (typeof prices !== "object" || !prices?.[Symbol.iterator]) refuse("prices", "an array of prices", prices);
      const updates: ReadUpdate[] = [];
      for (const entry of prices) updates.push(readUpdate(catalog, entry));
      for (const { symbol, lastPrice, auctionPrice } of updates) market.setPrices(symbol, lastPrice, auctionPrice);
      listeners.notify();
    },

    setRates(rates) {
      market.setRates(readRates(rates));
      listeners.notify();
    },

    prices(instrument, options) {
      const { lastPrice, auctionPrice } = readRules(catalog, instrument, readDay(readOptions(options, "time").time));
      return { lastPrice, auctionPrice };
    },

    marketData: () => market.save(),

    subscribe: (listener) => listeners.add(listener),
  };
}
