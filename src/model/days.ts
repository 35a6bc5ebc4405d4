/** A calendar day as a count of days since 1970-01-01. */
export type Day = number;

export const SECONDS_PER_DAY = 86_400;
export const MS_PER_DAY = SECONDS_PER_DAY * 1000;

/** A time on Budapest's wall clock, to the second: no rule changes within one. */
export interface LocalTime {
  day: Day;
  second: number;
}

export function isoDate(day: Day): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

/** The day of a `YYYY-MM-DD` date, or `undefined` if there is no such date. */
export function dayOf(date: string): Day | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(date)) return undefined;
  const day = Date.parse(date) / MS_PER_DAY;
  return Number.isInteger(day) && isoDate(day) === date ? day : undefined;
}
