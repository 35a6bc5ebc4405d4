import { MARK, Quantity, Value } from "../base/amount";
import { Bits } from "../checks/sets";
import { Cause, Decoded, Execution, Fault, Message, Tag, Trait } from "../generated/layout";
import { Amount } from "./amounts";
import { Envelope } from "./envelope";
import { fail, putOff } from "./faults";
import { Ids } from "./ids";
import { Meaning } from "./meanings";
import { OrderFields } from "./order-fields";
import { Parts } from "./parts";
import { Field } from "./values";

const REQUESTS: u32 = (1 << Message.Entry) | (1 << Message.Replace) | (1 << Message.Cancel);
const ABOUT_ONE_ORDER: u32 = REQUESTS | (1 << Message.Report) | (1 << Message.Rejection);

/** A request or a report. The others may be about many orders. */
export function isAboutOneOrder(message: u32): bool {
  return Bits.has(ABOUT_ONE_ORDER, message);
}

/** All that a message about one order says, after its envelope. It needs nothing of earlier messages. */
export function decodeOrder(decoded: Decoded): void {
  const isReport = decoded.message >= Message.Report;
  Ids.read(Parts.venueId(decoded), Tag.OrderId);
  Ids.read(Parts.clOrdId(decoded), isReport ? Field.firstOf(Tag.ClOrdId, Tag.RejectedId) : Tag.ClOrdId);
  Ids.read(Parts.origClOrdId(decoded), Tag.OrigClOrdId);
  OrderFields.read(Parts.cells(decoded), isReport);
  if (isReport) Executions.read(decoded);
  decoded.scope = Envelope.readMember(decoded) | (Envelope.readInstrument() << 16);
}

class Executions {
  @inline static read(report: Decoded): void {
    const status = Meaning.fast(Tag.OrdStatus);
    report.filledQty = Amount.quantity(Tag.CumQty);
    report.leavesQty = Amount.quantity(Tag.LeavesQty);
    report.lastQty = Amount.quantity(Tag.LastQty);
    report.lastPrice = Amount.price(Tag.LastPx);
    report.execution = <u8>(report.message === Message.Rejection ? Execution.Reject : Executions.kind(report.lastQty));
    report.traits |= <u8>(u32(status === Execution.Cancel) * Trait.Cancelled);
    if (Field.has(Tag.QuoteId)) report.traits |= <u8>Trait.HasQuoteId;
    report.cause = <u8>Cause.Blank;
    if (Field.has(Tag.Cause)) readCause(report);
  }

  @inline static kind(lastQty: u64): u32 {
    const correction = Meaning.of(Tag.ExecTransType);
    if (correction !== Execution.Blank) return correction;
    if (!Field.has(Tag.ExecType))
      return Quantity.isValid(lastQty)
        ? Execution.Fill
        : Value.coalesce(Meaning.known(Tag.OrdStatus), Execution.Nothing);
    const execution = Value.coalesce(Meaning.fastKnown(Tag.ExecType), Execution.Nothing);
    if (execution !== Execution.Fill) return execution;
    if (lastQty === 0) fail(Fault.NoQuantity, Tag.LastQty);
    return lastQty === MARK ? Execution.Nothing : execution;
  }
}

function readCause(report: Decoded): void {
  report.cause = <u8>Meaning.of(Tag.Cause);
  report.traits |= <u8>Trait.HasCause;
  // The user is told of an unknown cause only if it does cancel an order.
  if (report.cause === Cause.Blank && (report.execution === Execution.Cancel || report.traits & Trait.Cancelled))
    putOff();
}
