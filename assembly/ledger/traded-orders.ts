import { MARK, Quantity, Value } from "../base/amount";
import { checkIceberg } from "../checks/size";
import { Event, Finding, Flag, InstrumentRules, OpenOrder, OrderFlag, Type } from "../generated/layout";
import { LastCheck } from "./check-details";

// What an order has traded can excuse its modification. These run only once the plain checks have found a fault.

const ICEBERG_FINDINGS =
  Finding.ICEBERG_PEAK_INVALID | Finding.ICEBERG_PEAK_TOO_SMALL | Finding.ICEBERG_TOTAL_TOO_SMALL;
export const EXCUSABLE_FINDINGS = ICEBERG_FINDINGS | Finding.QTY_INVALID;

/** `order` may be null. `rowQty` and `rowAskQty` are as written, before the event inherited its blank cells. */
export function excuseTraded(
  event: Event,
  order: OpenOrder,
  rules: InstrumentRules,
  rowQty: u64,
  rowAskQty: u64,
  findings: u64,
): u64 {
  if (event.type === Type.Iceberg) return recheckIceberg(event, order, rules, findings);
  return order && event.type === Type.Quote
    ? excuseEmptySides(event, order, rules, rowQty, rowAskQty, findings)
    : findings;
}

/** A modified iceberg's total is its open plus its executed quantity. */
function recheckIceberg(event: Event, order: OpenOrder, rules: InstrumentRules, findings: u64): u64 {
  const executed = order ? order.details.executedQty : 0;
  LastCheck.checkDetails.executedQty = executed;
  if (!(findings & ICEBERG_FINDINGS) || !Quantity.isValid(event.qty)) return findings;
  return (findings & ~ICEBERG_FINDINGS) | checkIceberg(event, saturatingSum(event.qty, executed), rules);
}

export function saturatingSum(first: u64, second: u64): u64 {
  return min<u64>(first + second, i64.MAX_VALUE);
}

/** A side of a quote that is empty already may stay so. */
function excuseEmptySides(
  event: Event,
  order: OpenOrder,
  rules: InstrumentRules,
  rowQty: u64,
  rowAskQty: u64,
  findings: u64,
): u64 {
  if (!rules.emptyQuotes && !(order.flags & (Flag.Filled | OrderFlag.EntryFinal))) return findings;
  const askBefore = order.details.askQty;
  const rowAsk = askBefore === 0 ? Value.coalesce(rowAskQty, rowQty) : rowAskQty;
  const isSound =
    isSideSound(event, rules, rowQty, order.qty) &&
    isSideSound(event, rules, rowAsk, Value.coalesce(askBefore, order.qty));
  return isSound ? findings & ~Finding.QTY_INVALID : findings;
}

function isSideSound(event: Event, rules: InstrumentRules, written: u64, before: u64): bool {
  if (written === 0) return before !== 0 || (event.flags & Flag.Partial) !== 0;
  if (written !== MARK) return Quantity.isValid(written);
  return rules.emptyQuotes || (before !== 0 && !Quantity.isValid(before));
}
