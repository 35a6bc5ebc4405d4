import { SECONDS_PER_DAY } from "../base/batch";
import { EXPIRY_BIAS, FIRST_YEAR, LAST_YEAR } from "../generated/layout";

const HOUR: i64 = 3600;
const daysBeforeMonth = memory.data<u16>([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]);

/** The day plus `EXPIRY_BIAS`, or 0 if there is no such date. */
export function biasedDay(year: u32, month: u32, day: u32): u32 {
  if (month - 1 >= 12) return 0;
  const leap = u32(year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));
  const before: u32 = load<u16>(daysBeforeMonth + (month - 1) * 2);
  if (day - 1 >= load<u16>(daysBeforeMonth + month * 2) - before + (month === 2 ? leap : 0)) return 0;
  const earlierLeapDays = (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400;
  return year * 365 + earlierLeapDays + before + (month > 2 ? leap : 0) + day;
}

export function secondsAt(biased: u32): i64 {
  return (<i64>biased - EXPIRY_BIAS) * SECONDS_PER_DAY;
}

/** The local time if it lies in the years that are read, else 0. */
export function withinYears(local: i64): u32 {
  const first = secondsAt(biasedDay(FIRST_YEAR, 1, 1));
  return local >= first && local < secondsAt(biasedDay(LAST_YEAR + 1, 1, 1)) ? <u32>local : 0;
}

/** 01:00 UTC on the last Sunday of a month of 31 days. */
function changeover(year: u32, month: u32): i64 {
  const last = biasedDay(year, month, 31);
  // Day 1 of the bias was a Saturday.
  return secondsAt(last - ((last + 5) % 7)) + HOUR;
}

/** By the EU's rule for summer time, which Hungary has followed since 1996. */
export function budapestTime(written: i64, offset: i32): u32 {
  if (withinYears(written) === 0) return 0;
  const utc = written - offset;
  // A mean year is near enough: no changeover is close to New Year.
  const year = 1970 + <u32>utc / 31556952;
  const summer = utc >= changeover(year, 3) && utc < changeover(year, 10);
  return withinYears(utc + (summer ? 2 * HOUR : HOUR));
}
