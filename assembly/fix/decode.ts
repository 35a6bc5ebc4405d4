import { Either, MARK, Quantity } from "../base/amount";
import { Cause, Decoded, Execution, Fault, Message, Tag, Trait } from "../generated/layout";
import { Amount } from "./amounts";
import { Envelope } from "./envelope";
import { Ids } from "./ids";
import { readOrderFields } from "./order-fields";
import { Parts } from "./parts";
import { Field, fail } from "./values";

/** A request or a report. The others may be about many orders. */
export function isAboutOneOrder(message: u32): bool {
  return message - Message.Entry <= Message.Cancel - Message.Entry || message - Message.Report <= 1;
}

/** All that a message about one order says, after its envelope. It needs nothing of earlier messages. */
export function decodeOrder(decoded: Decoded): void {
  const isReport = decoded.message >= Message.Report;
  Ids.read(Parts.venueId(decoded), Tag.OrderId);
  Ids.read(Parts.name(decoded), isReport ? Field.firstOf(Tag.ClOrdId, Tag.RejectedId) : Tag.ClOrdId);
  Ids.read(Parts.formerName(decoded), Tag.OrigClOrdId);
  readOrderFields(Parts.cells(decoded), isReport);
  if (isReport) decodeExecution(decoded);
  decoded.scope = Envelope.readMember(decoded) | (Envelope.readInstrument() << 16);
}

function decodeExecution(report: Decoded): void {
  report.cause = <u8>Field.meaning(Tag.Cause);
  report.filledQty = Amount.quantity(Tag.CumQty);
  report.leavesQty = Amount.quantity(Tag.LeavesQty);
  report.lastQty = Amount.quantity(Tag.LastQty);
  report.lastPrice = Amount.price(Tag.LastPx);
  report.execution = <u8>(report.message === Message.Rejection ? Execution.Reject : executionOf(report.lastQty));
  report.traits |= <u8>(
    (u32(Field.meaning(Tag.OrdStatus) === Execution.Cancel) * Trait.Cancelled +
      u32(Field.has(Tag.Cause)) * Trait.HasCause +
      u32(Field.has(Tag.QuoteId)) * Trait.HasQuoteId)
  );
}

function executionOf(lastQty: u64): u32 {
  const correction = Field.meaning(Tag.ExecTransType);
  if (correction !== Execution.Blank) return correction;
  if (!Field.has(Tag.ExecType))
    return Quantity.isValid(lastQty) ? Execution.Fill : Either.of(Field.knownMeaning(Tag.OrdStatus), Execution.Nothing);
  const execution = Either.of(Field.knownMeaning(Tag.ExecType), Execution.Nothing);
  if (execution !== Execution.Fill) return execution;
  if (lastQty === 0) fail(Fault.NoQuantity, Tag.LastQty);
  return lastQty === MARK ? Execution.Nothing : execution;
}

/** If it does cancel an order, the user is told the value. */
export function mayCancelForUnknownCause(report: Decoded): bool {
  if (!(report.traits & Trait.HasCause) || report.cause !== Cause.Blank) return false;
  return report.execution === Execution.Cancel || (report.traits & Trait.Cancelled) !== 0;
}
