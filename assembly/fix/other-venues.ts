import { MARK } from "../base/amount";
import { Key } from "../base/key";
import { Pool } from "../base/memory";
import { Table } from "../base/table";
import {
  Cause,
  Decoded,
  Execution,
  Keyed,
  Message,
  PROVISIONAL,
  REMEMBERED_CL_ORD_IDS,
  Trait,
  Venue,
} from "../generated/layout";
import { Orders } from "../ledger/orders";
import { givenId } from "./carried";
import { day, session } from "./message-context";
import { Parts } from "./parts";
import { Fact, remember, remembers } from "./recent";
import { answerUncounted, findRequest } from "./requests";
import { findNamedToday, findOrder, unlessExpired } from "./subject";

// Orders that were sent to another venue. Often only their first message says so, so they are followed until they end.

/** An OrderID within its instrument, or a ClOrdID within its session. Blank if it is in no table. */
@unmanaged
class OtherId extends Keyed {
  order: OtherOrder;
}

/** Its ids follow it in memory: the OrderID, and then its latest ClOrdIDs. */
@unmanaged
class OtherOrder {
  instrument: u32;
  lastDay: u32;
  /** How many ClOrdIDs it has had. */
  clOrdIds: u32;
  older: OtherOrder;
  newer: OtherOrder;
}

@unmanaged
class State {
  byOrderId: Table;
  byClOrdId: Table;
  newest: OtherOrder;
  /** Orders that ended before this day are gone. */
  day: u32;
}

const ID_BYTES: usize = 32;
const ORDER_BYTES: usize = ID_BYTES * (2 + REMEMBERED_CL_ORD_IDS);
const STATE = memory.data(offsetof<State>(), 4);
const wanted = memory.data(offsetof<Keyed>(), 16);

export class OtherVenues {
  @inline static get state(): State {
    return changetype<State>(STATE);
  }

  /** Follows a message about one order. True if it is left out. */
  @inline static take(decoded: Decoded): bool {
    return (changetype<usize>(OtherVenues.state.newest) !== 0 || decoded.venue === Venue.Other) && follow(decoded);
  }
}

export function createOtherVenues(): void {
  OtherVenues.state.byOrderId = Table.create();
  OtherVenues.state.byClOrdId = Table.create();
}

/** For a message that names no open order: it may be late for one on another venue. */
export function hasEndedElsewhere(decoded: Decoded): bool {
  if (decoded.venue !== Venue.Blank) return false;
  return (
    remembers(Fact.EndedElsewhere, Parts.origClOrdId(decoded), session) ||
    remembers(Fact.EndedElsewhere, Parts.clOrdId(decoded), session)
  );
}

/** For an order that a mass cancel lists. False if it is not known to be on another venue. */
export function endElsewhere(clOrdId: Keyed): bool {
  const id = find(OtherVenues.state.byClOrdId, clOrdId, session);
  if (id) end(id.order);
  return changetype<usize>(id) !== 0;
}

function follow(decoded: Decoded): bool {
  if (day > OtherVenues.state.day) dropExpired();
  let order = orderOf(decoded);
  if (!order) {
    if (decoded.venue !== Venue.Other || isOnExchange(decoded)) return false;
    order = create();
    // A request that named no venue has been taken for the exchange's.
    if (decoded.message === Message.Report) answerUncounted(decoded);
  }
  update(order, decoded);
  const instrument = order.instrument;
  if (endsOrder(decoded)) end(order);
  const isFill = decoded.message === Message.Report && decoded.execution === Execution.Fill;
  if (!isFill || decoded.fillVenue === Venue.Blank || decoded.fillVenue === Venue.Other) return true;
  // The trade was on the exchange, and is all that counts of this report.
  decoded.scope |= decoded.scope >> 16 === 0 ? instrument << 16 : 0;
  decoded.cause = <u8>Cause.Blank;
  decoded.traits &= <u8>~(Trait.HasCause | Trait.Cancelled | Trait.Expired);
  return false;
}

function isEntry(decoded: Decoded): bool {
  if (decoded.message !== Message.Report) return decoded.message === Message.Entry;
  return decoded.execution === Execution.New || decoded.execution === Execution.Acknowledge;
}

function find(table: Table, id: Keyed, scope: u32): OtherId {
  if (Key.isBlank(id)) return changetype<OtherId>(0);
  const key = changetype<Keyed>(wanted);
  Key.copy(key, id);
  key.scope = scope;
  return changetype<OtherId>(table.find(key, Key.hash(key)));
}

function idAt(order: OtherOrder, index: u32): OtherId {
  return changetype<OtherId>(changetype<usize>(order) + (1 + index) * ID_BYTES);
}

function orderOf(decoded: Decoded): OtherOrder {
  const state = OtherVenues.state;
  const none = changetype<OtherOrder>(0);
  const byClOrdId = find(state.byClOrdId, Parts.clOrdId(decoded), session);
  if (decoded.message === Message.Entry) {
    // The ClOrdID is used again, for a new order.
    if (byClOrdId) forget(state.byClOrdId, byClOrdId);
    return none;
  }
  const byOrigClOrdId = find(state.byClOrdId, Parts.origClOrdId(decoded), session);
  if (byOrigClOrdId) return byOrigClOrdId.order;
  // A drop copy has the ClOrdIDs of several sessions.
  if (byClOrdId && !hasOtherOrderId(byClOrdId.order, decoded)) return byClOrdId.order;
  const byOrderId = find(state.byOrderId, Parts.orderId(decoded), decoded.scope >> 16);
  if (!byOrderId || (decoded.venue !== Venue.Other && (isEntry(decoded) || isOpenOnExchange(decoded)))) return none;
  return byOrderId.order;
}

