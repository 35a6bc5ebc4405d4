import { InputError, quote } from "../../model/errors.js";
import type { Field, OrderEvent } from "../../model/order.js";
import { isReportColumn, type ReportTexts, type RowKind, RowStyle } from "../../model/report-fields.js";
import { EVENT_KINDS, type EventKind } from "../../model/vocabulary.js";
import { dropZeroPrices } from "../../model/zero-prices.js";
import { cellError, checkCell, readCells, settle, splitRow, Unreadable } from "../table/cells.js";
import { readDecimal, readId, withoutPointZero } from "../table/numbers.js";
import { inZone, timeZoneNamed } from "../table/time-zone.js";
import { isTimeOfDay, readDate, readTime, timeOn } from "../table/times.js";
import type { EventLogPlan, LogColumn, LogRow } from "../types.js";
import { hasWords, readWord, SKIP_ROW, wordsOf } from "./event-words.js";
import { COLUMN_KINDS } from "./report-columns.js";

export type ReadColumn = Exclude<LogColumn, "date">;

const REQUIRED: readonly LogColumn[] = ["time", "member", "instrument", "event"];
const ORDER_IDS: readonly LogColumn[] = ["orderId", "origOrderId", "clOrdId", "execId"];
export const SKIPPED_ROW = { event: {} as OrderEvent, report: { kind: "skip" } } as const;
export const NO_FILL_QUANTITY = "a fill needs its own quantity, since the order's is a total; export LastQty too";

/** A word or a column that is not known. The configuration's maps can settle it. */
export class UnmappedError extends InputError {}

/** One row's bytes, without its line end, as an event; `undefined` for a blank row or a repeated header. */
export function readEventRow(row: Uint8Array, line: number, plan: EventLogPlan): LogRow | undefined {
  const cells = readCells(row, line, plan);
  return cells && rowOf(cells, line, plan);
}

/**
 * What `readEventRow` makes of one raw cell of a column of words, flags, names or ids: "" for a blank, the plan's member
 * for a blank member, and `undefined` where it would throw.
 */
export function readWordCell(column: ReadColumn, cell: Uint8Array, plan: EventLogPlan): string | undefined {
  const { cells, fault } = splitRow(cell, plan);
  const [text = ""] = cells;
  return fault || cells.length > 1 ? undefined : readWordText(column, text, plan);
}

/** The same, for a cell that is decoded and trimmed. */
export function readWordText(column: ReadColumn, text: string, plan: EventLogPlan): string | undefined {
  try {
    checkCell(text, plan, 0, 0);
  } catch {
    return undefined;
  }
  const word = readField(column, text, plan);
  if (word instanceof Unreadable) return undefined;
  if (word !== "" || !REQUIRED.includes(column)) return word;
  return column === "member" ? plan.member : undefined;
}

export function rowOf(cells: readonly string[], line: number, plan: EventLogPlan): LogRow {
  if (isSkipped(cells, plan)) return SKIPPED_ROW;
  const values: Partial<Record<ReadColumn, unknown>> = {};
  for (let index = 0; index < plan.columns.length; index++) {
    const column = plan.columns[index];
    const cell = cells[index] ?? "";
    if (!column || column === "date" || (cell === "" && plan.values[column] === undefined)) continue;
    checkCell(cell, plan, line, index);
    const read = column === "time" ? timeOf(cell, cells, line, plan) : readField(column, cell, plan);
    if (read instanceof Unreadable && wordsOf(column)) {
      const error = cellError(plan, line, index, `${quote(cell)} ${read.reason}`);
      throw new UnmappedError(error, error.problem);
    }
    const value = settle(read, cell, plan, line, index);
    if (value !== "") values[column] = COLUMN_KINDS[column] === "flag" ? value === "true" : value;
  }
  if (plan.member !== undefined) values.member ??= plan.member;
  const isLacking = (column: LogColumn): boolean =>
    values[column as Field] === undefined && !(column === "instrument" && values.event === "mass_cancel");
  const blank = REQUIRED.find(isLacking);
  if (blank) throw blankError(blank, line, plan);
  if (lacksFillQuantity(values, plan.style)) throw noFillQty(line, plan);
  return logRowOf(values, plan.style);
}

