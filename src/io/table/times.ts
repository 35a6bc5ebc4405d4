import { FIRST_YEAR, LAST_YEAR } from "../../model/limits.js";
import { Vocabulary } from "../names.js";
import type { Layout } from "../types.js";
import { Unreadable } from "./cells.js";

type DateOrder = Layout["dateOrder"];

const MONTHS = new Vocabulary({
  jan: ["january", "január"],
  feb: ["february", "február", "febr"],
  mar: ["march", "március", "márc"],
  apr: ["april", "április"],
  may: ["május", "máj"],
  jun: ["june", "június"],
  jul: ["july", "július"],
  aug: ["august", "augusztus"],
  sep: ["september", "sept", "szeptember", "szept"],
  oct: ["october", "október", "okt"],
  nov: ["november"],
  dec: ["december"],
});
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Each form with the groups that hold its year, month and day. */
const DATE_FORMS: [pattern: RegExp, year: number, month: number, day: number][] = [
  [/^(\d{4})([-/])(\d\d?)\2(\d\d?)$/, 1, 3, 4],
  [/^(\d{4})\.\s?(\d\d?)\.\s?(\d\d?)\.?$/, 1, 2, 3],
  [/^(\d{4})(\d\d)(\d\d)$/, 1, 2, 3],
  [/^(\d\d?)\.\s?(\d\d?)\.\s?(\d{4})\.?$/, 3, 2, 1],
  [/^(\d{4})[.\s-]{1,2}(\p{L}+)[.\s-]{1,2}(\d\d?)\.?$/u, 1, 2, 3],
  [/^(\d\d?)[.\s-]{0,2}(\p{L}+)[.,\s-]{0,2}(\d{4})$/u, 3, 2, 1],
  [/^(\p{L}+)\.?\s(\d\d?),?\s(\d{4})$/u, 3, 1, 2],
];
const YEAR_LAST = /^(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)(?!\d)/;
const CLOCK = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?([ap]m)?\s?(z|utc|gmt|ces?t|[-+]\d\d(?::?\d\d)?)?$/i;
const MIDNIGHT = /[T\s](?:0?0:00(?::00(?:[.,]0+)?)?(?:Z|[-+]\d\d:\d\d)?|12:00(?::00)? AM)$/;
const CLOCK_START = /(?:^|[T\s-])(?=\d\d?:\d\d)/i;
const EPOCH = /^(\d{10})(?:(\d{3}|\d{6}|\d{9})|[.,](\d+))?$/;
const SERIAL_DAY = /^[3-7]\d{4}(?:[.,]\d+)?$/;
const NAMED_ZONES = new Map(Object.entries({ Z: "Z", UTC: "Z", GMT: "Z", CET: "+01:00", CEST: "+02:00" }));
const FRACTION_DIGITS = 9;

const NOT_A_DATE = new Unreadable("is not a date; write one such as 2025-06-02");
const NOT_A_TIME = new Unreadable("is not a date and time; write one such as 2025-06-02T09:30:00");
const SERIAL = new Unreadable("looks like a spreadsheet's day number; format the column as a date and save it again");
const NO_SUCH_DATE = new Unreadable("names a day that does not exist");
const NO_SUCH_TIME = new Unreadable("names a time of day or an offset that does not exist");
const NO_DATE = new Unreadable("has no date; write it in the cell, or add a date column");
const OUT_OF_RANGE = new Unreadable(`is outside the years ${FIRST_YEAR} to ${LAST_YEAR}`);
const ORDER_IN_DOUBT = new Unreadable(
  "may have the day or the month first; say which with --date-order dmy or --date-order mdy",
);

/** `YYYY-MM-DD`. Midnight after the date, as spreadsheets and databases add it, is dropped. */
export function readDate(cell: string, order: DateOrder): string | Unreadable {
  const text = cell.includes(":") ? cell.replace(MIDNIGHT, "") : cell;
  return readBareDate(text, order);
}

function readBareDate(text: string, order: DateOrder): string | Unreadable {
  for (const [pattern, year, month, day] of DATE_FORMS) {
    const parts = pattern.exec(text);
    if (parts) return dateOf(Number(parts[year]), monthOf(parts[month] ?? ""), Number(parts[day]));
  }
  const [whole, first, , second, year = ""] = YEAR_LAST.exec(text) ?? [];
  if (whole !== text) return SERIAL_DAY.test(text) ? SERIAL : NOT_A_DATE;
  const settled = order ?? orderShownBy(text) ?? (year.length === 4 && Number(first) === Number(second) && "dmy");
  if (!settled) return ORDER_IN_DOUBT;
  const [day, month] = settled === "dmy" ? [first, second] : [second, first];
  const date = dateOf(Number(year.padStart(4, "20")), Number(month), Number(day));
  if (date !== NO_SUCH_DATE || order === undefined) return date;
  return new Unreadable(`is no date in the file's order, ${order}; write all dates one way, or set --date-order`);
}

