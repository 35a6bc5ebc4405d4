import { Value } from "../base/amount";
import { EVENT_BYTES, EVENT_DETAILS_BYTES, EventDetails, Events, takeFromHeap } from "../base/batch";
import { Key } from "../base/key";
import { copyVectors, Line } from "../base/memory";
import {
  DailyCounters,
  Details,
  Event,
  InstrumentRules,
  Keyed,
  Kind,
  MemberInstrument,
  NEVER,
  OpenOrder,
  Type,
} from "../generated/layout";
import { openOrder, Row } from "./apply";
import { Evaluate, evaluateModification } from "./evaluate";
import { expiryBucketOf } from "./expiry-buckets";
import { cacheExpiryBuckets, endOrdersBefore, findMemberInstrument, MemberInstruments } from "./member-instruments";
import { findOrder, moveOrder, Orders, ownDetails } from "./orders";
import { Otr } from "./otr";
import { reserveAs, subtractReservation } from "./risk";

// What a live monitor needs beyond applying events.

const scratchMemberInstrument = memory.data(offsetof<MemberInstrument>() + 16, 16);

/** A copy of a member-instrument pair's open values as they would be on `day`. */
export function memberInstrumentAsOf(scope: u32, day: u32): MemberInstrument {
  const memberInstrument = findMemberInstrument(scope);
  const copy = changetype<MemberInstrument>(scratchMemberInstrument);
  if (!memberInstrument) {
    memory.fill(scratchMemberInstrument, 0, offsetof<MemberInstrument>());
    return copy;
  }
  copyVectors(scratchMemberInstrument, changetype<usize>(memberInstrument), offsetof<MemberInstrument>());
  for (
    let expiryBucket = memberInstrument.earliest;
    day > memberInstrument.day && expiryBucket && expiryBucket.lastDay < day;
    expiryBucket = expiryBucket.later
  ) {
    for (let order = expiryBucket.slots; order; order = order.next)
      if (order.expiryBucket) subtractReservation(copy, order.details);
  }
  return copy;
}

/** A copy to evaluate, since that fills in blank cells and the event itself may yet be applied. */
export function copyEvent(event: Event): Event {
  const copy = changetype<Event>(takeFromHeap(EVENT_BYTES));
  Line.copy(changetype<usize>(copy), changetype<usize>(event));
  if (Events.hasDetails(event)) {
    copy.details = changetype<Details>(takeFromHeap(EVENT_DETAILS_BYTES));
    EventDetails.copy(copy.details, event.details);
  }
  return copy;
}

export function copyCounters(copy: DailyCounters, counters: DailyCounters, rules: InstrumentRules): void {
  for (let at: usize = 0; at < offsetof<DailyCounters>(); at += 8)
    store<u64>(changetype<usize>(copy) + at, load<u64>(changetype<usize>(counters) + at));
  copy.rules = rules;
}

/** The open order that an event names, or null. */
export function openOrderOf(event: Event): OpenOrder {
  return Orders.unlessPlaceholder(findOrder(event, Key.hash(changetype<Keyed>(event))));
}

/** A cancel that has yet to be sent is never an expiry. */
function previewCancel(event: Event, order: OpenOrder, counters: DailyCounters): u64 {
  const type: u32 = order ? order.type : Value.coalesce<u32>(event.type, Type.Limit);
  const tif: u32 = order ? Value.coalesce<u32>(event.tif, order.tif) : event.tif;
  const weight = Otr.cancelWeight(counters.rules, event.reason, type, tif);
  Otr.add(counters, Kind.Cancel, weight, weight, Row.halves(event, order, type));
  return Row.checkQuantity(event, order);
}

/** The findings that an entry, a modification or a cancel would get. It is added to `counters`, the host's copy. */
export function preview(event: Event, counters: DailyCounters, day: u32): u64 {
  const memberInstrument = memberInstrumentAsOf(event.scope, day);
  let order = openOrderOf(event);
  if (order && day > memberInstrument.day && order.expiryBucket.lastDay < day) order = changetype<OpenOrder>(0);
  if (event.event === Kind.Cancel) return previewCancel(event, order, counters);
  return event.event === Kind.New
    ? Evaluate.entry(event, order, memberInstrument, counters, day)
    : evaluateModification(event, order, memberInstrument, counters, day);
}

/** Ends every order of a member-instrument pair, and leaves it on its day. */
export function closeAllOrders(memberInstrument: MemberInstrument): void {
  endOrdersBefore(memberInstrument, NEVER + 1);
  cacheExpiryBuckets(memberInstrument);
}

export function rollToDay(scope: u32, day: u32): MemberInstrument {
  return MemberInstruments.on(scope, day, 0);
}

/** Puts a saved order back exactly. The event has the flags of an order, and `reserved` is laid out as an order's details. */
export function restoreOrder(
  event: Event,
  memberInstrument: MemberInstrument,
  day: u32,
  lastDay: u32,
  reserved: Details,
): void {
  const hash = Key.hash(changetype<Keyed>(event));
  const order = openOrder(event, findOrder(event, hash), memberInstrument, hash);
  order.flags = event.flags;
  ownDetails(order).executedQty = reserved.executedQty;
  order.day = <u16>day;
  reserveAs(memberInstrument, ownDetails(order), reserved);
  if (order.expiryBucket.lastDay !== lastDay) moveOrder(order, hash, expiryBucketOf(memberInstrument, lastDay));
}
