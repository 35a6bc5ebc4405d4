import { GOLDEN, Key } from "../base/key";
import { reserve } from "../base/memory";
import { Keyed, REMEMBERED_ENDINGS, REMEMBERED_MESSAGES } from "../generated/layout";
import { day } from "./message-context";

/**
 * The latest fingerprints of one kind. Most logs never look one up, so they are only appended to a list, and the index
 * catches up when it is asked.
 */
@unmanaged
export class RecentSet {
  /** It remembers at least this many, and at most twice as many. */
  capacity: u32;
  list: usize;
  listed: u32;
  /** Places in the list, plus one. It is never more than half full, so a probe ends. */
  index: usize;
  indexBytes: u32;
  indexed: u32;

  static create(capacity: u32): RecentSet {
    const set = changetype<RecentSet>(reserve(offsetof<RecentSet>()));
    set.capacity = capacity;
    set.list = reserve(capacity * 2 * 8);
    set.indexBytes = (4 * 4) << (32 - clz(capacity - 1));
    return set;
  }

  @inline add(fingerprint: u64): void {
    if (this.listed === this.capacity * 2) this.forgetOlderHalf();
    store<u64>(this.list + this.listed++ * 8, fingerprint);
  }

  has(fingerprint: u64): bool {
    if (this.index === 0) this.index = reserve(this.indexBytes);
    for (; this.indexed < this.listed; this.indexed++)
      store<u32>(this.placeOf(load<u64>(this.list + this.indexed * 8)), this.indexed + 1);
    return load<u32>(this.placeOf(fingerprint)) !== 0;
  }

  forgetOlderHalf(): void {
    memory.copy(this.list, this.list + this.capacity * 8, this.capacity * 8);
    if (this.indexed !== 0) memory.fill(this.index, 0, this.indexBytes);
    this.listed = this.capacity;
    this.indexed = 0;
  }

  /** The place in the index that holds the fingerprint, or the empty one where it belongs. */
  placeOf(fingerprint: u64): usize {
    let offset = (<u32>((fingerprint * GOLDEN) >> 32) * 4) & (this.indexBytes - 1);
    for (let entry = load<u32>(this.index + offset); entry !== 0; entry = load<u32>(this.index + offset)) {
      if (load<u64>(this.list + (entry - 1) * 8) === fingerprint) break;
      offset = (offset + 4) & (this.indexBytes - 1);
    }
    return this.index + offset;
  }
}

/** What can be remembered of an order's id on a day. */
export enum Fact {
  /** By member and instrument. A report for each order may follow a mass cancel. */
  MassCancelled,
  /** By member and instrument. A report of another kind has counted as its entry. */
  Acknowledged,
  /** The others last a shorter time. A mass cancel's report may list orders that have had reports of their own. */
  CancelledByOrderId,
  CancelledByClOrdId,
  /** By session. Its order was on another venue. */
  EndedElsewhere,
}

export let recentMessages = changetype<RecentSet>(0);
let recentEndings = changetype<RecentSet>(0);
/** A bit for each fact that has been remembered at all. */
let knownFacts: u32 = 0;

export function createRecentSets(): void {
  recentMessages = RecentSet.create(REMEMBERED_MESSAGES);
  recentEndings = RecentSet.create(REMEMBERED_ENDINGS);
}

export class Recent {
  @inline static remember(fact: Fact, id: Keyed, scope: u32): void {
    if (Key.isBlank(id)) return;
    knownFacts |= 1 << fact;
    Recent.setOf(fact).add(Recent.fingerprintOf(fact, id, scope));
  }

  @inline static setOf(fact: Fact): RecentSet {
    return fact <= Fact.Acknowledged ? recentMessages : recentEndings;
  }

  @inline static fingerprintOf(fact: Fact, id: Keyed, scope: u32): u64 {
    const salt = Key.seeded(((<u64>scope) << 32) | (day << 8) | fact);
    return Key.mix(Key.mix(salt, id.keyLow), Key.isLong(id) ? 0 : id.keyHigh);
  }
}

export function remember(fact: Fact, id: Keyed, scope: u32): void {
  Recent.remember(fact, id, scope);
}

export function remembers(fact: Fact, id: Keyed, scope: u32): bool {
  if (!(knownFacts & (1 << fact)) || Key.isBlank(id)) return false;
  return Recent.setOf(fact).has(Recent.fingerprintOf(fact, id, scope));
}
