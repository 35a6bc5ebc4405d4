import { type Day, dayOf, isoDate, type LocalTime, SECONDS_PER_DAY } from "./days.js";
import { FIRST_YEAR, LAST_YEAR } from "./limits.js";

// Budapest time comes from the EU's daylight-saving rule, never from the host's zone or its time-zone tables.

const HOUR = 3600;
const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)? ?(?:(Z)|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/i;

export const yearOf = (day: Day): number => new Date(day * SECONDS_PER_DAY * 1000).getUTCFullYear();

/** Sunday is 0. */
export const weekdayOf = (day: Day): number => (((day + 4) % 7) + 7) % 7;

/** The clocks change at 01:00 UTC on the last Sunday of March and of October. */
function changeOfClocks(year: number, month: 3 | 10): number {
  const lastDay = Date.UTC(year, month, 0) / 1000 / SECONDS_PER_DAY;
  return (lastDay - weekdayOf(lastDay)) * SECONDS_PER_DAY + HOUR;
}

export function budapestOffsetSeconds(epochSecond: number): number {
  const year = yearOf(Math.floor(epochSecond / SECONDS_PER_DAY));
  return epochSecond >= changeOfClocks(year, 3) && epochSecond < changeOfClocks(year, 10) ? 2 * HOUR : HOUR;
}

export function budapestTime(epochSecond: number): LocalTime {
  const local = epochSecond + budapestOffsetSeconds(epochSecond);
  const day = Math.floor(local / SECONDS_PER_DAY);
  return { day, second: local - day * SECONDS_PER_DAY };
}

function parseIsoTime(text: string): LocalTime | undefined {
  const [, date = "", hours, minutes, seconds = 0, utc, sign, zoneHours = 0, zoneMinutes = 0] =
    ISO_TIME.exec(text) ?? [];
  const day = dayOf(date);
  if (day === undefined) return undefined;
  const second = Number(hours) * HOUR + Number(minutes) * 60 + Number(seconds);
  if (!utc && !sign) return { day, second };
  const offset = (Number(zoneHours) * HOUR + Number(zoneMinutes) * 60) * (sign === "-" ? -1 : 1);
  return budapestTime(day * SECONDS_PER_DAY + second - offset);
}

/** An ISO 8601 date and time (Budapest's if it has no offset) or a `Date`; `undefined` if it is neither. */
export function parseTime(value: string | Date): LocalTime | undefined {
  const time =
    typeof value === "string" ? parseIsoTime(value.trim()) : budapestTime(Math.floor(value.getTime() / 1000));
  const year = time ? yearOf(time.day) : Number.NaN;
  return year >= FIRST_YEAR && year <= LAST_YEAR ? time : undefined;
}

/** What follows the second in an event's time. */
export function nanosecondsOf(time: unknown): number {
  if (time instanceof Date) return time.getUTCMilliseconds() * 1e6;
  return Number((/:\d\d[.,](\d{1,9})/.exec(String(time))?.[1] ?? "").padEnd(9, "0"));
}

/** Seconds since 1970 on Budapest's clock, with their fraction. */
export function exactTime(text: string): number | undefined {
  const time = parseTime(text);
  return time && time.day * SECONDS_PER_DAY + time.second + nanosecondsOf(text) / 1e9;
}

/** `HH:MM` or `HH:MM:SS` as a second of the day. */
export function secondOf(clock: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = clock.split(":").map(Number);
  return hours * HOUR + minutes * 60 + seconds;
}

export const clockText = (second: number): string => new Date(second * 1000).toISOString().slice(11, 19);

/** ISO 8601 with Budapest's offset. The hour that autumn repeats is taken as the first of the two. */
export function isoTime({ day, second }: LocalTime): string {
  const offset = budapestOffsetSeconds(day * SECONDS_PER_DAY + second - 2 * HOUR);
  return `${isoDate(day)}T${clockText(second)}+0${offset / HOUR}:00`;
}

/** In Budapest. */
export const today = (): Day => budapestTime(Math.floor(Date.now() / 1000)).day;
