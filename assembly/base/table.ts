import { Keyed } from "../generated/layout";
import { CHECKED } from "./checked";
import { Key } from "./key";
import { reserve } from "./memory";

// A bucket is one cache line: 12 one-byte tags, a count of the entries that overflowed it, and 12 addresses.
// One vector comparison finds the candidates, and removal leaves no tombstone, so churn never slows a table.
const BUCKET_BYTES: u32 = 64;
const SLOTS: u32 = 12;
const SLOT_BITS: u32 = (1 << SLOTS) - 1;
const OVERFLOW: usize = 12;
const ADDRESSES: usize = 16;
const ENTRIES_PER_BUCKET: u32 = 7;
const FIRST_BUCKETS: u32 = 16;

/** A hash table of the addresses of `Keyed` records. */
@unmanaged
export class Table {
  buckets: usize;
  /** The offset of the last bucket, which masks any other offset. */
  mask: u32;
  size: u32;

  static create(): Table {
    const table = changetype<Table>(reserve(offsetof<Table>()));
    table.buckets = reserve(FIRST_BUCKETS * BUCKET_BYTES);
    table.mask = (FIRST_BUCKETS - 1) * BUCKET_BYTES;
    return table;
  }

  @inline static tagOf(hash: u32): u32 {
    return max<u32>(hash >> 24, 1);
  }

  @inline static slotsWith(bucket: usize, tag: u32): u32 {
    return i8x16.bitmask(i8x16.eq(v128.load(bucket), i8x16.splat(<i8>tag))) & SLOT_BITS;
  }

  @inline static bucketIn(buckets: usize, mask: u32, probe: u32): usize {
    return buckets + ((probe * BUCKET_BYTES) & mask);
  }

  @inline bucketAt(probe: u32): usize {
    return Table.bucketIn(this.buckets, this.mask, probe);
  }

  /** The entry with the same key and scope, or 0. */
  @inline find(wanted: Keyed, hash: u32): usize {
    const bucket = this.bucketAt(hash);
    const slots = Table.slotsWith(bucket, Table.tagOf(hash));
    if (slots !== 0) {
      const entry = load<u32>(bucket + ctz(slots) * 4, ADDRESSES);
      if (Key.same(changetype<Keyed>(entry), wanted)) return entry;
    } else if (load<u32>(bucket, OVERFLOW) === 0) return 0;
    return this.search(wanted, hash);
  }

  search(wanted: Keyed, hash: u32): usize {
    for (let step: u32 = 0; step * BUCKET_BYTES <= this.mask; step++) {
      const bucket = this.bucketAt(hash + step);
      for (let slots = Table.slotsWith(bucket, Table.tagOf(hash)); slots !== 0; slots &= slots - 1) {
        const entry = load<u32>(bucket + ctz(slots) * 4, ADDRESSES);
        if (Key.same(changetype<Keyed>(entry), wanted)) return entry;
      }
      if (load<u32>(bucket, OVERFLOW) === 0) break;
    }
    return 0;
  }

  /** The entry that `find` will look at first, or 0, found with no branch. */
  @inline static guessIn(bucket: usize, hash: u32): usize {
    const slots = Table.slotsWith(bucket, Table.tagOf(hash));
    return select<usize>(load<u32>(bucket + (ctz(slots) & 15) * 4, ADDRESSES), 0, slots !== 0);
  }

  /** The key must not be in the table yet. */
  @inline insert(entry: usize, hash: u32): void {
    if (CHECKED) assert(this.search(changetype<Keyed>(entry), hash) === 0, "a key is inserted twice");
    if (++this.size > (this.mask / BUCKET_BYTES) * ENTRIES_PER_BUCKET) this.grow();
    this.place(entry, hash);
  }

  /** Ends, because a table is never much more than half full. */
  @inline place(entry: usize, hash: u32): void {
    for (let probe = hash; ; probe++) {
      const bucket = this.bucketAt(probe);
      const free = Table.slotsWith(bucket, 0);
      if (free !== 0) {
        store<u8>(bucket + ctz(free), Table.tagOf(hash));
        store<u32>(bucket + ctz(free) * 4, entry, ADDRESSES);
        return;
      }
      store<u32>(bucket, load<u32>(bucket, OVERFLOW) + 1, OVERFLOW);
    }
  }

  /** The entry must be in the table. */
  @inline remove(entry: usize, hash: u32): void {
    this.size--;
    for (let step: u32 = 0; step * BUCKET_BYTES <= this.mask; step++) {
      const bucket = this.bucketAt(hash + step);
      for (let slots = Table.slotsWith(bucket, Table.tagOf(hash)); slots !== 0; slots &= slots - 1) {
        if (load<u32>(bucket + ctz(slots) * 4, ADDRESSES) !== entry) continue;
        store<u8>(bucket + ctz(slots), 0);
        return;
      }
      store<u32>(bucket, load<u32>(bucket, OVERFLOW) - 1, OVERFLOW);
    }
    if (CHECKED) assert(false, "an entry is removed that is not in the table");
  }

  get slotCount(): u32 {
    return (this.mask / BUCKET_BYTES + 1) * SLOTS;
  }

  /** For walking the table: the entry in a slot, or 0. */
  entryAt(slot: u32): usize {
    return Table.entryIn(this.buckets, slot);
  }

  static entryIn(buckets: usize, slot: u32): usize {
    const bucket = buckets + (slot / SLOTS) * BUCKET_BYTES;
    return load<u8>(bucket + (slot % SLOTS)) === 0 ? 0 : load<u32>(bucket + (slot % SLOTS) * 4, ADDRESSES);
  }

  grow(): void {
    const old = this.buckets;
    const oldSlots = this.slotCount;
    const bytes = (this.mask + BUCKET_BYTES) * 2;
    this.buckets = reserve(bytes);
    this.mask = bytes - BUCKET_BYTES;
    for (let slot: u32 = 0; slot < oldSlots; slot++) {
      const entry = Table.entryIn(old, slot);
      if (entry !== 0) this.place(entry, Key.hash(changetype<Keyed>(entry)));
    }
  }
}
