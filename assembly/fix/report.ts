import { MARK } from "../base/amount";
import { Key, setKey } from "../base/key";
import {
  Cause,
  Execution,
  Fault,
  Keyed,
  Kind,
  Message,
  OpenOrder,
  QUOTE_ID,
  QUOTE_ID_BYTES,
  Reason,
  Tag,
  Trait,
} from "../generated/layout";
import { findNamed } from "../ledger/aliases";
import { fillFrom, Report, sum } from "./execution";
import { failForLackOf, hasFailed } from "./faults";
import { wasMassCancelled } from "./history";
import { day, emit } from "./message-context";
import { keepType } from "./order-fields";
import { findRequest, markReported } from "./requests";
import { aliasedOrder, copyOfCells, currentOrder, identify, rename, Subject, scopeGiven } from "./subject";

/** For the entry or modification that the report's request asked for. */
let entryFlags: u32 = 0;
let modificationFlags: u32 = 0;

/** One report can stand for several events. False if it stands for none. */
export function takeReport(): bool {
  const report = Subject.decoded;
  const execution: u32 = report.execution;
  const isEntry = execution === Execution.New || (report.cause === Cause.Added && !Key.isBlank(Subject.venueId));
  const aliased = isEntry ? changetype<OpenOrder>(0) : aliasedOrder(0);
  let request = findRequest(Subject.clOrdId);
  if (!request && !aliased) request = findRequest(Subject.origClOrdId);
  const scope = scopeGiven(aliased ? aliased.scope : request ? request.memberInstrument : 0);
  const counts = execution !== Execution.Nothing && execution !== Execution.Reversal;
  if (scope >> 16 === 0 && counts && execution !== Execution.Reject) failForLackOf(Fault.NoInstrument, Tag.Symbol);
  if (hasFailed()) return false;

  if (report.message === Message.Report) {
    markReported(scope & 0xffff, day);
    if (request) markReported(request.memberInstrument & 0x7fff, request.day);
  }
  if (!counts || scope >> 16 === 0) return false;
  let order = identify(scope, 0, !isEntry);
  if (!order && execution === Execution.Fill && report.traits & Trait.HasQuoteId) order = takeQuote();
  const requested = request ? request.isEntry : false;
  const flags = request ? fillFrom(report, request) : 0;
  entryFlags = requested ? flags : 0;
  modificationFlags = requested ? 0 : flags;
  if (order) keepType(Subject.cells, order.type);
  return emitEvents(execution, order, requested);
}

function takeQuote(): OpenOrder {
  setKey(changetype<Keyed>(Subject.cells), QUOTE_ID, QUOTE_ID_BYTES);
  // A quote goes by no ClOrdID.
  setKey(Subject.clOrdId, QUOTE_ID, 0);
  return currentOrder();
}

function emitEvents(execution: u32, order: OpenOrder, requested: bool): bool {
  if (execution === Execution.Reject) {
    send(Kind.Reject, 0, 0);
    return true;
  }
  const report = Subject.decoded;
  const cause: u32 = report.cause;
  const cancelledAtOnce = cause - Cause.Ioc <= Cause.Boc - Cause.Ioc;
  const enters = execution === Execution.New || (!order && (requested || cause === Cause.Added || cancelledAtOnce));
  if (enters) {
    Report.doubtLiquidityFlag(report);
    send(Kind.New, Report.enteredQty(report), entryFlags);
  }
  const isOpen = enters || order !== changetype<OpenOrder>(0);
  const openQty = Report.openQty(report);
  if (execution === Execution.Fill) sendFill(order, openQty);
  else if (execution === Execution.Trigger) send(Kind.Trigger, isOpen ? 0 : openQty, 0);
  else if (execution === Execution.Cancel || execution === Execution.Expire) {
    if (!isOpen && wasMassCancelled(changetype<Keyed>(Subject.cells), Subject.cells.scope)) return false;
    sendCancel(execution === Execution.Expire ? Reason.Expired : Report.cancelReason(report), isOpen);
  } else if (execution === Execution.Replace || cause === Cause.Replaced) send(Kind.Modify, openQty, modificationFlags);
  else if (!enters && openQty !== MARK) send(Kind.Restate, openQty, 0);
  rename(0, report.filledQty);
  return true;
}

function send(kind: u32, qty: u64, flags: u32): void {
  const event = copyOfCells();
  event.qty = qty;
  event.flags |= <u8>flags;
  if (kind === Kind.Fill) event.price = Subject.decoded.lastPrice;
  emit(event, kind);
}

function sendFill(before: OpenOrder, openQty: u64): void {
  const report = Subject.decoded;
  const qtyBefore = openQty === 0 ? 0 : sum(openQty, report.lastQty);
  if (report.cause === Cause.Replaced && !isReplacedAlready(before)) send(Kind.Modify, qtyBefore, modificationFlags);
  const wasOpen = currentOrder() !== changetype<OpenOrder>(0);
  if (report.cause === Cause.Triggered) send(Kind.Trigger, wasOpen ? 0 : qtyBefore, 0);
  send(Kind.Fill, report.lastQty, 0);
  if (Report.isCancelled(report) && (!wasOpen || currentOrder())) sendCancel(Report.cancelReason(report), wasOpen);
}

/** A replacement that trades at several prices has a report for each. */
function isReplacedAlready(order: OpenOrder): bool {
  if (!order || Key.isBlank(Subject.origClOrdId) || Key.same(Subject.clOrdId, Subject.origClOrdId)) return false;
  return findNamed(Subject.clOrdId) === order;
}

function sendCancel(reason: u32, isOpen: bool): void {
  Subject.cells.reason = <u8>reason;
  send(Kind.Cancel, isOpen ? 0 : Report.unfilledQty(Subject.decoded), 0);
}
