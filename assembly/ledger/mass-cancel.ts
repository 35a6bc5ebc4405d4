import { Current, EVENT_BYTES, Events, setOrderId } from "../base/batch";
import { lengthOf, textOf } from "../base/key";
import { Event, Flag, Keyed, Kind, MemberInstrument, OpenOrder } from "../generated/layout";
import { applyCancel } from "./apply";
import { ExpiryBuckets } from "./expiry-buckets";
import { findMemberInstrument, firstInstrumentOf, MemberInstruments } from "./member-instruments";
import { setWalking } from "./orders";
import { Stamp } from "./stamp";

const scratchEvent = memory.data(<i32>EVENT_BYTES, 16);

/** Cancels each of the member's open orders that agrees with the cells that the event gives. */
export function massCancel(event: Event): void {
  if (event.scope >> 16 !== 0) {
    const named = findMemberInstrument(event.scope);
    if (named) cancelIn(named, event);
    return;
  }
  for (let each = firstInstrumentOf(event.scope); each; each = each.nextOfMember) cancelIn(each, event);
}

function hasOrders(memberInstrument: MemberInstrument): bool {
  for (let bucket = memberInstrument.earliest; bucket; bucket = bucket.later) if (bucket.taken !== 0) return true;
  return false;
}

function cancelIn(memberInstrument: MemberInstrument, event: Event): void {
  if (!hasOrders(memberInstrument)) return;
  MemberInstruments.on(memberInstrument.scope, Events.day(event), event.line);
  for (let bucket = memberInstrument.earliest; bucket; bucket = bucket.later) {
    setWalking(true);
    for (let order = bucket.slots; order; order = order.next) {
      if (order.expiryBucket && isInScope(order, event)) cancel(order, event);
    }
    setWalking(false);
    ExpiryBuckets.tidy(bucket);
  }
}

function agrees(given: u32, own: u32): bool {
  return given === 0 || given === own;
}

function isInScope(order: OpenOrder, event: Event): bool {
  // An order that lived on is not among them. It is known already if another gateway's log was read first.
  if (order.flags & Flag.FillPlaceholder || Stamp.isLater(order, event)) return false;
  return (
    agrees(event.side, order.side) &&
    agrees(event.type, order.type) &&
    agrees(event.tif, order.tif) &&
    agrees(event.capacity, order.capacity) &&
    agrees(event.details.trader, order.details.trader) &&
    agrees(event.details.client, order.details.client) &&
    agrees(event.details.executor, order.details.executor)
  );
}

function cancel(order: OpenOrder, cause: Event): void {
  const heapEnd = Current.batch.heapEnd;
  const event = changetype<Event>(scratchEvent);
  Events.clear(event);
  setOrderId(event, textOf(changetype<Keyed>(order)), lengthOf(changetype<Keyed>(order)));
  event.scope = order.scope;
  event.time = cause.time;
  event.line = cause.line;
  event.flags = cause.flags;
  event.event = <u8>Kind.Cancel;
  event.reason = cause.reason;
  applyCancel(event);
  Current.batch.heapEnd = heapEnd;
}
