import type { Severity } from "../../model/codes.js";
import { type Day, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import { budapestOffsetSeconds, budapestTime, secondOf } from "../../model/time.js";
import { type Calendar, dayOfValid } from "../../rules/calendar.js";
import type { RecordCheck } from "../record-check.js";
import { dayOfField, type MifidField } from "./fields.js";
import { isBse } from "./party-rules.js";
import { latestNextWorkingDay, nextWorkingDay } from "./working-days.js";

type Check = RecordCheck<MifidField>;

const HOUR = 3600;
const FIRST_DAY_OF_MIFIR = dayOfValid("2018-01-03");
/** Assumed: today's hours, with more than an hour to spare at each end. */
const [EARLIEST_HOUR, LATEST_HOUR] = [7, 19];
const NOT_BEFORE_THE_TRADE = ["aiiExpiry", "maturityDate", "settlementDate", "reportDate"] as const;

/** `lateness` is the severity of a late report. */
export function checkDates(check: Check, calendar: Calendar, lateness: Severity): void {
  const tradeDay = dayOfField(check.value("tradeDate"));
  if (tradeDay === undefined) return;
  checkOffset(check, tradeDay);
  checkPeriod(check, tradeDay);
  if (isBse(check.value("venue"))) checkExchangeWasOpen(check, tradeDay, calendar);
  for (const field of NOT_BEFORE_THE_TRADE) {
    const day = dayOfField(check.value(field));
    if (day !== undefined && day < tradeDay) check.conflict(field, `is before the trade date, ${isoDate(tradeDay)}`);
  }
  // A report is cancelled whenever its error comes to light.
  if (check.value("cancellation") === "") checkDeadline(check, tradeDay, calendar, lateness);
}

function checkPeriod(check: Check, tradeDay: Day): void {
  if (tradeDay > budapestTime(Date.now() / 1000).day) check.fault("tradeDate", "FIELD_INVALID", "is in the future");
  else if (tradeDay >= FIRST_DAY_OF_MIFIR) {
    const problem = `is after this layout's end; a trade from ${isoDate(FIRST_DAY_OF_MIFIR)} on is reported under MiFIR`;
    check.fault("tradeDate", "FIELD_INVALID", problem, "warn");
  }
}

/** Only warnings: the hours and the working Saturdays of those years are not in our sources. */
function checkExchangeWasOpen(check: Check, tradeDay: Day, calendar: Calendar): void {
  if (nextWorkingDay(calendar, tradeDay - 1) !== tradeDay) {
    check.conflict("tradeDate", "is a weekend or a holiday, when the exchange is closed; check the date", "warn");
  }
  const hour = Number(check.value("tradeTime")?.slice(0, 2));
  if (hour < EARLIEST_HOUR || hour >= LATEST_HOUR) {
    check.conflict("tradeTime", "is far outside the exchange's hours; check the time and its offset", "warn");
  }
}

function checkOffset(check: Check, tradeDay: Day): void {
  const time = check.value("tradeTime");
  if (!time) return;
  const offset = Number(time.slice(8));
  const actual = budapestOffsetSeconds(tradeDay * SECONDS_PER_DAY + secondOf(time.slice(0, 8)) - offset * HOUR) / HOUR;
  if (offset === actual) return;
  // The guide's own example has +01 in April, so winter time in summer is not refused.
  const severity = offset === 1 ? "warn" : "reject";
  check.fault("tradeTime", "TIME_OFFSET_WRONG", `is not Budapest time, which was UTC+0${actual} then`, severity);
}

function checkDeadline(check: Check, tradeDay: Day, calendar: Calendar, severity: Severity): void {
  const reportDay = dayOfField(check.value("reportDate"));
  if (reportDay === undefined || reportDay <= tradeDay + 1) return;
  const deadline = nextWorkingDay(calendar, tradeDay);
  if (reportDay <= deadline) return;
  const problem = `is after ${isoDate(deadline)}, the next working day after the trade`;
  if (reportDay > latestNextWorkingDay(calendar, tradeDay)) check.fault("reportDate", "REPORT_LATE", problem, severity);
  else check.fault("reportDate", "REPORT_LATE", `${problem}, unless that was a rest day`, "warn");
}
