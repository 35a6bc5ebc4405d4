import { type Day, isoDate } from "../../model/days.js";
import { type Notice, notice } from "../../model/notice.js";
import { BANDS_MAY_BE_STALE, CALENDAR_LACKS_YEARS } from "../../model/notices/rules.js";
import { yearOf } from "../../model/time.js";
import type { Market } from "../../model/vocabulary.js";
import type { Calendar } from "../calendar.js";
import type { Rulebook } from "../rulebooks/types.js";
import type { Directory } from "./directory.js";

/** A market on a day, and whether an instrument with a stale band was traded in it. */
export type MarketDay = readonly [market: Market, day: Day, hasStaleBand: boolean];

export function noticesFor(marketDays: Iterable<MarketDay>, directory: Directory, calendar: Calendar): Notice[] {
  const stale = new Set<Rulebook>();
  const uncovered = new Set<number>();
  for (const [market, day, hasStaleBand] of marketDays) {
    if (hasStaleBand) stale.add(directory.rulebook(market, isoDate(day)));
    if (!calendar.covers(day)) uncovered.add(yearOf(day));
  }
  const books = directory.rulebooks
    .filter((book) => stale.has(book))
    .map(({ market, from }) => `${market} from ${from}`);
  return [
    books.length > 0 && notice(BANDS_MAY_BE_STALE, { rulebooks: books.join(", ") }),
    uncovered.size > 0 && notice(CALENDAR_LACKS_YEARS, { years: [...uncovered].sort().join(", ") }),
  ].filter((text) => text !== false);
}
