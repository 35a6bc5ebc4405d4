import { type Day, isoDate } from "../../model/days.js";
import { weekdayOf, yearOf } from "../../model/time.js";
import { type Calendar, dayOfValid } from "../../rules/calendar.js";

// The exchange's calendar starts in 2023, and this report was in use from 2007 to 2017. The public holidays fill in.

const FIXED_HOLIDAYS = ["01-01", "03-15", "05-01", "08-20", "10-23", "11-01", "12-25", "12-26"];
const [GOOD_FRIDAY, EASTER_MONDAY, WHIT_MONDAY] = [-2, 1, 50];
const FIRST_GOOD_FRIDAY_OFF = 2017;
const [MONDAY, FRIDAY] = [1, 5];

/** The first Sunday after the paschal full moon. Right from 1900 to 2199. */
function easterSunday(year: number): Day {
  const moonAge = (19 * (year % 19) + 24) % 30;
  const fullMoon = dayOfValid(`${year}-03-21`) + moonAge - (moonAge >= 28 ? 1 : 0);
  return fullMoon + 7 - weekdayOf(fullMoon);
}

function isPublicHoliday(day: Day): boolean {
  if (FIXED_HOLIDAYS.includes(isoDate(day).slice(5))) return true;
  const year = yearOf(day);
  const sinceEaster = day - easterSunday(year);
  if (sinceEaster === GOOD_FRIDAY) return year >= FIRST_GOOD_FRIDAY_OFF;
  return sinceEaster === EASTER_MONDAY || sinceEaster === WHIT_MONDAY;
}

/** A decree of each year may make a rest day of Christmas Eve, or of a day between a holiday and a weekend. */
function mayBeRestDay(day: Day): boolean {
  if (weekdayOf(day) === MONDAY && isPublicHoliday(day + 1)) return true;
  return (weekdayOf(day) === FRIDAY && isPublicHoliday(day - 1)) || isoDate(day).endsWith("12-24");
}

export function nextWorkingDay(calendar: Calendar, after: Day): Day {
  let day = calendar.nextTradingDay(after);
  while (isPublicHoliday(day)) day = calendar.nextTradingDay(day);
  return day;
}

/** The latest that the next working day can be, in a year whose rest days the calendar does not hold. */
export function latestNextWorkingDay(calendar: Calendar, after: Day): Day {
  let day = nextWorkingDay(calendar, after);
  while (!calendar.covers(day) && mayBeRestDay(day)) day = nextWorkingDay(calendar, day);
  return day;
}