export function lacksFillQuantity(values: Partial<Record<ReadColumn, unknown>>, style: number): boolean {
  const isFill = values.event === "fill" && values.ordStatus !== "new";
  return (style & RowStyle.Export) !== 0 && isFill && values.fillQty === undefined;
}

/** A skipped row need not be readable. */
function isSkipped(cells: readonly string[], { columns, values }: EventLogPlan): boolean {
  return columns.some(
    (column, index) => column && values[column] && readWord(column, cells[index] ?? "", { values }) === SKIP_ROW,
  );
}

/** Parts the values of a row into an event and what only a table can say. It takes `values` for the event. */
export function logRowOf(values: Partial<Record<ReadColumn, unknown>>, style: number): LogRow {
  if (dropZeroPrices(values, (style & RowStyle.Export) !== 0)) values.event = "modify_to_zero";
  let report: ReportTexts | undefined = style === 0 ? undefined : { style };
  for (const column in values) {
    if (!isReportColumn(column)) continue;
    report = { ...report, [column]: values[column] };
    delete values[column];
  }
  const kind = values.event as RowKind;
  if (kind !== undefined && !EVENT_KINDS.includes(kind as EventKind)) {
    report = { ...report, kind };
    values.event = nearestEvent(kind);
  }
  return { event: values as OrderEvent, report };
}

function nearestEvent(kind: RowKind): EventKind {
  if (kind === "modify_to_zero") return "modify";
  return kind === "no_effect" || kind === "ended_entry" ? "reject" : "cancel";
}

function readField(column: ReadColumn, cell: string, plan: EventLogPlan): string | Unreadable {
  switch (COLUMN_KINDS[column]) {
    case "price":
    case "quantity":
    case "reference":
      return readDecimal(cell, plan.decimal);
    case "date":
      return readDate(cell, plan.dateOrder);
    default:
      if (hasWords(column)) return readWord(column, cell, plan);
      return readId(ORDER_IDS.includes(column) ? cell : withoutPointZero(cell), plan.idsAsText);
  }
}

function timeOf(cell: string, cells: readonly string[], line: number, plan: EventLogPlan): string | Unreadable {
  const time = writtenTimeOf(cell, cells, line, plan);
  if (plan.timeZone === undefined || time instanceof Unreadable) return time;
  return inZone(time, timeZoneNamed(plan.timeZone, plan.file));
}

/** The date column is read only for a time cell that has no date of its own. */
function writtenTimeOf(cell: string, cells: readonly string[], line: number, plan: EventLogPlan): string | Unreadable {
  const index = plan.columns.indexOf("date");
  if (index < 0 || !isTimeOfDay(cell)) return readTime(cell, plan.dateOrder);
  const date = cells[index] ?? "";
  checkCell(date, plan, line, index);
  return timeOn(settle(readDate(date, plan.dateOrder), date, plan, line, index), cell);
}

function blankError(column: LogColumn, line: number, plan: EventLogPlan): InputError {
  const index = plan.columns.indexOf(column);
  const problem = `the ${column} is missing; ${column === "member" ? "fill it in, or pass --member" : "every row needs one"}`;
  return index < 0
    ? new UnmappedError({ file: plan.file, line, column }, problem)
    : cellError(plan, line, index, problem);
}

function noFillQty(line: number, plan: EventLogPlan): InputError {
  const index = plan.columns.indexOf("fillQty");
  if (index < 0) return new InputError({ file: plan.file, line }, NO_FILL_QUANTITY);
  return cellError(plan, line, index, NO_FILL_QUANTITY);
}
