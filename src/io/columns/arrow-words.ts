import { InputError, OrderError, quote } from "../../model/errors.js";
import type { InputMaps } from "../../model/input-maps.js";
import { isBlank } from "../../model/read-order.js";
import { planOf } from "../events/event-log.js";
import { lacksFillQuantity, logRowOf, NO_FILL_QUANTITY, SKIPPED_ROW } from "../events/event-row.js";
import { hasWords, readWord, SKIP_ROW } from "../events/event-words.js";
import { COLUMN_KINDS, SCORED_LOG } from "../events/report-columns.js";
import { Unreadable } from "../table/cells.js";
import { ColumnMatcher } from "../table/header.js";
import { inZone } from "../table/time-zone.js";
import { isTimeOfDay, readDate, readTime, timeOn } from "../table/times.js";
import type { EventLogPlan, LogColumn, LogRow } from "../types.js";
import type { Column } from "./types.js";

// How an Arrow table's headings and words become ours, by the same rules as a CSV file's.

const FILE = "columns";

/** Stands for a value that only a whole row can settle. No reader of a column takes it. */
class Unsettled {
  constructor(readonly value: unknown) {}
}

export function planHeadings(headings: string[], maps: InputMaps): { plan: EventLogPlan; ignored: string[] } {
  const matcher = new ColumnMatcher(SCORED_LOG, maps);
  let columns: (LogColumn | null)[];
  try {
    columns = matcher.assign(headings, FILE, 0);
  } catch (error) {
    throw error instanceof InputError ? new OrderError(FILE, error.problem) : error;
  }
  const syntax = { file: FILE, delimiter: 0, dataOffset: 0, dataLine: 1, encoding: undefined, dateOrder: undefined };
  const plan = planOf({ ...syntax, decimal: "canonical", idsAsText: true, columns, headings }, { values: maps.values });
  return { plan, ignored: headings.filter((name, at) => !plan.columns[at] && !matcher.isIgnoredOnPurpose(name)) };
}

/** Turns a column's value into what an event's field would hold. */
export function translatorOf(field: Column["field"], plan: EventLogPlan): (value: unknown) => unknown {
  const kind = COLUMN_KINDS[field];
  if (kind === "time") return (value) => (typeof value === "string" ? timeOf(value.trim(), plan) : value);
  if (kind === "date")
    return (value) => (typeof value === "string" ? orElse(readDate(value, undefined), value) : value);
  if (!hasWords(field)) return (value) => value;
  const words = new Map<unknown, unknown>();
  return (value) => {
    if (isBlank(value) || typeof value === "boolean") return value;
    if (!words.has(value)) words.set(value, wordOf(field, String(value).trim(), plan));
    return words.get(value);
  };
}

const orElse = (read: string | Unreadable, given: string): string => (read instanceof Unreadable ? given : read);

function timeOf(text: string, { timeZone }: EventLogPlan): string {
  const time = orElse(readTime(text, undefined), text);
  return timeZone === undefined ? time : inZone(time, () => 0);
}

function wordOf(field: Column["field"], cell: string, plan: EventLogPlan): unknown {
  const word = readWord(field, cell, plan);
  if (word instanceof Unreadable) return new Unsettled(new OrderError(field, `${quote(cell)} ${word.reason}`));
  if (word === SKIP_ROW) return new Unsettled(word);
  return COLUMN_KINDS[field] === "flag" && word !== "" ? word === "true" : word;
}

/** One row, from its translated values and its cell in a date column. */
export function tableRowOf(translated: Record<string, unknown>, date: unknown, plan: EventLogPlan): LogRow {
  const given = Object.entries(translated)
    .map(([field, value]) => [field, value instanceof Unsettled ? value.value : value] as const)
    .filter(([, value]) => !isBlank(value));
  if (given.some(([, value]) => value === SKIP_ROW)) return SKIPPED_ROW;
  for (const [, value] of given) if (value instanceof OrderError) throw value;
  const values = Object.fromEntries(given);
  if (typeof date === "string" && typeof values.time === "string" && isTimeOfDay(values.time)) {
    values.time = timeOf(orElse(timeOn(date, values.time), values.time), plan);
  }
  if (lacksFillQuantity(values, plan.style)) throw new OrderError("fillQty", NO_FILL_QUANTITY);
  return logRowOf(values, plan.style);
}
