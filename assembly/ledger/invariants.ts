import { NO_DETAILS } from "../base/batch";
import { Key } from "../base/key";
import { SUM_BYTES } from "../base/wide";
import { Details, ExpiryBucket, Keyed, MemberInstrument, OpenOrder } from "../generated/layout";
import { Aliases, aliases } from "./aliases";
import { memberInstrumentAt, memberInstrumentSlots } from "./member-instruments";
import { openOrders } from "./orders";
import { subtractReservation } from "./risk";

// What must hold of the whole ledger between two events. Only the checked build calls this.

const scratchMemberInstrument = memory.data(offsetof<MemberInstrument>(), 16);

export function assertLedger(): void {
  assert(isZero(NO_DETAILS, offsetof<Details>()), "the shared blank details have been written to");
  assert(isZero(0, 64), "address 0, which stands for no record, has been written to");
  let orders: u32 = 0;
  for (let slot: u32 = 0; slot < memberInstrumentSlots(); slot++) {
    if (memberInstrumentAt(slot)) orders += assertMemberInstrument(memberInstrumentAt(slot));
  }
  assert(orders === openOrders.size, "the expiry buckets and the table of open orders differ in size");
}

/** Gives the number of its open orders. */
function assertMemberInstrument(memberInstrument: MemberInstrument): u32 {
  memory.copy(scratchMemberInstrument, changetype<usize>(memberInstrument), offsetof<MemberInstrument>());
  const rest = changetype<MemberInstrument>(scratchMemberInstrument);
  let orders: u32 = 0;
  for (let bucket = memberInstrument.earliest; bucket; bucket = bucket.later) {
    assert(!bucket.later || bucket.lastDay < bucket.later.lastDay, "expiry buckets are out of order");
    assertSlots(bucket);
    for (let order = bucket.slots; order; order = order.next) {
      if (!order.expiryBucket) continue;
      assertOrder(order, memberInstrument);
      subtractReservation(rest, order.details);
    }
    orders += bucket.taken;
  }
  const openValues = scratchMemberInstrument + offsetof<MemberInstrument>("openBuyLow");
  assert(isZero(openValues, 2 * SUM_BYTES), "an open value is not the sum of the orders' reservations");
  return orders;
}

function assertSlots(bucket: ExpiryBucket): void {
  let size: u32 = 0;
  let taken: u32 = 0;
  let free: u32 = 0;
  for (let slot = bucket.slots; slot; slot = slot.next) {
    assert(!slot.expiryBucket || slot.expiryBucket === bucket, "an order is chained in another expiry bucket");
    size++;
    if (slot.expiryBucket) taken++;
  }
  for (let slot = bucket.free; slot; slot = changetype<OpenOrder>(slot.details)) free++;
  assert(size === bucket.size && taken === bucket.taken, "an expiry bucket has miscounted its slots");
  assert(taken + free === size, "a free slot is missing from its list");
}

function assertOrder(order: OpenOrder, memberInstrument: MemberInstrument): void {
  const key = changetype<Keyed>(order);
  assert(order.scope === memberInstrument.scope, "an order is kept under another member or instrument");
  assert(openOrders.search(key, Key.hash(key)) === changetype<usize>(order), "an open order is not found by its id");
  if (!aliases || !Aliases.of(order)) return;
  const alias = Aliases.of(order);
  assert(aliases.search(alias, alias.hash) === changetype<usize>(alias), "an open order is not found by its ClOrdID");
}

function isZero(start: usize, bytes: usize): bool {
  for (let at = start; at < start + bytes; at++) if (load<u8>(at) !== 0) return false;
  return true;
}
