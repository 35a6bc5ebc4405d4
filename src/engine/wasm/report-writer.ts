import {
  REPORT_COLUMN_KINDS,
  REPORT_COLUMNS,
  type ReportColumn,
  type ReportTexts,
  ROW_KINDS,
} from "../../model/report-fields.js";
import type { VenueCodes } from "../venue-codes.js";
import { wordCode } from "./bits.js";
import { Reader, SIZES } from "./constants.js";
import type { Kernel } from "./instance.js";
import { EVENT, RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";

export const REPORT_CELLS = offsetsOf(RECORDS.ReportCells);
const REPORT_IDS = offsetsOf(RECORDS.ReportIds);

const TARGETS: Record<ReportColumn, number> = {
  ...REPORT_CELLS,
  origOrderId: SIZES.REPORT_PLANE_BYTES + REPORT_IDS.origOrderId,
  execId: SIZES.REPORT_PLANE_BYTES + REPORT_IDS.execId,
};

/** How a report column is read, and where it lies from the start of the event's report cells. */
export function reportSlotOf(column: ReportColumn): { reader: number; target: number } {
  const readers = { price: Reader.Price, quantity: Reader.Quantity, text: Reader.Word, word: Reader.Word };
  return {
    reader: column.endsWith("Id") ? Reader.OrderId : readers[REPORT_COLUMN_KINDS[column]],
    target: TARGETS[column],
  };
}

/** The code of a venue or of an order's status. */
export function reportCodeOf(column: ReportColumn, text: string, venues: VenueCodes): number {
  return column === "ordStatus" ? wordCode(ROW_KINDS, text) : venues.codeOf(text);
}

/** Fills the report cells of an event that has been written. The texts are as `readReport` gives them. */
export function writeReport(
  kernel: Kernel,
  event: number,
  cells: number,
  report: ReportTexts,
  venues: VenueCodes,
  nanoseconds = 0,
): void {
  const { calls } = kernel;
  calls.clearReport(cells);
  if (report.kind) kernel.bytes[event + EVENT.event] = wordCode(ROW_KINDS, report.kind);
  kernel.bytes[cells + REPORT_CELLS.style] = report.style ?? 0;
  kernel.setU32(cells + REPORT_CELLS.nanoseconds, nanoseconds);
  for (const column of REPORT_COLUMNS) {
    const text = report[column];
    if (text === undefined) continue;
    const { reader, target } = reportSlotOf(column);
    if (reader === Reader.OrderId) calls.putOrderId(cells + target, kernel.putText(text));
    else if (reader === Reader.Word) kernel.bytes[cells + target] = reportCodeOf(column, text, venues);
    else calls.putAmount(cells, reader, target, kernel.putText(text));
  }
}
