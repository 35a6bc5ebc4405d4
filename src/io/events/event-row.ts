import { InputError } from "../../model/errors.js";
import { FIELD_KINDS, type Field, type OrderEvent } from "../../model/order.js";
import { cellError, checkCell, readCells, settle, splitRow, Unreadable } from "../table/cells.js";
import { readDecimal, readId, withoutPointZero } from "../table/numbers.js";
import { isTimeOfDay, readDate, readTime, timeOn } from "../table/times.js";
import type { EventLogPlan } from "../types.js";
import { hasWords, readWord } from "./event-words.js";

const REQUIRED: readonly Field[] = ["time", "member", "instrument", "event"];

/** One row's bytes, without its line end, as an event; `undefined` for a blank row or a repeated header. */
export function readEventRow(row: Uint8Array, line: number, plan: EventLogPlan): OrderEvent | undefined {
  const cells = readCells(row, line, plan);
  return cells && eventOf(cells, line, plan);
}

/**
 * What `readEventRow` makes of one raw cell of a column of words, flags, names or ids: "" for a blank, the plan's member
 * for a blank member, and `undefined` where it would throw.
 */
export function readWordCell(field: Field, cell: Uint8Array, plan: EventLogPlan): string | undefined {
  const { cells, fault } = splitRow(cell, plan);
  const [text = ""] = cells;
  if (fault || cells.length > 1) return undefined;
  try {
    checkCell(text, plan, 0, 0);
  } catch {
    return undefined;
  }
  const word = readField(field, text, plan);
  if (word instanceof Unreadable) return undefined;
  if (word !== "" || !REQUIRED.includes(field)) return word;
  return field === "member" ? plan.member : undefined;
}

export function eventOf(cells: readonly string[], line: number, plan: EventLogPlan): OrderEvent {
  const event: Partial<Record<Field, string | boolean>> = {};
  for (let index = 0; index < plan.columns.length; index++) {
    const field = plan.columns[index];
    const cell = cells[index] ?? "";
    if (!field || field === "date" || (cell === "" && plan.values[field] === undefined)) continue;
    checkCell(cell, plan, line, index);
    const read = field === "time" ? timeOf(cell, cells, line, plan) : readField(field, cell, plan);
    const value = settle(read, cell, plan, line, index);
    if (value !== "") event[field] = FIELD_KINDS[field] === "flag" ? value === "true" : value;
  }
  if (plan.member !== undefined) event.member ??= plan.member;
  const blank = REQUIRED.find((field) => event[field] === undefined);
  if (blank) throw blankError(blank, line, plan);
  return event as OrderEvent;
}

function readField(field: Field, cell: string, plan: EventLogPlan): string | Unreadable {
  switch (FIELD_KINDS[field]) {
    case "price":
    case "quantity":
    case "reference":
      return readDecimal(cell, plan.decimal);
    case "date":
      return readDate(cell, plan.dateOrder);
    default:
      if (hasWords(field)) return readWord(field, cell, plan);
      return readId(field === "orderId" ? cell : withoutPointZero(cell), plan.idsAsText);
  }
}

/** The date column is read only for a time cell that has no date of its own. */
function timeOf(cell: string, cells: readonly string[], line: number, plan: EventLogPlan): string | Unreadable {
  const index = plan.columns.indexOf("date");
  if (index < 0 || !isTimeOfDay(cell)) return readTime(cell, plan.dateOrder);
  const date = cells[index] ?? "";
  checkCell(date, plan, line, index);
  return timeOn(settle(readDate(date, plan.dateOrder), date, plan, line, index), cell);
}

function blankError(field: Field, line: number, plan: EventLogPlan): InputError {
  const index = plan.columns.indexOf(field);
  const problem = `the ${field} is missing; ${field === "member" ? "fill it in, or pass --member" : "every row needs one"}`;
  return index < 0
    ? new InputError({ file: plan.file, line, column: field }, problem)
    : cellError(plan, line, index, problem);
}
