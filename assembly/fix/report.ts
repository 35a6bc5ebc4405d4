import { MARK, Quantity, Value } from "../base/amount";
import { Key, setKey } from "../base/key";
import {
  Cause,
  Execution,
  Fault,
  Flag,
  Keyed,
  Kind,
  Message,
  OpenOrder,
  Outcome,
  QUOTE_ID,
  QUOTE_ID_BYTES,
  Reason,
  Tag,
  Trait,
  Type,
  Validity,
  Venue,
} from "../generated/layout";
import { Aliases, findNamed } from "../ledger/aliases";
import { applyAmendment } from "../ledger/apply";
import { nameLatestTrade } from "../ledger/trades";
import { fillFrom, Report, sum } from "./execution";
import { failForLackOf, hasFailed } from "./faults";
import { Fingerprint, fingerprintOf } from "./fingerprint";
import { day, emit } from "./message-context";
import { keepType } from "./order-fields";
import { hasEndedElsewhere } from "./other-venues";
import { isQuotedElsewhere } from "./quote-history";
import { Fact, remember, remembers } from "./recent";
import { findRequest, markReported, Request } from "./requests";
import {
  aliasedOrder,
  closeUncounted,
  copyOfCells,
  currentOrder,
  identify,
  keepApartFromOtherSessions,
  rename,
  Subject,
  scopeGiven,
} from "./subject";

/** What a report's request has asked for: a kind of event, and above it the flags that this event gets. */
type Asked = u32;

/** One report can stand for several events. */
export function takeReport(): u32 {
  const report = Subject.decoded;
  let execution: u32 = report.execution;
  const mayEnter = report.cause === Cause.Added || execution === Execution.Acknowledge;
  const isEntry = execution === Execution.New || (mayEnter && report.hasOrderId);
  const aliased = isEntry ? changetype<OpenOrder>(0) : aliasedOrder(0);
  let request = findRequest(Subject.clOrdId);
  if (!request && !aliased) request = findRequest(Subject.origClOrdId);
  if (!isEntry && !aliased && !request && hasEndedElsewhere(report) && !currentOrder()) return Outcome.OtherVenue;
  if (execution === Execution.Status)
    execution = request && request.isEntry ? Execution.Acknowledge : Execution.Nothing;

  const scope = scopeGiven(aliased ? aliased.scope : request ? request.memberInstrument : 0);
  const isAmendment = execution === Execution.Bust || execution === Execution.Correction;
  const needsInstrument = execution !== Execution.Nothing && execution !== Execution.Reject && !isAmendment;
  if (scope >> 16 === 0 && needsInstrument) failForLackOf(Fault.NoInstrument, Tag.Symbol);
  if (hasFailed()) return Outcome.Unreadable;
  if (report.message === Message.Report) {
    markReported(scope & 0xffff, day);
    if (request) markReported(request.memberInstrument & 0x7fff, request.day);
  }
  if (execution === Execution.Nothing || scope >> 16 === 0) return Outcome.NoEffect;

  const order = identify(scope, 0, !isEntry);
  if (order || !(report.traits & Trait.HasQuoteId) || !(isAmendment || execution === Execution.Fill)) {
    if (!order) keepApartFromOtherSessions();
    return takeExecution(execution, order, request);
  }
  if (report.venue === Venue.Blank && isQuotedElsewhere(scope)) return Outcome.OtherVenue;
  setKey(changetype<Keyed>(Subject.cells), QUOTE_ID, QUOTE_ID_BYTES);
  // A quote goes by no ClOrdID.
  Key.clear(Subject.clOrdId);
  return takeExecution(execution, currentOrder(), request);
}

function takeExecution(execution: u32, order: OpenOrder, request: Request): u32 {
  const report = Subject.decoded;
  if (execution === Execution.Bust || execution === Execution.Correction) return amendTrade(execution);
  if (execution === Execution.Acknowledge && order) return Outcome.NoEffect;
  if (execution === Execution.DoneForDay && order && order.expiryBucket.lastDay > day) return Outcome.NoEffect;
  let asked: Asked = Kind.Blank;
  if (request) {
    asked = request.isEntry ? Kind.New : Kind.Modify;
    asked |= fillFrom(report, request) << 8;
  }
  if (order) keepType(Subject.cells, order.type);
  if (execution !== Execution.Reject) return emitEvents(execution, order, asked);
  Subject.cells.reason = <u8>(asked === Kind.Blank ? rejectReason(order) : Reason.Exchange);
  send(Kind.Reject, 0, asked);
  return Outcome.Used;
}

/**
 * An order can be rejected after it has been acknowledged. The report then has its ids, and no others. The reason is
 * blank where that may be so, and the exchange's where something else is rejected.
 */
function rejectReason(order: OpenOrder): u32 {
  const report = Subject.decoded;
  if (!order || order.flags & Flag.Filled || report.message !== Message.Report) return Reason.Exchange;
  const isOwnId = Key.isBlank(Subject.clOrdId) || Key.same(Aliases.behind(order), Subject.clOrdId);
  if (!isOwnId || !Key.isBlank(Subject.origClOrdId)) return Reason.Exchange;
  return report.isRejected && report.hasOrderId ? Reason.Entry : Reason.Blank;
}

