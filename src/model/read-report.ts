import { compareDecimals, withoutSpareZeros } from "./decimal-text.js";
import { OrderError, quote } from "./errors.js";
import { MAX_PRICE, MAX_QTY } from "./limits.js";
import type { Field } from "./order.js";
import { asRecord, DECIMAL, isBlank, readAmountText, readOrderId, readText } from "./read-order.js";
import {
  REPORT_COLUMN_KINDS,
  REPORT_COLUMNS,
  REPORT_FIELDS,
  type ReportColumn,
  type ReportTexts,
} from "./report-fields.js";
import { dropZeroPrices, hasZeroPrice } from "./zero-prices.js";

/** An event without its report fields, which each engine has yet to read. */
export interface SplitEvent {
  event: unknown;
  report?: ReportTexts;
}

/** Takes the report fields, and prices of 0 that are blanks, out of a caller's event. That is not changed. */
export function splitReport(input: unknown): SplitEvent {
  const given = asRecord(input);
  if (!REPORT_FIELDS.some((field) => field in given) && !hasZeroPrice(given)) return { event: input };
  const { venue, execId, origOrderId, fillQty, fillPrice, leavesQty, ...event } = given;
  const kind = dropZeroPrices(event, false) ? "modify_to_zero" : undefined;
  return { event, report: readReport({ kind, venue, execId, origOrderId, fillQty, fillPrice, leavesQty }) };
}

/** Each cell as trimmed text. A malformed one is an `OrderError`. */
export function readReport(
  cells: Partial<Record<ReportColumn, unknown>> & Pick<ReportTexts, "kind" | "style">,
): ReportTexts {
  const report: ReportTexts = { kind: cells.kind, style: cells.style };
  for (const column of REPORT_COLUMNS) {
    const text = isBlank(cells[column]) ? "" : readCell(column, cells[column]);
    if (text !== "") report[column] = text;
  }
  return report;
}

function readCell(column: ReportColumn, value: unknown): string {
  const field = column as Field;
  const kind = REPORT_COLUMN_KINDS[column];
  if (column.endsWith("Id")) return readOrderId(value, field);
  if (kind === "text" || kind === "word") return readText(field, value);
  const text = readAmountText(field, value);
  if (text === "") return text;
  if (!DECIMAL.test(text)) throw new OrderError(column, `${quote(text)} is not a number; write one such as "27060.5"`);
  const most = kind === "price" ? MAX_PRICE : MAX_QTY;
  const [whole = "", decimals = ""] = text.replace(/^[-+]/, "").split(".");
  if (compareDecimals(withoutSpareZeros(whole, decimals), most) > 0)
    throw new OrderError(column, `${quote(text)} is too large; a ${kind} is at most ${most}`);
  return text;
}
