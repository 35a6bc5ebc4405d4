import { type Day, dayOf } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { dayOfValid } from "../calendar.js";
import type { ParsedConfig } from "../config/schema.js";
import type { Directory } from "./directory.js";
import { createPriceList, type Prices } from "./price-list.js";
import { countUpTo } from "./sorted-dates.js";

// What changes from day to day, by `YYYY-MM-DD` date. No date means the newest.

export interface MarketData {
  prices(symbol: string, date: string | undefined): Prices;
  rates(currency: string, date: string | undefined): InstrumentRules["rates"];
  isSuspended(symbol: string, date: string | undefined): boolean;
}

const RATE_MAX_AGE_DAYS = 7;

/** All days that use one publication get the same object. */
function rateList({ rates = {}, rateMaxAgeDays = RATE_MAX_AGE_DAYS }: ParsedConfig): MarketData["rates"] {
  const dates = Object.keys(rates).sort();
  const days = dates.map(dayOfValid);
  const publications = new Map<string | undefined, Map<string, InstrumentRules["rates"]>>();
  function publicationFor(date: string | undefined): string | undefined {
    if (date === undefined || dates.length === 0) return dates.at(-1);
    const upTo = countUpTo(dates, date) - 1;
    const before = dates[upTo] === date ? upTo - 1 : upTo;
    return before >= 0 && (dayOf(date) as Day) - (days[before] as Day) <= rateMaxAgeDays ? dates[before] : undefined;
  }
  return (currency, date) => {
    const published = publicationFor(date);
    const known = publications.get(published)?.get(currency);
    if (known) return known;
    const perEur = published === undefined ? undefined : rates[published];
    const ownPerEur = currency === "EUR" ? "1" : (perEur?.[currency] ?? null);
    const found = { hufPerEur: perEur?.HUF ?? null, ownPerEur, date: published ?? null };
    publications.set(published, (publications.get(published) ?? new Map()).set(currency, found));
    return found;
  };
}

function suspensionList({ suspensions = [] }: ParsedConfig, directory: Directory): MarketData["isSuspended"] {
  const bySymbol = new Map<string | undefined, typeof suspensions>();
  for (const suspension of suspensions) {
    const symbol = directory.symbolOf(suspension.instrument);
    bySymbol.set(symbol, [...(bySymbol.get(symbol) ?? []), suspension]);
  }
  return (symbol, date) =>
    bySymbol
      .get(symbol)
      ?.some(({ from = "", to }) => (date === undefined ? !to : from <= date && date <= (to ?? date))) ?? false;
}

export function createMarketData(config: ParsedConfig, directory: Directory): MarketData {
  return {
    prices: createPriceList(config.prices ?? [], directory),
    rates: rateList(config),
    isSuspended: suspensionList(config, directory),
  };
}
