import { Either, INVALID, MARK, Quantity } from "../base/amount";
import { Key, setKey } from "../base/key";
import {
  Ask,
  Cause,
  Execution,
  Fault,
  Flag,
  FlagState,
  Keyed,
  Kind,
  Message,
  OpenOrder,
  QUOTE_ID,
  QUOTE_ID_BYTES,
  Reason,
  Tag,
} from "../generated/layout";
import { findAlias } from "../ledger/aliases";
import { Orders } from "../ledger/orders";
import { day, emit } from "./envelope";
import { wasMassCancelled } from "./history";
import { keepType, readOrderFields } from "./order-fields";
import { answer, findRequest, markReported, Request } from "./requests";
import { aliasedOrder, copyOfCells, currentOrder, identify, readNames, readScope, rename, Subject } from "./subject";
import { Field, fail, hasFailed, knownMeaning, priceIn, quantityIn } from "./values";

let cause: u32 = Cause.Blank;
let filledQty: u64 = 0;
let leavesQty: u64 = 0;
let lastQty: u64 = 0;
let lastPrice: u64 = 0;
/** For the entry or modification that the report's request asked for. */
let entryFlags: u32 = 0;
let modificationFlags: u32 = 0;

/** One report can stand for several events. False if it stands for none. */
export function takeReport(message: u32): bool {
  readNames(Field.firstOf(Tag.ClOrdId, Tag.RejectedId));
  readOrderFields(Subject.cells, true);
  readExecutionFields();
  const execution = message === Message.Rejection ? Execution.Reject : executionOf();
  const isEntry = execution === Execution.New || (cause === Cause.Added && !Key.isBlank(Subject.venueId));
  const aliased = isEntry ? changetype<OpenOrder>(0) : aliasedOrder(0);
  let request = findRequest(Subject.name);
  if (!request && !aliased) request = findRequest(Subject.formerName);
  const scope = readScope(aliased ? aliased.scope : request ? request.book : 0);
  const counts = execution !== Execution.Nothing && execution !== Execution.Reversal;
  if (scope >> 16 === 0 && counts && execution !== Execution.Reject) fail(Fault.NoInstrument, Tag.Symbol);
  if (hasFailed()) return false;

  if (message === Message.Report) {
    markReported(scope & 0xffff, day);
    if (request) markReported(request.book & 0x7fff, request.day);
  }
  if (!counts || scope >> 16 === 0) return false;
  let order = identify(scope, 0, !isEntry);
  if (!order && execution === Execution.Fill && Field.has(Tag.QuoteId)) order = takeQuote();
  const requested = request ? request.isEntry : false;
  entryFlags = modificationFlags = 0;
  if (request) fillFrom(request);
  if (order) keepType(Subject.cells, order.type);
  return emitEvents(execution, order, requested);
}

function readExecutionFields(): void {
  cause = Field.meaning(Tag.Cause);
  filledQty = quantityIn(Tag.CumQty);
  leavesQty = quantityIn(Tag.LeavesQty);
  lastQty = quantityIn(Tag.LastQty);
  lastPrice = priceIn(Tag.LastPx);
}

function executionOf(): u32 {
  const correction = Field.meaning(Tag.ExecTransType);
  if (correction !== Execution.Blank) return correction;
  if (!Field.has(Tag.ExecType))
    return Quantity.isValid(lastQty) ? Execution.Fill : Either.of(knownMeaning(Tag.OrdStatus), Execution.Nothing);
  const execution = Either.of(knownMeaning(Tag.ExecType), Execution.Nothing);
  if (execution !== Execution.Fill) return execution;
  if (lastQty === 0) fail(Fault.NoQuantity, Tag.LastQty);
  return lastQty === MARK ? Execution.Nothing : execution;
}

function takeQuote(): OpenOrder {
  setKey(changetype<Keyed>(Subject.cells), QUOTE_ID, QUOTE_ID_BYTES);
  // A quote goes by no ClOrdID.
  setKey(Subject.name, QUOTE_ID, 0);
  return currentOrder();
}

function fillFrom(request: Request): void {
  keepType(Subject.cells, request.type);
  Orders.inherit(Subject.cells, request, day);
  const flags = Flag.Validated | (request.wasCounted ? Flag.Quiet : 0);
  if (request.isEntry) entryFlags = flags;
  else modificationFlags = flags;
  answer(request);
}

