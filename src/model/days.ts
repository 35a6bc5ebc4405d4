/** A calendar day as a count of days since 1970-01-01. */
export type Day = number;

export const SECONDS_PER_DAY = 86_400;
export const MS_PER_DAY = SECONDS_PER_DAY * 1000;

/** A time on Budapest's wall clock, to the second: no rule changes within one. */
export interface LocalTime {
  day: Day;
  second: number;
}

/** A run asks for the same few dates many times, and `Date` takes a microsecond for each. */
const MAX_CACHED_DATES = 16_384;
const dates = new Map<Day, string>();
const days = new Map<string, Day>();

export function isoDate(day: Day): string {
  let date = dates.get(day);
  if (date === undefined) {
    if (dates.size === MAX_CACHED_DATES) dates.clear();
    date = new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
    dates.set(day, date);
  }
  return date;
}

/** The day of a `YYYY-MM-DD` date, or `undefined` if there is no such date. */
export function dayOf(date: string): Day | undefined {
  const known = days.get(date);
  if (known !== undefined || !/^\d{4}-\d\d-\d\d$/.test(date)) return known;
  const day = Date.parse(date) / MS_PER_DAY;
  if (!Number.isInteger(day) || isoDate(day) !== date) return undefined;
  if (days.size === MAX_CACHED_DATES) days.clear();
  days.set(isoDate(day), day);
  return day;
}

/** `HH:MM:SS` of a count of seconds since midnight, or since 1970. */
export function clockTime(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(11, 19);
}
