import { type Day, isoDate } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Calendar } from "../calendar.js";
import { isBandStale } from "./age.js";
import type { RuleSources } from "./daily-rules.js";
import type { MarketData } from "./market-data.js";

/** What holds for many instruments on one day. */
interface DayFacts {
  day: Day | undefined;
  date: string | undefined;
  tradingDay: boolean;
  isInCalendar: boolean;
  ratesByCurrency: Map<string, InstrumentRules["rates"]>;
  staleByBandDate: Map<string | null, boolean>;
}

function factsOf(day: Day | undefined, calendar: Calendar): DayFacts {
  return {
    day,
    date: day === undefined ? undefined : isoDate(day),
    tradingDay: day === undefined || calendar.isTradingDay(day),
    isInCalendar: day === undefined || calendar.covers(day),
    ratesByCurrency: new Map(),
    staleByBandDate: new Map(),
  };
}

/** A log asks for every instrument of one day before it asks for the next day, so the latest day's facts are kept. */
export function createDailyRules(calendar: Calendar, marketData: MarketData): RuleSources["dailyRules"] {
  let latest = factsOf(undefined, calendar);
  return ({ symbol, currency, bandDate, inForce }, day) => {
    if (latest.day !== day) latest = factsOf(day, calendar);
    const { date, ratesByCurrency, staleByBandDate } = latest;
    if (!ratesByCurrency.has(currency)) ratesByCurrency.set(currency, marketData.rates(currency, date));
    if (!staleByBandDate.has(bandDate))
      staleByBandDate.set(bandDate, date !== undefined && isBandStale(bandDate, date));
    const { lastPrice, auctionPrice } = marketData.prices(symbol, date);
    return {
      lastPrice,
      auctionPrice,
      rates: ratesByCurrency.get(currency) as InstrumentRules["rates"],
      negotiatedSuspended: marketData.isSuspended(symbol, date),
      tradingDay: latest.tradingDay,
      staleBand: staleByBandDate.get(bandDate) as boolean,
      staleCalendar: inForce && !latest.isInCalendar,
    };
  };
}
