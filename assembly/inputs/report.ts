import { MARK, Quantity, Value } from "../base/amount";
import { EVENT_BYTES, Events, setOrderId } from "../base/batch";
import { Key, lengthOf, textOf } from "../base/key";
import { Line } from "../base/memory";
import {
  Event,
  Flag,
  Keyed,
  Kind,
  OpenOrder,
  Reason,
  ReportCells,
  RowOutcome,
  RowStyle,
  TABLE_SESSION,
  Type,
  Venue,
} from "../generated/layout";
import { orderRenaming } from "../host";
import { Aliases, aliases, findNamed } from "../ledger/aliases";
import { applyEvent } from "../ledger/apply";
import { MemberInstruments } from "../ledger/member-instruments";
import { isObserved } from "../ledger/observed";
import { findOrder, Orders, renameOrder } from "../ledger/orders";
import { peekOrder, takeReasonFromKind, unlessEnded } from "../ledger/row-kinds";
import { Amounts } from "./amounts";
import { followOtherVenue, statedVenue } from "./other-venues";
import { ReportKeys } from "./report-cells";

// An event with an execution report's fields stands for what the same report does in a FIX log.

/** What some exchanges put in OrderID before an order has one: "NONE", padded with its length. */
const NO_ID: u64 = 0x04040404454e4f4e;
const scratchEvent = memory.data(<i32>EVENT_BYTES, 16);

/** Gives the findings, and sets the report's `outcome`. */
export function applyReport(event: Event, report: ReportCells): u64 {
  if (report.style & RowStyle.Export && event.keyLow === NO_ID) Key.clear(changetype<Keyed>(event));
  takeReasonFromKind(event);
  takeKindFromStatus(event, report);
  report.outcome = <u8>RowOutcome.Used;
  if (event.event === Kind.MassCancel) {
    if (statedVenue(report) === Venue.Other) report.outcome = <u8>RowOutcome.OtherVenue;
    return report.outcome === RowOutcome.Used ? applyEvent(event) : 0;
  }
  const order = findByAnyId(event, report);
  if (isAcknowledgement(event, report)) event.event = <u8>(order ? Kind.NoEffect : Kind.New);
  else if (event.event === Kind.Fill && report.fillQty === MARK) event.event = <u8>Kind.NoEffect;
  const isElsewhere = followOtherVenue(event, report, changetype<usize>(order) !== 0);
  const hasOwnVenue = event.event === Kind.Fill && report.venue !== Venue.Blank;
  if (hasOwnVenue ? report.venue === Venue.Other : isElsewhere) report.outcome = <u8>RowOutcome.OtherVenue;
  else if (event.event === Kind.NoEffect) report.outcome = <u8>RowOutcome.NoEffect;

  if (isElsewhere) return report.outcome === RowOutcome.Used ? applyStrayFill(event, report) : 0;
  if (report.outcome === RowOutcome.NoEffect) return 0;
  if (event.event === Kind.Reject && order && refusesEntry(event, report, order))
    event.reason = <u8>Value.coalesce<u32>(event.reason, Reason.Entry);
  takeId(event, report, order);
  if (report.outcome === RowOutcome.Used) return applyOurs(event, report, order);
  reduce(event, order, Amounts.traded(event, report));
  return 0;
}

function takeKindFromStatus(event: Event, report: ReportCells): void {
  const hasTraded = Quantity.isValid(report.fillQty);
  if (report.style & RowStyle.ByStatus) {
    report.ordStatus = event.event;
    if (hasTraded && event.event !== Kind.Reversal && event.event !== Kind.Correction) event.event = <u8>Kind.Fill;
  }
  if (event.event === Kind.Restate && report.ordStatus === Kind.Cancel) event.event = <u8>Kind.Cancel;
}

/** Some systems call the first report of an order a fill, although nothing has traded. */
function isAcknowledgement(event: Event, report: ReportCells): bool {
  const hasTraded = Quantity.isValid(report.fillQty) || Quantity.isValid(report.cumQty);
  return event.event === Kind.Fill && report.ordStatus === Kind.New && !hasTraded;
}

/** An order can be rejected after it has been acknowledged. The report then has its ids, and no others. */
function refusesEntry(event: Event, report: ReportCells, order: OpenOrder): bool {
  if (report.ordStatus !== Kind.Reject || Key.isBlank(changetype<Keyed>(event))) return false;
  if (order.flags & Flag.Filled || !Key.isBlank(ReportKeys.origOrderId(report))) return false;
  return Key.isBlank(ReportKeys.clOrdId(report)) || findByClOrdId(ReportKeys.clOrdId(report), event) === order;
}

/** The open order with the event's id, or else the one that its chain of earlier ids leads to. */
function findByAnyId(event: Event, report: ReportCells): OpenOrder {
  let order = peekOrder(changetype<Keyed>(event), event);
  if (order || event.event === Kind.New) return order;
  order = findByClOrdId(ReportKeys.origOrderId(report), event);
  if (!order) order = findByClOrdId(ReportKeys.clOrdId(report), event);
  const idsAreAlike = Key.isBlank(changetype<Keyed>(event)) || Key.isBlank(ReportKeys.clOrdId(report));
  if (!order && idsAreAlike) order = peekOrder(ReportKeys.origOrderId(report), event);
  return !order && Key.isBlank(changetype<Keyed>(event)) ? peekOrder(ReportKeys.clOrdId(report), event) : order;
}

function findByClOrdId(clOrdId: Keyed, event: Event): OpenOrder {
  clOrdId.scope = TABLE_SESSION | (event.scope & 0xffff);
  const order = aliases ? findNamed(clOrdId) : changetype<OpenOrder>(0);
  return order && order.scope === event.scope ? unlessEnded(order, event) : changetype<OpenOrder>(0);
}

