import { type Day, isoDate } from "../../model/days.js";
import { yearOf } from "../../model/time.js";
import type { Market } from "../../model/vocabulary.js";
import type { Calendar } from "../calendar.js";
import type { Rulebook } from "../rulebooks/types.js";
import type { Directory } from "./directory.js";

/** A market on a day, and whether an instrument with a stale band was traded in it. */
export type MarketDay = readonly [market: Market, day: Day, hasStaleBand: boolean];

export function noticesFor(marketDays: Iterable<MarketDay>, directory: Directory, calendar: Calendar): string[] {
  const stale = new Set<Rulebook>();
  const uncovered = new Set<number>();
  for (const [market, day, hasStaleBand] of marketDays) {
    if (hasStaleBand) stale.add(directory.rulebook(market, isoDate(day)));
    if (!calendar.covers(day)) uncovered.add(yearOf(day));
  }
  const books = directory.rulebooks
    .filter((book) => stale.has(book))
    .map(({ market, from }) => `${market} from ${from}`);
  const notices = [
    books.length > 0 &&
      `Liquidity bands are revised each April, and this run has days past the next April after its rulebook (${books.join(", ")}). ` +
        `Load newer parameters: edit what "tickgate rulebook export" writes and pass it as --config, or give "liquidityBand" and "from" under "instruments".`,
    uncovered.size > 0 &&
      `The calendar has no holidays for ${[...uncovered].sort().join(", ")}, so only weekends count as closed. ` +
        `Add them under "calendar": { "closed": [...] } in the configuration.`,
  ];
  return notices.filter((notice) => notice !== false);
}
