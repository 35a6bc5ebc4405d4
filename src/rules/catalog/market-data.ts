import type { InstrumentRules } from "../../model/instrument-rules.js";
import { dayOfValid } from "../calendar.js";
import type { ParsedConfig } from "../config/schema.js";
import type { Directory } from "./directory.js";

// What changes from day to day, by `YYYY-MM-DD` date. No date means the newest.

type Prices = Pick<InstrumentRules, "lastPrice" | "auctionPrice">;

export interface MarketData {
  prices(symbol: string, date: string | undefined): Prices;
  rates(currency: string, date: string | undefined): InstrumentRules["rates"];
  isSuspended(symbol: string, date: string | undefined): boolean;
}

const RATE_MAX_AGE_DAYS = 7;
const UNDATED = "";

function priceList(entries: ParsedConfig["prices"] = [], directory: Directory): MarketData["prices"] {
  const lists = new Map<string | undefined, { byDate: Map<string, Prices>; newest: string }>();
  for (const { instrument, date = UNDATED, lastPrice, auctionPrice } of entries) {
    const symbol = directory.symbolOf(instrument);
    const list = lists.get(symbol) ?? { byDate: new Map<string, Prices>(), newest: date };
    list.byDate.set(date, firstOf({ lastPrice, auctionPrice }, list.byDate.get(date)));
    if (date > list.newest) list.newest = date;
    lists.set(symbol, list);
  }
  return (symbol, date) => {
    const list = lists.get(symbol);
    const [undated, dated] = [list?.byDate.get(UNDATED), list?.byDate.get(date ?? list.newest)];
    return date === undefined ? firstOf(undated, dated) : firstOf(dated, undated);
  };
}

function firstOf(first: Partial<Prices> | undefined, second: Partial<Prices> | undefined): Prices {
  return {
    lastPrice: first?.lastPrice ?? second?.lastPrice ?? null,
    auctionPrice: first?.auctionPrice ?? second?.auctionPrice ?? null,
  };
}

function lastBefore(sorted: readonly string[], date: string): string | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as string) < date) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}

function rateList({ rates = {}, rateMaxAgeDays = RATE_MAX_AGE_DAYS }: ParsedConfig): MarketData["rates"] {
  const dates = Object.keys(rates).sort();
  function publicationFor(date: string | undefined): string | undefined {
    if (date === undefined) return dates.at(-1);
    const published = lastBefore(dates, date);
    return published && dayOfValid(date) - dayOfValid(published) <= rateMaxAgeDays ? published : undefined;
  }
  return (currency, date) => {
    const published = publicationFor(date);
    const perEur = published === undefined ? undefined : rates[published];
    const ownPerEur = currency === "EUR" ? "1" : (perEur?.[currency] ?? null);
    return { hufPerEur: perEur?.HUF ?? null, ownPerEur, date: published ?? null };
  };
}

export function createMarketData(config: ParsedConfig, directory: Directory): MarketData {
  return {
    prices: priceList(config.prices, directory),
    rates: rateList(config),
    isSuspended: (symbol, date) =>
      (config.suspensions ?? []).some(
        ({ instrument, from = "", to }) =>
          directory.symbolOf(instrument) === symbol &&
          (date === undefined ? !to : from <= date && date <= (to ?? date)),
      ),
  };
}
