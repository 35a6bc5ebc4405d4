import { Bits, DEALS } from "../checks/sets";
import { Event, Flag, Kind, MemberInstrument, OpenOrder, OrderFlag, Reason, Validity } from "../generated/layout";
import { Orders } from "./orders";
import { Otr, removeEntry } from "./otr";

// What an open order remembers of its entry, and the two events that depend on it: an expiry and a refusal.

const HISTORY: u32 = OrderFlag.EnteredOutOfHours | OrderFlag.Resized | OrderFlag.EntryFinal;

export class History {
  /** The flags of an order that this event opens. One with no time is taken to be in hours. */
  @inline static ofEntry(event: Event, memberInstrument: MemberInstrument): u32 {
    const outside = event.time - memberInstrument.opensAt >= memberInstrument.closesAt - memberInstrument.opensAt;
    return outside && !(event.flags & Flag.Untimed) ? OrderFlag.EnteredOutOfHours : 0;
  }

  /** The flags of an open order once this event, with its blanks filled, has changed it. */
  @inline static ofChange(event: Event, order: OpenOrder, day: u32): u32 {
    const resized =
      Otr.halves(event.type, event.qty, event.details.askQty) !==
      Otr.halves(event.type, order.qty, order.details.askQty);
    const isSameDay = order.day === day;
    return (
      (order.flags & select<u32>(HISTORY | Flag.Filled, HISTORY, isSameDay)) |
      select<u32>(OrderFlag.Resized, 0, resized) |
      select<u32>(0, OrderFlag.EntryFinal, isSameDay & (event.type === order.type))
    );
  }
}

/** The reason of a cancel that comes at or after the day's close. It counts those that it reads as expiries. */
export function reasonAfterClose(event: Event, order: OpenOrder, memberInstrument: MemberInstrument, tif: u32): u32 {
  const isCandidate =
    event.reason === Reason.Blank && !(event.flags & Flag.Untimed) && tif !== Validity.Ioc && tif !== Validity.Fok;
  if (!isCandidate || !order || order.expiryBucket.lastDay !== memberInstrument.day) return event.reason;
  if (order.flags & (Flag.Partial | OrderFlag.EnteredOutOfHours) || Bits.has(DEALS, order.type)) return event.reason;
  memberInstrument.counters.expiredCancels++;
  return Reason.Expired;
}

/** The order never opened. Where its entry's quantity is no longer known, that volume stays in the sums. */
export function refuseEntry(order: OpenOrder, memberInstrument: MemberInstrument, hash: u32): void {
  if (order.day === memberInstrument.day && !(order.flags & (Flag.Partial | OrderFlag.EntryFinal))) {
    const isResized = order.flags & (OrderFlag.Resized | Flag.Filled);
    const halves = isResized ? 0 : Otr.halves(order.type, order.qty, order.details.askQty);
    removeEntry(memberInstrument.counters, Otr.weight(memberInstrument.rules, Kind.New, order.type), halves);
  }
  Orders.closeAndTidy(memberInstrument, order, hash);
}
