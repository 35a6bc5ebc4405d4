import { MARK, Quantity, Value } from "../base/amount";
import { Key } from "../base/key";
import { Bits } from "../checks/sets";
import { Cause, Decoded, Execution, Fault, Message, Tag, Trait } from "../generated/layout";
import { Amount } from "./amounts";
import { Envelope } from "./envelope";
import { fail, rereadInOrder } from "./faults";
import { Fingerprint } from "./fingerprint";
import { Ids } from "./ids";
import { Meaning } from "./meanings";
import { OrderFields } from "./order-fields";
import { Parts } from "./parts";
import { Field } from "./values";

const REQUESTS: u32 = (1 << Message.Entry) | (1 << Message.Replace) | (1 << Message.Cancel);
const ABOUT_ONE_ORDER: u32 = REQUESTS | (1 << Message.Report) | (1 << Message.Rejection);
/** Executions that are what ExecType says, whatever the order's status. */
const SELF_EVIDENT: u32 =
  (1 << Execution.New) |
  (1 << Execution.Replace) |
  (1 << Execution.Cancel) |
  (1 << Execution.Expire) |
  (1 << Execution.DoneForDay) |
  (1 << Execution.Trigger) |
  (1 << Execution.Reject) |
  (1 << Execution.Nothing);

/** A request or a report. The others may be about many orders. */
export function isAboutOneOrder(message: u32): bool {
  return Bits.has(ABOUT_ONE_ORDER, message);
}

/** All that a message about one order says, after its envelope. It needs nothing of earlier messages. */
export function decodeOrder(decoded: Decoded): void {
  const isReport = decoded.message >= Message.Report;
  Ids.read(Parts.orderId(decoded), Tag.OrderId);
  decoded.hasOrderId = !Key.isBlank(Parts.orderId(decoded));
  Ids.read(Parts.clOrdId(decoded), isReport ? Field.firstOf(Tag.ClOrdId, Tag.RejectedId) : Tag.ClOrdId);
  Ids.read(Parts.origClOrdId(decoded), Tag.OrigClOrdId);
  OrderFields.read(Parts.cells(decoded), isReport);
  if (isReport) Executions.read(decoded);
  if (Fingerprint.hasContentId(decoded.message)) Fingerprint.byContent(decoded);
  decoded.scope = Envelope.readMember(decoded) | (Envelope.readInstrument() << 16);
}

class Executions {
  @inline static read(report: Decoded): void {
    const status = Meaning.fast(Tag.OrdStatus);
    report.filledQty = Amount.quantity(Tag.CumQty);
    report.leavesQty = Amount.quantity(Tag.LeavesQty);
    report.lastQty = Amount.quantity(Tag.LastQty);
    report.lastPrice = Amount.price(Tag.LastPx);
    const stated = report.message === Message.Rejection ? Execution.Reject : Executions.stated(report.lastQty);
    report.execution = <u8>(Bits.has(SELF_EVIDENT, stated) ? stated : interpret(report, stated, status));
    report.isRejected = status === Execution.Reject;
    report.traits |= <u8>(u32(status === Execution.Cancel) * Trait.Cancelled);
    if (Field.has(Tag.QuoteId)) report.traits |= <u8>Trait.HasQuoteId;
    report.cause = <u8>Cause.Blank;
    if (Field.has(Tag.Cause)) readCause(report);
  }

  /** Blank for an ExecType that is not known. */
  @inline static stated(lastQty: u64): u32 {
    const correction = Meaning.of(Tag.ExecTransType);
    if (correction !== Execution.Blank) return correction;
    if (Field.has(Tag.ExecType)) return Meaning.fastKnown(Tag.ExecType);
    return Quantity.isValid(lastQty) ? Execution.Fill : Value.coalesce(Meaning.known(Tag.OrdStatus), Execution.Nothing);
  }
}

/** What a report does, where its status and quantities have a say. */
function interpret(report: Decoded, stated: u32, status: u32): u32 {
  if (stated === Execution.Restate) return status === Execution.Cancel ? Execution.Cancel : stated;
  if (stated === Execution.Bust || stated === Execution.Correction) {
    // Its ExecRefID is read when it is applied.
    rereadInOrder();
    return stated;
  }
  if (status === Execution.New && ((report.lastQty | report.filledQty) & ~MARK) === 0)
    return stated === Execution.Status ? stated : Execution.Acknowledge;
  if (stated !== Execution.Fill || report.lastQty === MARK) return Execution.Nothing;
  if (report.lastQty === 0) fail(Fault.NoQuantity, Tag.LastQty);
  if (status === Execution.Expire) report.traits |= <u8>(Trait.Cancelled | Trait.Expired);
  return stated;
}

function readCause(report: Decoded): void {
  report.cause = <u8>Meaning.of(Tag.Cause);
  report.traits |= <u8>Trait.HasCause;
  // The user is told of an unknown cause only if it does cancel an order.
  if (report.cause === Cause.Blank && (report.execution === Execution.Cancel || report.traits & Trait.Cancelled))
    rereadInOrder();
}