function hasOtherOrderId(order: OtherOrder, decoded: Decoded): bool {
  if (!decoded.hasOrderId || Key.isBlank(idAt(order, 0))) return false;
  return find(OtherVenues.state.byOrderId, Parts.orderId(decoded), order.instrument) !== idAt(order, 0);
}

function isOpenOnExchange(decoded: Decoded): bool {
  if (unlessExpired(findOrder(Parts.orderId(decoded), decoded.scope)) || isNamed(decoded, 0)) return true;
  return decoded.message < Message.Report && isNamed(decoded, PROVISIONAL);
}

function isNamed(decoded: Decoded, provisional: u32): bool {
  decoded.session = decoded.origSession = session | provisional;
  const order = findNamedToday(Parts.origClOrdId(decoded)) || findNamedToday(Parts.clOrdId(decoded));
  decoded.session = decoded.origSession = session;
  return !!order;
}

/** Whether an earlier message has settled the venue of this message's order. */
function isOnExchange(decoded: Decoded): bool {
  if (!isEntry(decoded) && isOpenOnExchange(decoded)) return true;
  if (decoded.message < Message.Report) return false;
  const request = findRequest(Parts.clOrdId(decoded));
  return request ? request.namesVenue : false;
}

function create(): OtherOrder {
  const state = OtherVenues.state;
  const order = changetype<OtherOrder>(Pool.take(ORDER_BYTES));
  memory.fill(changetype<usize>(order), 0, ORDER_BYTES);
  order.lastDay = day;
  order.older = state.newest;
  if (state.newest) state.newest.newer = order;
  state.newest = order;
  return order;
}

function update(order: OtherOrder, decoded: Decoded): void {
  const state = OtherVenues.state;
  if (order.instrument === 0) order.instrument = decoded.scope >> 16;
  if (decoded.tif !== 0) order.lastDay = Orders.lastDay(decoded.tif, decoded.details, day);
  if (decoded.hasOrderId && order.instrument !== 0)
    assign(state.byOrderId, order, idAt(order, 0), Parts.orderId(decoded), order.instrument);
  const known = find(state.byClOrdId, Parts.clOrdId(decoded), session);
  if (Key.isBlank(Parts.clOrdId(decoded)) || (known && known.order === order)) return;
  addClOrdId(order, Parts.clOrdId(decoded), session);
}

function addClOrdId(order: OtherOrder, clOrdId: Keyed, scope: u32): void {
  assign(OtherVenues.state.byClOrdId, order, clOrdIdElsewhere(order, 0), clOrdId, scope);
  order.clOrdIds++;
}

/** It takes the id from any other order that has it. */
function assign(table: Table, order: OtherOrder, place: OtherId, id: Keyed, scope: u32): void {
  const holder = find(table, id, scope);
  if (holder === place) return;
  if (holder) forget(table, holder);
  forget(table, place);
  Key.keep(place, id);
  place.scope = scope;
  place.order = order;
  table.insert(changetype<usize>(place), Key.hash(place));
}

function forget(table: Table, id: OtherId): void {
  if (Key.isBlank(id)) return;
  table.remove(changetype<usize>(id), Key.hash(id));
  Key.release(id);
  Key.clear(id);
}

function endsOrder(decoded: Decoded): bool {
  if (decoded.message !== Message.Report) return false;
  const execution: u32 = decoded.execution;
  if (execution === Execution.Reject) return Key.isBlank(Parts.origClOrdId(decoded));
  if (execution === Execution.Fill) return decoded.leavesQty === MARK || (decoded.traits & Trait.Cancelled) !== 0;
  return execution === Execution.Cancel || execution === Execution.Expire;
}

function end(order: OtherOrder): void {
  for (let index: u32 = 1; index <= REMEMBERED_CL_ORD_IDS; index++)
    remember(Fact.EndedElsewhere, idAt(order, index), idAt(order, index).scope);
  drop(order);
}

function drop(order: OtherOrder): void {
  const state = OtherVenues.state;
  forget(state.byOrderId, idAt(order, 0));
  for (let index: u32 = 1; index <= REMEMBERED_CL_ORD_IDS; index++) forget(state.byClOrdId, idAt(order, index));
  if (order.older) order.older.newer = order.newer;
  if (order.newer) order.newer.older = order.older;
  else state.newest = order.older;
  Pool.give(changetype<usize>(order), ORDER_BYTES);
}

function dropExpired(): void {
  OtherVenues.state.day = day;
  for (let order = OtherVenues.state.newest; order; ) {
    const older = order.older;
    if (order.lastDay < day) drop(order);
    order = older;
  }
}

// A history reads these orders, and puts them back.

/** After null, the newest. */
export function olderElsewhere(order: OtherOrder): OtherOrder {
  return order ? order.older : OtherVenues.state.newest;
}

export function instrumentElsewhere(order: OtherOrder): u32 {
  return order.instrument;
}

export function lastDayElsewhere(order: OtherOrder): u32 {
  return order.lastDay;
}

export function orderIdElsewhere(order: OtherOrder): Keyed {
  return idAt(order, 0);
}

/** The oldest is 0. It may be blank. */
export function clOrdIdElsewhere(order: OtherOrder, age: u32): OtherId {
  return idAt(order, 1 + ((order.clOrdIds + age) % REMEMBERED_CL_ORD_IDS));
}

export function restoreElsewhere(instrument: u32, lastDay: u32, length: u32): OtherOrder {
  const order = create();
  order.instrument = instrument;
  order.lastDay = lastDay;
  if (length !== 0) assign(OtherVenues.state.byOrderId, order, idAt(order, 0), givenId(instrument, length), instrument);
  return order;
}

export function restoreClOrdIdElsewhere(order: OtherOrder, scope: u32, length: u32): void {
  addClOrdId(order, givenId(scope, length), scope);
}
