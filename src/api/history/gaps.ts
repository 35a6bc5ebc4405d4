import { type Day, dayOf, isoDate } from "../../model/days.js";
import type { Calendar } from "../../rules/calendar.js";
import { startAfter } from "./day-files.js";
import type { DayEntry } from "./index-file.js";

const LISTED_DAYS = 12;

export function listedDays(dates: readonly string[]): string {
  const days = [...new Set(dates)];
  const shown =
    days.length > LISTED_DAYS ? [...days.slice(0, LISTED_DAYS - 1), "…", `${days.at(-1)} (${days.length})`] : days;
  return shown.join(", ");
}

/** The trading days that lie between these dates, which are in order. */
export function missingDays(dates: readonly string[], calendar: Calendar): string[] {
  const days = dates.map((date) => dayOf(date) as Day);
  const missing: string[] = [];
  for (const [at, until] of days.slice(1).entries()) {
    for (let day = calendar.nextTradingDay(days[at] as Day); day < until; day = calendar.nextTradingDay(day)) {
      missing.push(isoDate(day));
    }
  }
  return missing;
}

/** The first day from `since` on that did not start from what the day before it left, and every later day. */
export function outOfDateDays(entries: readonly DayEntry[], since = ""): string[] {
  const first = entries.findIndex(
    ({ day, startedFrom }, at) => day >= since && startedFrom !== startAfter(entries[at - 1], day),
  );
  return first < 0 ? [] : entries.slice(first).map(({ day }) => day);
}

/** The entry that has each day's result. */
export const lastOfEachDay = (entries: readonly DayEntry[]): DayEntry[] =>
  entries.filter(({ day }, at) => entries[at + 1]?.day !== day);