/** Gives the event the id that the ledger has for its order. A replacement with no ClOrdID gives the order its own. */
function takeId(event: Event, report: ReportCells, order: OpenOrder): void {
  const own = changetype<Keyed>(event);
  let id = changetype<Keyed>(order);
  if (!order) {
    if (!Key.isBlank(own)) return;
    const hasFormerId = event.event !== Kind.New && !Key.isBlank(ReportKeys.origOrderId(report));
    id = hasFormerId ? ReportKeys.origOrderId(report) : ReportKeys.clOrdId(report);
  } else if (Key.same(id, own)) return;
  const replaces = event.event === Kind.Modify || event.event === Kind.ModifyToZero || event.event === Kind.Restate;
  if (order && replaces && !Key.isBlank(own) && Key.isBlank(ReportKeys.clOrdId(report))) {
    const memberInstrument = MemberInstruments.on(event.scope, Events.day(event), event.line);
    if (isObserved) orderRenaming(order, event, memberInstrument.counters);
    renameOrder(memberInstrument, order, event);
  } else setOrderId(event, textOf(id), lengthOf(id));
}

function applyOurs(event: Event, report: ReportCells, order: OpenOrder): u64 {
  const kind: u32 = event.event;
  if (report.style & RowStyle.Export) readAsFix(event, order);
  const unfilled = Amounts.unfilled(event, report);
  if (Amounts.areTotals(report)) takeQuantity(event, report, order);
  if (kind === Kind.Fill) takeFillPrice(event, report);
  const isIdle = kind === Kind.Restate && event.qty === MARK && Amounts.areTotals(report);
  let findings = isIdle ? 0 : applyEvent(event);
  if (kind === Kind.Fill && (report.ordStatus === Kind.Cancel || report.ordStatus === Kind.Expire))
    findings |= cancelRest(event, report.ordStatus, order ? 0 : unfilled, order);
  if (aliases && kind !== Kind.Reject && !Key.isBlank(ReportKeys.clOrdId(report))) giveClOrdId(event, report);
  return findings;
}

/** FIX has no order type for an iceberg or an OCO, and its reports may give a market order a price. */
function readAsFix(event: Event, order: OpenOrder): void {
  if (event.type === Type.Market) event.price = 0;
  if (event.type !== Type.Limit) return;
  if (event.price !== 0 && event.details.stopPrice !== 0) event.type = <u8>Type.Oco;
  else if (Quantity.isValid(event.details.peakQty)) event.type = <u8>Type.Iceberg;
  else if (order && event.event !== Kind.New && (order.type === Type.Iceberg || order.type === Type.Oco))
    event.type = <u8>Type.Blank;
}

/** Puts the event's own quantity in the place of the order's total. Blank leaves it to the open order. */
function takeQuantity(event: Event, report: ReportCells, order: OpenOrder): void {
  const kind: u32 = event.event;
  if (kind === Kind.Fill || kind === Kind.Reversal || kind === Kind.Correction)
    event.qty = Amounts.traded(event, report);
  else if (kind === Kind.Cancel || kind === Kind.Expire || kind === Kind.DoneForDay)
    event.qty = order ? 0 : Amounts.unfilled(event, report);
  else if (kind === Kind.Reject || (kind === Kind.Trigger && order)) event.qty = 0;
  else event.qty = Amounts.open(event, report);
}

function takeFillPrice(event: Event, report: ReportCells): void {
  if ((report.fillPrice | report.fillQty) !== 0) event.price = report.fillPrice;
}

/** For a fill whose status says that what was left of the order has been cancelled or has expired. */
function cancelRest(fill: Event, kind: u32, qty: u64, before: OpenOrder): u64 {
  if (before && !peekOrder(changetype<Keyed>(fill), fill)) return 0;
  const cancel = changetype<Event>(scratchEvent);
  Line.copy(scratchEvent, changetype<usize>(fill));
  cancel.event = <u8>kind;
  cancel.qty = qty;
  return applyEvent(cancel);
}

function giveClOrdId(event: Event, report: ReportCells): void {
  const order = peekOrder(changetype<Keyed>(event), event);
  const clOrdId = ReportKeys.clOrdId(report);
  clOrdId.scope = TABLE_SESSION | (event.scope & 0xffff);
  if (order && !Key.same(Aliases.behind(order), clOrdId)) Aliases.give(order, clOrdId, Key.hash(clOrdId));
}

/** A trade on the exchange for an order that was sent elsewhere. It counts as one with no order. */
function applyStrayFill(event: Event, report: ReportCells): u64 {
  event.qty = Amounts.traded(event, report);
  takeFillPrice(event, report);
  Key.clear(changetype<Keyed>(event));
  return applyEvent(event);
}

/** A trade on another venue counts for nothing, but leaves less of the order open. */
function reduce(fill: Event, order: OpenOrder, traded: u64): void {
  if (!order || order.type === Type.Quote) return;
  const left = Quantity.less(order.qty, Quantity.pieces(Value.coalesce(traded, order.qty)));
  const event = changetype<Event>(scratchEvent);
  Events.clear(event);
  setOrderId(event, textOf(changetype<Keyed>(fill)), lengthOf(changetype<Keyed>(fill)));
  event.scope = fill.scope;
  event.time = fill.time;
  event.line = fill.line;
  event.flags = fill.flags;
  event.event = <u8>Kind.Restate;
  event.qty = left;
  applyEvent(event);
  if (left !== MARK) return;
  const hash = Key.hash(changetype<Keyed>(event));
  Orders.closeAndTidy(MemberInstruments.on(event.scope, Events.day(event), event.line), findOrder(event, hash), hash);
}
