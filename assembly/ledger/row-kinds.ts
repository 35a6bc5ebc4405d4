import { INVALID, Value } from "../base/amount";
import { Events } from "../base/batch";
import { Key } from "../base/key";
import { Bits, NEEDS_PRICE } from "../checks/sets";
import { Event, Keyed, Kind, OpenOrder, Reason, Validity } from "../generated/layout";
import { findMemberInstrument } from "./member-instruments";
import { findOrder, Orders } from "./orders";

// The kinds that only a table's rows have, from `Kind.Expire` on. Each is turned into an ordinary one.

/** The order that an event would find, with no change to the ledger. Null if there is none. */
export function peekOrder(id: Keyed, event: Event): OpenOrder {
  id.scope = event.scope;
  return unlessEnded(Orders.unlessPlaceholder(findOrder(changetype<Event>(id), Key.hash(id))), event);
}

/** An order stays in the ledger until its member and instrument come to a later day. */
export function unlessEnded(order: OpenOrder, event: Event): OpenOrder {
  if (!order) return order;
  const day = Events.day(event);
  const hasEnded = order.expiryBucket.lastDay < day && findMemberInstrument(order.scope).day < day;
  return hasEnded ? changetype<OpenOrder>(0) : order;
}

/** For a word that carries a reason. The row's own reason wins. */
export function takeReasonFromKind(event: Event): void {
  if (event.event < Kind.EndedMember) return;
  const reason = event.event - Kind.EndedMember + Reason.Member;
  event.reason = <u8>Value.coalesce<u32>(event.reason, reason);
  event.event = <u8>(reason === Reason.Entry ? Kind.Reject : Kind.Cancel);
}

export function settleKind(event: Event): void {
  takeReasonFromKind(event);
  if (event.event < Kind.Expire || event.event > Kind.ModifyToZero) return;
  const order = peekOrder(changetype<Keyed>(event), event);
  if (event.event === Kind.DoneForDay && order && order.expiryBucket.lastDay > Events.day(event)) return;
  if (event.event === Kind.ModifyToZero) {
    event.event = <u8>Kind.Modify;
    if (!order || Bits.has(NEEDS_PRICE, order.type)) event.price = INVALID;
    return;
  }
  const tif = Value.coalesce<u32>(event.tif, order ? order.tif : Validity.Blank);
  const reason = tif === Validity.Ioc ? Reason.Ioc : tif === Validity.Fok ? Reason.Fok : Reason.Expired;
  event.event = <u8>Kind.Cancel;
  event.reason = <u8>Value.coalesce<u32>(event.reason, reason);
}