function emitEvents(execution: u32, order: OpenOrder, requested: bool): bool {
  if (execution === Execution.Reject) {
    send(Kind.Reject, 0, 0);
    return true;
  }
  const cancelledAtOnce = cause - Cause.Ioc <= Cause.Boc - Cause.Ioc;
  const enters = execution === Execution.New || (!order && (requested || cause === Cause.Added || cancelledAtOnce));
  if (enters) sendEntry();
  const isOpen = enters || order !== changetype<OpenOrder>(0);
  if (execution === Execution.Fill) sendFill(order);
  else if (execution === Execution.Trigger) send(Kind.Trigger, isOpen ? 0 : openQty(), 0);
  else if (execution === Execution.Cancel || execution === Execution.Expire) {
    if (!isOpen && wasMassCancelled(changetype<Keyed>(Subject.cells), Subject.cells.scope)) return false;
    sendCancel(execution === Execution.Expire ? Reason.Expired : cancelReason(), isOpen);
  } else if (execution === Execution.Replace || cause === Cause.Replaced)
    send(Kind.Modify, openQty(), modificationFlags);
  else if (!enters && openQty() !== MARK) send(Kind.Restate, openQty(), 0);
  const alias = rename(0);
  if (alias && Quantity.isValid(filledQty)) alias.filledQty = filledQty;
  return true;
}

function send(kind: u32, qty: u64, flags: u32): void {
  const event = copyOfCells();
  event.qty = qty;
  event.flags |= <u8>flags;
  if (kind === Kind.Fill) event.price = lastPrice;
  emit(event, kind);
}

function sum(first: u64, second: u64): u64 {
  const total = Quantity.pieces(first) + Quantity.pieces(second);
  return Quantity.isValid(total) ? total : INVALID;
}

function unfilledQty(): u64 {
  return Quantity.isValid(Subject.cells.qty) ? Quantity.less(Subject.cells.qty, Quantity.pieces(filledQty)) : 0;
}

function isCancelled(): bool {
  return Field.meaning(Tag.OrdStatus) === Execution.Cancel;
}

/** A cancelled order leaves nothing, whatever was open before. */
function openQty(): u64 {
  return leavesQty !== 0 && !isCancelled() ? leavesQty : unfilledQty();
}

function sendEntry(): void {
  const cells = Subject.cells;
  if (cells.liquidityProvision === FlagState.Blank) cells.liquidityProvision = <u8>FlagState.Unknown;
  send(
    Kind.New,
    cells.qty !== 0 || leavesQty === 0 ? cells.qty : sum(leavesQty, Either.of(filledQty, lastQty)),
    entryFlags,
  );
}

function sendFill(before: OpenOrder): void {
  if (cause === Cause.Replaced && !isReplacedAlready(before)) {
    send(Kind.Modify, openQty() === 0 ? 0 : sum(openQty(), lastQty), modificationFlags);
  }
  const wasOpen = currentOrder() !== changetype<OpenOrder>(0);
  if (cause === Cause.Triggered) send(Kind.Trigger, wasOpen || openQty() === 0 ? 0 : sum(openQty(), lastQty), 0);
  send(Kind.Fill, lastQty, 0);
  if (isCancelled() && (!wasOpen || currentOrder())) sendCancel(cancelReason(), wasOpen);
}

/** A replacement that trades at several prices has a report for each. */
function isReplacedAlready(order: OpenOrder): bool {
  if (!order || Key.isBlank(Subject.formerName) || Key.same(Subject.name, Subject.formerName)) return false;
  const alias = findAlias(Subject.name);
  return alias ? alias.order === order : false;
}

/** Blank leaves it to the order's validity. */
function cancelReason(): u32 {
  if (!Field.has(Tag.Cause) || (cause !== Cause.Blank && cause <= Cause.Expired)) return cause;
  if (cause === Cause.Blank) Field.ask(Ask.Unknown, Tag.Cause);
  return cause === Cause.Blank ? Reason.Member : Reason.Blank;
}

function sendCancel(reason: u32, isOpen: bool): void {
  Subject.cells.reason = <u8>reason;
  send(Kind.Cancel, isOpen ? 0 : unfilledQty(), 0);
}
