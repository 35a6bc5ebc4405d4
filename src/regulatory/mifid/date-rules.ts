import type { Severity } from "../../model/codes.js";
import { type Day, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import { budapestOffsetSeconds, secondOf } from "../../model/time.js";
import type { Calendar } from "../../rules/calendar.js";
import type { RecordCheck } from "../record-check.js";
import { dayOfField, type MifidField } from "./fields.js";
import { latestNextWorkingDay, nextWorkingDay } from "./working-days.js";

type Check = RecordCheck<MifidField>;

const HOUR = 3600;
const NOT_BEFORE_THE_TRADE = ["aiiExpiry", "maturityDate", "settlementDate", "reportDate"] as const;

/** `lateness` is the severity of a late report. */
export function checkDates(check: Check, calendar: Calendar, lateness: Severity): void {
  const tradeDay = dayOfField(check.value("tradeDate"));
  if (tradeDay === undefined) return;
  checkOffset(check, tradeDay);
  for (const field of NOT_BEFORE_THE_TRADE) {
    const day = dayOfField(check.value(field));
    if (day !== undefined && day < tradeDay) check.conflict(field, `is before the trade date, ${isoDate(tradeDay)}`);
  }
  // A report is cancelled whenever its error comes to light.
  if (check.value("cancellation") === "") checkDeadline(check, tradeDay, calendar, lateness);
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
