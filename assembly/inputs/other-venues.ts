import { Quantity, Value } from "../base/amount";
import { Events } from "../base/batch";
import { Key } from "../base/key";
import { Pool } from "../base/memory";
import { Table } from "../base/table";
import { Event, Keyed, Kind, OtherVenueOrder, Reason, ReportCells, Venue, VenueOrderState } from "../generated/layout";
import { Orders } from "../ledger/orders";
import { Amounts } from "./amounts";
import { ReportKeys } from "./report-cells";

// Orders that were sent to other venues are kept apart from the ledger, under each of their ids, so that their later
// rows are known although they name no venue. One that has ended is kept to the end of its day.

const ORDER_BYTES = offsetof<OtherVenueOrder>();
const FIRST_SWEEP: u32 = 1024;
const scratchOrder = memory.data(ORDER_BYTES, 16);

/** Null until there is such an order. */
export let otherVenueOrders = changetype<Table>(0);
let sweepAt = FIRST_SWEEP;

/** The venue that a row gives for its order. */
export function statedVenue(report: ReportCells): u32 {
  return Value.coalesce<u32>(report.exDestination, Value.coalesce<u32>(report.venue, report.securityExchange));
}

/** Whether the row is about an order on another venue, which it then follows. `isOurs`: the ledger has it open. */
export function followOtherVenue(event: Event, report: ReportCells, isOurs: bool): bool {
  const stated = statedVenue(report);
  if (!otherVenueOrders && stated !== Venue.Other) return false;
  const known = findByAnyId(event, report);
  let isOther: bool;
  if (event.event !== Kind.New) isOther = isOurs ? known && stated === Venue.Other : known || stated === Venue.Other;
  else if (known && known.state === VenueOrderState.Pending) isOther = true;
  else isOther = stated === Venue.Blank ? known && known.state === VenueOrderState.Open : stated === Venue.Other;

  if (isOther) follow(event, report, known);
  else if (event.event === Kind.New && known && known.state === VenueOrderState.Ended) remove(known);
  return isOther;
}

function findByAnyId(event: Event, report: ReportCells): OtherVenueOrder {
  let order = find(changetype<Keyed>(event), event);
  if (!order && event.event !== Kind.New) order = find(ReportKeys.origOrderId(report), event);
  return order ? order : find(ReportKeys.clOrdId(report), event);
}

function find(id: Keyed, event: Event): OtherVenueOrder {
  id.scope = event.scope;
  if (!otherVenueOrders || Key.isBlank(id)) return changetype<OtherVenueOrder>(0);
  const order = changetype<OtherVenueOrder>(otherVenueOrders.find(id, Key.hash(id)));
  return order && order.lastDay >= Events.day(event) ? order : changetype<OtherVenueOrder>(0);
}

function follow(event: Event, report: ReportCells, known: OtherVenueOrder): void {
  const kind: u32 = event.event;
  const day = Events.day(event);
  const next = changetype<OtherVenueOrder>(scratchOrder);
  const isKnown = changetype<usize>(known) !== 0 && kind !== Kind.New;
  next.state = isKnown ? known.state : kind === Kind.NoEffect ? VenueOrderState.Pending : VenueOrderState.Open;
  next.lastDay = isKnown ? known.lastDay : Orders.lastDay(event.tif, event.details, day);
  next.openQty = isKnown ? known.openQty : 0;
  if (kind === Kind.New || kind === Kind.Modify || kind === Kind.Restate) {
    next.state = VenueOrderState.Open;
    next.openQty = Value.coalesce(Quantity.pieces(Amounts.open(event, report)), next.openQty);
    if (event.tif !== 0) next.lastDay = Orders.lastDay(event.tif, event.details, day);
  } else if (kind === Kind.Fill)
    next.openQty = Quantity.pieces(Quantity.less(next.openQty, filledBy(event, report, next)));
  const isFilled = kind === Kind.Fill && next.openQty === 0;
  const isRefused =
    kind === Kind.Reject && (!isKnown || next.state === VenueOrderState.Pending || event.reason === Reason.Entry);
  if (isFilled || isRefused || kind === Kind.Cancel || kind === Kind.Expire) end(next, day);

  const former = find(ReportKeys.origOrderId(report), event);
  if (former && kind !== Kind.NoEffect && kind !== Kind.Reject) end(former, day);
  // A request that is pending or refused gives its id to no order.
  if (isKnown && (kind === Kind.NoEffect || (kind === Kind.Reject && !isRefused))) return;
  keepOtherVenueOrder(changetype<Keyed>(event), event.scope, next, day);
  keepOtherVenueOrder(ReportKeys.clOrdId(report), event.scope, next, day);
}

function filledBy(event: Event, report: ReportCells, order: OtherVenueOrder): u64 {
  return Quantity.pieces(Value.coalesce(Amounts.traded(event, report), order.openQty));
}

function end(order: OtherVenueOrder, day: u32): void {
  order.state = VenueOrderState.Ended;
  order.lastDay = day;
}

/** Keeps an order in the state of `source` under one id. */
export function keepOtherVenueOrder(id: Keyed, scope: u32, source: OtherVenueOrder, day: u32): void {
  if (Key.isBlank(id)) return;
  if (!otherVenueOrders) otherVenueOrders = Table.create();
  id.scope = scope;
  let order = changetype<OtherVenueOrder>(otherVenueOrders.find(id, Key.hash(id)));
  if (!order) {
    if (otherVenueOrders.size >= sweepAt) sweep(day);
    order = changetype<OtherVenueOrder>(Pool.take(ORDER_BYTES));
    Key.keep(changetype<Keyed>(order), id);
    otherVenueOrders.insert(changetype<usize>(order), Key.hash(id));
  }
  order.state = source.state;
  order.lastDay = source.lastDay;
  order.openQty = source.openQty;
}

function remove(order: OtherVenueOrder): void {
  otherVenueOrders.remove(changetype<usize>(order), Key.hash(changetype<Keyed>(order)));
  Key.release(changetype<Keyed>(order));
  Pool.give(changetype<usize>(order), ORDER_BYTES);
}

/** Drops the orders that have ended before the day. It runs each time that their number has doubled. */
function sweep(day: u32): void {
  for (let slot: u32 = 0; slot < otherVenueSlots(); slot++) {
    const order = otherVenueOrderAt(slot);
    if (order && order.lastDay < day) remove(order);
  }
  sweepAt = max(FIRST_SWEEP, otherVenueOrders.size * 2);
}

/** For walking the orders with `otherVenueOrderAt`. */
export function otherVenueSlots(): u32 {
  return otherVenueOrders ? otherVenueOrders.slotCount : 0;
}

/** Null for an empty slot. */
export function otherVenueOrderAt(slot: u32): OtherVenueOrder {
  return changetype<OtherVenueOrder>(otherVenueOrders.entryAt(slot));
}