function monthOf(text: string): number {
  return /^\d/.test(text) ? Number(text) : MONTHS.words.indexOf(MONTHS.find(text) as "jan") + 1;
}

function dateOf(year: number, month: number, day: number): string | Unreadable {
  const isLeapDay = month === 2 && day === 29 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (!isLeapDay && (day < 1 || day > (DAYS_IN_MONTH[month - 1] ?? 0))) return NO_SUCH_DATE;
  return `${String(year).padStart(4, "0")}-${twoDigits(month)}-${twoDigits(day)}`;
}

function twoDigits(number: number): string {
  return number < 10 ? `0${number}` : String(number);
}

/** The order of day and month, if a cell that starts with a date such as 25/06/2025 allows only one. */
export function orderShownBy(cell: string): DateOrder {
  const parts = YEAR_LAST.exec(cell);
  if (!parts) return undefined;
  const [, first, , second, year] = parts;
  if (year?.length !== 4 || Number(first) > 12 === Number(second) > 12) return undefined;
  return Number(first) > 12 ? "dmy" : "mdy";
}

export function isTimeOfDay(cell: string): boolean {
  return CLOCK.test(cell);
}

/** ISO 8601: with Z for FIX and epoch times, with the cell's offset if it has one, else with none. */
export function readTime(cell: string, order: DateOrder): string | Unreadable {
  const clockAt = cell.search(CLOCK_START);
  if (clockAt < 0) return readEpoch(cell);
  if (clockAt === 0) return isTimeOfDay(cell) ? NO_DATE : NOT_A_TIME;
  const dateText = cell.slice(0, clockAt).trimEnd().replace(/,$/, "");
  const isFix = cell[clockAt] === "-";
  if (isFix && !/^\d{8}$/.test(dateText)) return NOT_A_TIME;
  const date = readBareDate(dateText, order);
  if (date instanceof Unreadable) return date === NOT_A_DATE ? NOT_A_TIME : date;
  return timeOn(date, cell.slice(clockAt + 1), isFix ? "Z" : "");
}

/** As `readTime`. The date cell, if there is one, is for a time cell that has no date of its own. */
export function readDateAndTime(dateCell: string | undefined, cell: string, order: DateOrder): string | Unreadable {
  if (dateCell === undefined || !isTimeOfDay(cell)) return readTime(cell, order);
  const date = readDate(dateCell, order);
  return date instanceof Unreadable ? date : timeOn(date, cell);
}

/** A time of day on a `YYYY-MM-DD` date. */
export function timeOn(date: string, clock: string, defaultZone = ""): string | Unreadable {
  const [, hours, minutes, seconds = "00", fraction, half, zoneText] = CLOCK.exec(clock) ?? [];
  if (hours === undefined) return NOT_A_TIME;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const zone = zoneText === undefined ? defaultZone : zoneOf(zoneText);
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) return NO_SUCH_TIME;
  if (zone === undefined) return NO_SUCH_TIME;
  return inRange(`${date}T${twoDigits(hour)}:${minutes}:${seconds}${fractionOf(fraction)}${zone}`);
}

function zoneOf(text: string): string | undefined {
  if (!/^[-+]/.test(text)) return NAMED_ZONES.get(text.toUpperCase());
  const minutes = text.length > 3 ? text.slice(-2) : "00";
  return Number(text.slice(1, 3)) > 23 || Number(minutes) > 59 ? undefined : `${text.slice(0, 3)}:${minutes}`;
}

function readEpoch(cell: string): string | Unreadable {
  const [, seconds, subseconds, fraction] = EPOCH.exec(cell) ?? [];
  if (seconds === undefined) return SERIAL_DAY.test(cell) ? SERIAL : NOT_A_TIME;
  return inRange(
    `${new Date(Number(seconds) * 1000).toISOString().slice(0, 19)}${fractionOf(subseconds ?? fraction)}Z`,
  );
}

function fractionOf(digits: string | undefined): string {
  return digits === undefined ? "" : `.${digits.slice(0, FRACTION_DIGITS)}`;
}

function inRange(time: string): string | Unreadable {
  const year = Number(time.slice(0, 4));
  return year < FIRST_YEAR || year > LAST_YEAR ? OUT_OF_RANGE : time;
}
