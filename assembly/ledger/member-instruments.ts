import { SECONDS_PER_DAY } from "../base/batch";
import { Key } from "../base/key";
import { reserve } from "../base/memory";
import { Table } from "../base/table";
import { ExpiryBucket, Keyed, MemberInstrument, NEVER, PROVISIONAL } from "../generated/layout";
import { countersOf } from "../host";
import { aliases, createAliases } from "./aliases";
import { dropEarliestExpiryBucket, expiryBucketOf } from "./expiry-buckets";
import { Orders, widenSlots } from "./orders";

const CACHED_MEMBER_INSTRUMENTS: u32 = 16384;
const wanted = memory.data(offsetof<Keyed>(), 16);

let memberInstruments = changetype<Table>(0);
/** A direct-mapped cache in front of `memberInstruments`. */
export let memberInstrumentCache: usize = 0;
let firstOfMember: usize = 0;

export function createMemberInstruments(): void {
  memberInstruments = Table.create();
  memberInstrumentCache = reserve(CACHED_MEMBER_INSTRUMENTS * 4);
  firstOfMember = reserve(PROVISIONAL * 2 * 4);
}

export class MemberInstruments {
  /** Ids are dense, so the pairs of 63 members in 256 instruments all, and most others, have a place of their own. */
  @inline static cached(cache: usize, scope: u32): usize {
    return cache + ((scope * 257 + (scope >> 16)) & (CACHED_MEMBER_INSTRUMENTS - 1)) * 4;
  }

  /** The member-instrument pair, with its daily counters for that day and without the orders that have ended before it. */
  @inline static on(scope: u32, day: u32, line: u32): MemberInstrument {
    const memberInstrument = MemberInstruments.alreadyOn(scope, day);
    return memberInstrument ? memberInstrument : moveToDay(scope, day, line);
  }

  /** The member-instrument pair if it is at hand and on that day, and otherwise null. It changes nothing. */
  @inline static alreadyOn(scope: u32, day: u32): MemberInstrument {
    const memberInstrument = load<MemberInstrument>(MemberInstruments.cached(memberInstrumentCache, scope));
    return ((memberInstrument.scope ^ scope) | (memberInstrument.day ^ day)) === 0
      ? memberInstrument
      : changetype<MemberInstrument>(0);
  }

  @inline static endingWith(memberInstrument: MemberInstrument, lastDay: u32): ExpiryBucket {
    const expiryBucket = changetype<ExpiryBucket>(
      select<usize>(
        changetype<usize>(memberInstrument.goodTillCancel),
        changetype<usize>(memberInstrument.today),
        lastDay === NEVER,
      ),
    );
    return expiryBucket.lastDay === lastDay ? expiryBucket : expiryBucketOf(memberInstrument, lastDay);
  }
}

/** For walking them all with `memberInstrumentAt`. */
export function memberInstrumentSlots(): u32 {
  return memberInstruments.slotCount;
}

/** Null for an empty slot. */
export function memberInstrumentAt(slot: u32): MemberInstrument {
  return changetype<MemberInstrument>(memberInstruments.entryAt(slot));
}

/** From now on orders can have aliases, also those that a table has left open. */
export function allowAliases(): void {
  if (aliases) return;
  createAliases();
  for (let slot: u32 = 0; slot < memberInstrumentSlots(); slot++) {
    const memberInstrument = memberInstrumentAt(slot);
    if (memberInstrument)
      for (let expiryBucket = memberInstrument.earliest; expiryBucket; expiryBucket = expiryBucket.later)
        widenSlots(expiryBucket);
  }
}

/** Null if nothing has happened in it. */
export function findMemberInstrument(scope: u32): MemberInstrument {
  const key = changetype<Keyed>(wanted);
  key.scope = scope;
  return changetype<MemberInstrument>(memberInstruments.find(key, Key.hash(key)));
}

export function memberInstrumentOf(scope: u32): MemberInstrument {
  let memberInstrument = findMemberInstrument(scope);
  if (memberInstrument) return memberInstrument;
  memberInstrument = changetype<MemberInstrument>(reserve(128));
  memberInstrument.scope = scope;
  memberInstrument.nextOfMember = firstInstrumentOf(scope & 0xffff);
  store<MemberInstrument>(firstOfMember + (scope & 0xffff) * 4, memberInstrument);
  memberInstruments.insert(changetype<usize>(memberInstrument), Key.hash(changetype<Keyed>(memberInstrument)));
  return memberInstrument;
}

export function firstInstrumentOf(member: u32): MemberInstrument {
  return load<MemberInstrument>(firstOfMember + member * 4);
}

function moveToDay(scope: u32, day: u32, line: u32): MemberInstrument {
  const memberInstrument = memberInstrumentOf(scope);
  store<MemberInstrument>(MemberInstruments.cached(memberInstrumentCache, scope), memberInstrument);
  if (memberInstrument.day === day) return memberInstrument;
  memberInstrument.counters = countersOf(scope, day, line);
  memberInstrument.rules = memberInstrument.counters.rules;
  memberInstrument.opensAt = day * SECONDS_PER_DAY + memberInstrument.rules.opens;
  memberInstrument.closesAt = day * SECONDS_PER_DAY + memberInstrument.rules.closes;
  // A late event from an earlier day ends nothing.
  if (day > memberInstrument.day) endOrdersBefore(memberInstrument, day);
  memberInstrument.day = day;
  cacheExpiryBuckets(memberInstrument);
  return memberInstrument;
}

export function endOrdersBefore(memberInstrument: MemberInstrument, day: u32): void {
  while (memberInstrument.earliest && memberInstrument.earliest.lastDay < day) {
    for (let order = memberInstrument.earliest.slots; order; order = order.next) {
      if (order.expiryBucket) Orders.close(memberInstrument, order, Key.hash(changetype<Keyed>(order)));
    }
    dropEarliestExpiryBucket(memberInstrument);
  }
}

/** Keeps the two expiry buckets that most orders go on at hand. */
export function cacheExpiryBuckets(memberInstrument: MemberInstrument): void {
  memberInstrument.today = expiryBucketOf(memberInstrument, memberInstrument.day);
  memberInstrument.goodTillCancel = expiryBucketOf(memberInstrument, NEVER);
}
