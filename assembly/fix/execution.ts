import { INVALID, Quantity, Value } from "../base/amount";
import { Key } from "../base/key";
import { Cause, Decoded, Flag, FlagState, Reason, Tag, Trait } from "../generated/layout";
import { Orders } from "../ledger/orders";
import { noteUnknown } from "./faults";
import { day, session } from "./message-context";
import { keepType } from "./order-fields";
import { Parts } from "./parts";
import { Fact, Recent } from "./recent";
import { answer, Request } from "./requests";

export function sum(first: u64, second: u64): u64 {
  const total = Quantity.pieces(first) + Quantity.pieces(second);
  return Quantity.isValid(total) ? total : INVALID;
}

/** What the events of a report take from it. */
export class Report {
  @inline static isCancelled(report: Decoded): bool {
    return (report.traits & Trait.Cancelled) !== 0;
  }

  @inline static unfilledQty(report: Decoded): u64 {
    return Quantity.isValid(report.qty) ? Quantity.less(report.qty, Quantity.pieces(report.filledQty)) : 0;
  }

  /** A cancelled order leaves nothing, whatever was open before. */
  @inline static openQty(report: Decoded): u64 {
    return report.leavesQty !== 0 && !Report.isCancelled(report) ? report.leavesQty : Report.unfilledQty(report);
  }

  @inline static enteredQty(report: Decoded): u64 {
    if (report.qty !== 0 || report.leavesQty === 0) return report.qty;
    return sum(report.leavesQty, Value.coalesce(report.filledQty, report.lastQty));
  }

  /** Only requests carry the flag, so its absence proves nothing. */
  @inline static doubtLiquidityFlag(report: Decoded): void {
    report.liquidityProvision = <u8>Value.coalesce<u32>(report.liquidityProvision, FlagState.Unknown);
  }

  /** The fingerprint of its ExecID, or 0. */
  @inline static tradeId(report: Decoded): u64 {
    return report.traits & Trait.HasContentId ? report.idFingerprint : 0;
  }

  /** For a report whose cells name its order. A mass cancel's report may list that order later. */
  @inline static rememberCancel(report: Decoded): void {
    const clOrdId = Key.isBlank(Parts.origClOrdId(report)) ? Parts.clOrdId(report) : Parts.origClOrdId(report);
    Recent.remember(Fact.CancelledByOrderId, Parts.orderId(report), report.scope & 0xffff);
    Recent.remember(Fact.CancelledByClOrdId, clOrdId, session);
  }

  /** Blank leaves it to the order's validity. */
  @inline static cancelReason(report: Decoded): u32 {
    if (!(report.traits & Trait.HasCause)) return Reason.Blank;
    if (report.cause !== Cause.Blank) return report.cause <= Cause.Expired ? report.cause : Reason.Blank;
    noteUnknown(Tag.Cause);
    return Reason.Member;
  }
}

/** Fills the report's blanks from its request. It gives the flags of the event that the request asked for. */
export function fillFrom(report: Decoded, request: Request): u32 {
  keepType(Parts.cells(report), request.type);
  Orders.inherit(Parts.cells(report), request, day);
  const flags = Flag.Validated | (request.wasCounted ? Flag.Quiet : 0);
  answer(request);
  return flags;
}
