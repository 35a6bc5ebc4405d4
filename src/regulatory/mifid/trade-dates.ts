import { isTimeOfDay, timeOn } from "../../io/table/times.js";
import { type Day, isoDate, type LocalTime } from "../../model/days.js";
import { budapestOffsetSeconds, clockText, isoTime, parseTime } from "../../model/time.js";
import { dayOfValid } from "../../rules/calendar.js";
import type { MifidRecord } from "./fields.js";
import type { BuildContext, Trade } from "./trade.js";
import { nextWorkingDay } from "./working-days.js";

/** The EU's markets went from three days to two. */
const FIRST_DAY_OF_T2 = dayOfValid("2014-10-06");

export interface TradeTime extends LocalTime {
  /** Budapest's, as `+01`. */
  offset: string;
}

export function tradeTimeOf(trade: Trade): TradeTime | undefined {
  const iso = isoTimeOf(trade);
  const local = iso === undefined ? undefined : parseTime(iso);
  if (iso === undefined || !local) return undefined;
  // In the hour that autumn repeats, only the cell's own offset tells which of the two is meant.
  const hasZone = /(?:Z|[+-]\d\d:\d\d)$/.test(iso);
  const offset = hasZone ? `+0${budapestOffsetSeconds(Date.parse(iso) / 1000) / 3600}` : isoTime(local).slice(19, 22);
  return { ...local, offset };
}

function isoTimeOf(trade: Trade): string | undefined {
  const { row, check } = trade;
  const column = row.has("time") ? "time" : "date";
  check.require(column, "every trade has a date and a time");
  if (column === "date" || !isTimeOfDay(row.text("time"))) return check.read(column, () => row.time(column));
  check.require("date", "the time has no date of its own");
  const date = trade.cell("date", "date");
  const time = date && timeOn(date, row.text("time"));
  if (typeof time === "string") return time || undefined;
  check.fault("time", "FIELD_INVALID", time.reason);
  return undefined;
}

/** Fields 2, 3, 31 and 38. */
export function dateFields(
  trade: Trade,
  time: TradeTime | undefined,
  isContract: boolean,
  context: BuildContext,
): Partial<MifidRecord> {
  const settlementDate = trade.cell("settlementDate", "date");
  const reportDate = trade.cell("reportDate", "date") || context.defaults.reportDate;
  if (!time) return { settlementDate, reportDate };
  if (!reportDate) context.assume("the report date is taken to be the trade date; --report-date sets it");
  return {
    tradeDate: isoDate(time.day),
    tradeTime: clockText(time.second) + time.offset,
    settlementDate: settlementDate || usualSettlement(time.day, isContract, context),
    reportDate: reportDate || isoDate(time.day),
  };
}

/** A derivative contract has no usual cycle. */
function usualSettlement(tradeDay: Day, isContract: boolean, { catalog, defaults, assume }: BuildContext): string {
  const days = defaults.settlementDays ?? (tradeDay < FIRST_DAY_OF_T2 ? 3 : 2);
  if (defaults.settlementDays === undefined) {
    if (isContract) return "";
    assume(`settlement is taken to be ${days} working days after the trade; --settlement-days sets it`);
  }
  let day = tradeDay;
  for (let step = 0; step < days; step++) day = nextWorkingDay(catalog.calendar, day);
  return isoDate(day);
}
