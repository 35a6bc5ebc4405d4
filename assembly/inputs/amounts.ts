import { INVALID, Quantity, Value } from "../base/amount";
import { Event, Kind, ReportCells, RowStyle } from "../generated/layout";

/** The quantities of a row, which may give the order's total where an event gives what is open or traded. */
export class Amounts {
  @inline static areTotals(report: ReportCells): bool {
    return (report.style & RowStyle.Totals) !== 0 || (report.fillQty | report.leavesQty | report.cumQty) !== 0;
  }

  /** The total less what has traded. */
  @inline static unfilled(event: Event, report: ReportCells): u64 {
    return Quantity.isValid(event.qty) ? Quantity.less(event.qty, Quantity.pieces(report.cumQty)) : event.qty;
  }

  /** What an entry, a modification or a restatement leaves open. */
  static open(event: Event, report: ReportCells): u64 {
    if (event.event !== Kind.New) return Value.coalesce(report.leavesQty, Amounts.unfilled(event, report));
    if (event.qty !== 0 || report.leavesQty === 0) return event.qty;
    const total = Quantity.pieces(report.leavesQty) + Quantity.pieces(Value.coalesce(report.cumQty, report.fillQty));
    return Quantity.isValid(total) ? total : INVALID;
  }

  /** Of a fill, or of its reversal or correction. */
  @inline static traded(event: Event, report: ReportCells): u64 {
    return report.style & RowStyle.Export ? report.fillQty : Value.coalesce(report.fillQty, event.qty);
  }
}
