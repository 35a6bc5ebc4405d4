import { CHECKED } from "../base/checked";
import { Key } from "../base/key";
import { Pool } from "../base/memory";
import { Details, ExpiryBucket, MemberInstrument, OpenOrder } from "../generated/layout";
import { Aliases, aliases, NAMED_ORDER_BYTES } from "./aliases";

const EXPIRY_BUCKET_BYTES = offsetof<ExpiryBucket>();
/** How many more free places than taken ones an expiry bucket may keep for later orders. */
const SPARE_SLOTS: u32 = 16;

export class ExpiryBuckets {
  @inline static take(expiryBucket: ExpiryBucket): OpenOrder {
    let slot = expiryBucket.free;
    if (slot) expiryBucket.free = changetype<OpenOrder>(slot.details);
    else slot = addSlot(expiryBucket);
    slot.expiryBucket = expiryBucket;
    expiryBucket.taken++;
    return slot;
  }

  @inline static vacate(slot: OpenOrder): void {
    const expiryBucket = slot.expiryBucket;
    if (CHECKED) assert(expiryBucket && expiryBucket.taken > 0, "a free slot is vacated");
    slot.expiryBucket = changetype<ExpiryBucket>(0);
    slot.details = changetype<Details>(expiryBucket.free);
    expiryBucket.free = slot;
    expiryBucket.taken--;
  }

  /** Not while the expiry bucket is being walked. */
  @inline static tidy(expiryBucket: ExpiryBucket): void {
    if (expiryBucket.size > expiryBucket.taken * 2 + SPARE_SLOTS) shrink(expiryBucket);
  }
}

function slotBytes(): usize {
  return aliases ? NAMED_ORDER_BYTES : offsetof<OpenOrder>();
}

export function addSlot(expiryBucket: ExpiryBucket): OpenOrder {
  const slot = changetype<OpenOrder>(Pool.take(slotBytes()));
  if (aliases) Key.clear(Aliases.behind(slot));
  slot.next = expiryBucket.slots;
  expiryBucket.slots = slot;
  expiryBucket.size++;
  return slot;
}

/** Gives the free places back for any member-instrument pair to use. */
function shrink(expiryBucket: ExpiryBucket): void {
  let link = changetype<usize>(expiryBucket) + offsetof<ExpiryBucket>("slots");
  for (let slot = expiryBucket.slots; slot; slot = load<OpenOrder>(link)) {
    if (slot.expiryBucket) link = changetype<usize>(slot) + offsetof<OpenOrder>("next");
    else {
      store<OpenOrder>(link, slot.next);
      Pool.give(changetype<usize>(slot), slotBytes());
    }
  }
  expiryBucket.free = changetype<OpenOrder>(0);
  expiryBucket.size = expiryBucket.taken;
}

/** A member-instrument pair keeps its expiry buckets in the order of their last days. */
export function expiryBucketOf(memberInstrument: MemberInstrument, lastDay: u32): ExpiryBucket {
  let link = changetype<usize>(memberInstrument) + offsetof<MemberInstrument>("earliest");
  let later = load<ExpiryBucket>(link);
  for (; later && later.lastDay < lastDay; later = later.later)
    link = changetype<usize>(later) + offsetof<ExpiryBucket>("later");
  if (later && later.lastDay === lastDay) return later;
  const expiryBucket = changetype<ExpiryBucket>(Pool.take(EXPIRY_BUCKET_BYTES));
  memory.fill(changetype<usize>(expiryBucket), 0, EXPIRY_BUCKET_BYTES);
  expiryBucket.lastDay = lastDay;
  expiryBucket.later = later;
  store<ExpiryBucket>(link, expiryBucket);
  return expiryBucket;
}

/** It must hold no order. */
export function dropEarliestExpiryBucket(memberInstrument: MemberInstrument): void {
  const expiryBucket = memberInstrument.earliest;
  if (CHECKED) assert(expiryBucket.taken === 0, "an expiry bucket is dropped with orders in it");
  shrink(expiryBucket);
  memberInstrument.earliest = expiryBucket.later;
  Pool.give(changetype<usize>(expiryBucket), EXPIRY_BUCKET_BYTES);
}
