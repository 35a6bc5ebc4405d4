import { type Day, SECONDS_PER_DAY } from "../model/days.js";
import { weekdayOf, yearOf } from "../model/time.js";
import { CLOSED_WEEKDAYS } from "./rulebooks/closed-days.js";

/** `YYYY-MM-DD` dates. `open` undoes a bundled closed day, or opens a day of the weekend. */
export interface CalendarChanges {
  closed?: readonly string[];
  open?: readonly string[];
}

export interface Calendar {
  isTradingDay(day: Day): boolean;
  /** The first trading day after this day. */
  nextTradingDay(day: Day): Day;
  /** The last trading day before this day. */
  previousTradingDay(day: Day): Day;
  /** False for a year with no closed day on record, in which only weekends count as closed. */
  covers(day: Day): boolean;
}

/** The day of a date that is known to be valid. */
export const dayOfValid = (date: string): Day => Date.parse(date) / 1000 / SECONDS_PER_DAY;

export function createCalendar(changes: CalendarChanges = {}): Calendar {
  const closed = new Set([...CLOSED_WEEKDAYS, ...(changes.closed ?? [])].map(dayOfValid));
  const open = new Set(changes.open?.map(dayOfValid));
  const years = new Set([...closed].map(yearOf));

  const isTradingDay = (day: Day): boolean => open.has(day) || (weekdayOf(day) % 6 !== 0 && !closed.has(day));
  function seek(start: Day, step: 1 | -1): Day {
    let day = start + step;
    while (!isTradingDay(day)) day += step;
    return day;
  }

  return {
    isTradingDay,
    nextTradingDay: (day) => seek(day, 1),
    previousTradingDay: (day) => seek(day, -1),
    covers: (day) => years.has(yearOf(day)),
  };
}
