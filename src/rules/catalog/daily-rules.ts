import type { Day } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { dayOfValid } from "../calendar.js";
import { countUpTo } from "./sorted-dates.js";

/** The part of an instrument's rules that can differ from one day to the next. `areSame` compares each by identity. */
export type DailyRules = Pick<
  InstrumentRules,
  "lastPrice" | "auctionPrice" | "rates" | "negotiatedSuspended" | "tradingDay" | "staleBand" | "staleCalendar"
>;

/** The part that only a new rulebook or a dated entry of the configuration changes. */
export type StandingRules = Omit<InstrumentRules, keyof DailyRules>;

export interface RuleSources {
  /** The sorted dates on which the instrument's standing rules can change. */
  changeDates(symbol: string): readonly string[];
  standingRules(symbol: string, day: Day | undefined): StandingRules | undefined;
  dailyRules(standing: StandingRules, day: Day | undefined): DailyRules;
}

export interface RulesCache {
  rules(symbol: string, day: Day | undefined): InstrumentRules | undefined;
}

/** One instrument from one change date up to the next. */
interface Period {
  standing: StandingRules | undefined;
  /** The rules that were given out last, and their daily part. */
  latest: InstrumentRules | undefined;
  daily: DailyRules | undefined;
}

const MAX_CACHED_DAYS = 16_384;

function areSame(first: DailyRules, second: DailyRules): boolean {
  return (
    first.lastPrice === second.lastPrice &&
    first.auctionPrice === second.auctionPrice &&
    first.rates === second.rates &&
    first.negotiatedSuspended === second.negotiatedSuspended &&
    first.tradingDay === second.tradingDay &&
    first.staleBand === second.staleBand &&
    first.staleCalendar === second.staleCalendar
  );
}

/** Joins the two parts. Days on which nothing differs share one object, and so all that is derived from it. */
export function createRulesCache(sources: RuleSources): RulesCache {
  const timelines = new Map<string, { changeDays: Day[]; periods: Period[] }>();
  /** Each object under the day that it was made for, so that going back and forth between days makes no more. */
  const days = new Map<Day | undefined, Map<string, InstrumentRules>>();
  let cachedDays = 0;

  function periodOf(symbol: string, day: Day | undefined): Period {
    const timeline = timelines.get(symbol) ?? { changeDays: sources.changeDates(symbol).map(dayOfValid), periods: [] };
    const { changeDays, periods } = timeline;
    const index = countUpTo(changeDays, day ?? Infinity);
    if (periods[index]) return periods[index];
    periods[index] = { standing: sources.standingRules(symbol, day), latest: undefined, daily: undefined };
    // Unknown names are without number, and are not kept.
    if (periods[index].standing) timelines.set(symbol, timeline);
    return periods[index];
  }

  function rules(symbol: string, day: Day | undefined): InstrumentRules | undefined {
    const cached = days.get(day)?.get(symbol);
    if (cached) return cached;
    const period = periodOf(symbol, day);
    if (!period.standing) return undefined;
    const daily = sources.dailyRules(period.standing, day);
    if (period.daily && areSame(period.daily, daily)) return period.latest;
    period.daily = daily;
    // A copy of a whole object is several times quicker to make than a join of two.
    period.latest = period.latest ? Object.assign({ ...period.latest }, daily) : { ...period.standing, ...daily };
    if (++cachedDays % MAX_CACHED_DAYS === 0) days.clear();
    days.set(day, (days.get(day) ?? new Map()).set(symbol, period.latest));
    return period.latest;
  }

  return { rules };
}