function amendTrade(execution: u32): u32 {
  const event = copyOfCells();
  event.event = <u8>(execution === Execution.Bust ? Kind.Reversal : Kind.Correction);
  event.qty = Subject.decoded.lastQty;
  const trade = Fingerprint.isExecId(Tag.ExecRefId) ? fingerprintOf(Tag.ExecRefId, Tag.ExecId) : 0;
  applyAmendment(event, trade, Report.tradeId(Subject.decoded));
  return Outcome.Used;
}

function emitEvents(execution: u32, order: OpenOrder, asked: Asked): u32 {
  const report = Subject.decoded;
  const id = changetype<Keyed>(Subject.cells);
  const cause: u32 = report.cause;
  const cancelledAtOnce = cause - Cause.Ioc <= Cause.Boc - Cause.Ioc;
  const showsEntry = (asked & 0xff) === Kind.New || cause === Cause.Added || cancelledAtOnce;
  let enters = !order && (showsEntry || execution === Execution.Acknowledge);
  if (execution === Execution.New) enters = !remembers(Fact.Acknowledged, id, report.scope) || !currentOrder();
  if (enters) {
    Report.doubtLiquidityFlag(report);
    send(Kind.New, Report.enteredQty(report), asked);
    if (execution === Execution.Acknowledge) remember(Fact.Acknowledged, id, report.scope);
  }
  const isOpen = enters || order !== changetype<OpenOrder>(0);
  const openQty = Report.openQty(report);
  if (execution === Execution.Fill) sendFill(order, openQty, asked);
  else if (execution === Execution.Trigger) send(Kind.Trigger, isOpen ? 0 : openQty, asked);
  else if (execution >= Execution.Cancel && execution <= Execution.DoneForDay) {
    if (!isOpen && remembers(Fact.MassCancelled, id, report.scope)) return Outcome.Repeat;
    sendCancel(execution === Execution.Cancel ? Report.cancelReason(report) : expiryReason(execution), isOpen);
  } else if (execution === Execution.Replace || cause === Cause.Replaced) send(Kind.Modify, openQty, asked);
  else if (!enters && openQty !== MARK) send(Kind.Restate, openQty, asked);
  rename(0, report.filledQty);
  const isOnlyElsewhere = execution === Execution.Fill && report.fillVenue === Venue.Other && !enters;
  return isOnlyElsewhere && !Report.isCancelled(report) ? Outcome.OtherVenue : Outcome.Used;
}

function send(kind: u32, qty: u64, asked: Asked): void {
  const event = copyOfCells();
  event.qty = qty;
  if (kind === (asked & 0xff)) event.flags |= <u8>(asked >> 8);
  if (kind === Kind.Fill) event.price = Subject.decoded.lastPrice;
  emit(event, kind);
  if (kind === Kind.Fill) nameLatestTrade(event, Report.tradeId(Subject.decoded));
}

function sendFill(before: OpenOrder, openQty: u64, asked: Asked): void {
  const report = Subject.decoded;
  const qtyBefore = openQty === 0 ? 0 : sum(openQty, report.lastQty);
  if (report.cause === Cause.Replaced && !isReplacedAlready(before)) send(Kind.Modify, qtyBefore, asked);
  const wasOpen = currentOrder() !== changetype<OpenOrder>(0);
  if (report.cause === Cause.Triggered) send(Kind.Trigger, wasOpen ? 0 : qtyBefore, asked);
  if (report.fillVenue === Venue.Other) reduceByTradeElsewhere(currentOrder());
  else send(Kind.Fill, report.lastQty, asked);
  if (!Report.isCancelled(report) || (wasOpen && !currentOrder())) return;
  sendCancel(report.traits & Trait.Expired ? expiryReason(Execution.Expire) : Report.cancelReason(report), wasOpen);
}

/** The trade does not count, but less of the order is open. */
function reduceByTradeElsewhere(order: OpenOrder): void {
  if (!order || order.type === Type.Quote) return;
  const left = Quantity.less(order.qty, Quantity.pieces(Subject.decoded.lastQty));
  if (left === MARK) closeUncounted(order);
  else send(Kind.Restate, left, Kind.Blank);
}

/** A replacement that trades at several prices has a report for each. */
function isReplacedAlready(order: OpenOrder): bool {
  if (!order || Key.isBlank(Subject.origClOrdId) || Key.same(Subject.clOrdId, Subject.origClOrdId)) return false;
  return findNamed(Subject.clOrdId) === order;
}

/** Some venues report the unfilled part of an IOC or FOK order as expired. */
function expiryReason(execution: u32): u32 {
  const order = currentOrder();
  if (!order && execution === Execution.DoneForDay) return Reason.Expired;
  const tif = Value.coalesce<u32>(Subject.cells.tif, order ? order.tif : 0);
  return tif === Validity.Ioc ? Reason.Ioc : tif === Validity.Fok ? Reason.Fok : Reason.Expired;
}

function sendCancel(reason: u32, isOpen: bool): void {
  Report.rememberCancel(Subject.decoded);
  Subject.cells.reason = <u8>reason;
  send(Kind.Cancel, isOpen ? 0 : Report.unfilledQty(Subject.decoded), Kind.Blank);
}
