const PAGE_BITS = 20;
const PAGE_BYTES = 1 << PAGE_BITS;
/** An entry is a 32-bit value, the key's length in one byte, and then the key. */
const LENGTH_AT = 4;
const KEY_AT = 5;
const MAX_LOAD = 0.6;

/**
 * An exact map from short ASCII keys to 32-bit numbers. A `Map` of a million strings takes several times the memory,
 * and each key cut from a chunk of the file would keep that whole chunk alive.
 */
export class CompactMap {
  size = 0;
  private readonly pages: DataView[] = [];
  private pageUsed = PAGE_BYTES;
  /** Open addressing. A slot holds an entry's address plus one, or zero. */
  private slots = new Uint32Array(1024);
  /** Random, so that no fixed set of keys collides. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  get(key: string): number | undefined {
    const entry = this.slots[this.slotOf(key)];
    return entry ? this.pageOf(entry).getUint32(offsetOf(entry)) : undefined;
  }

  /** The key has at most 255 characters. */
  set(key: string, value: number): void {
    const slot = this.slotOf(key);
    const entry = this.slots[slot] || this.append(key);
    this.slots[slot] = entry;
    this.pageOf(entry).setUint32(offsetOf(entry), value);
    if (this.size > this.slots.length * MAX_LOAD) this.grow();
  }

  /** The slot that holds the key, or the free one where it belongs. */
  private slotOf(key: string): number {
    const mask = this.slots.length - 1;
    for (let slot = hash(key, this.seed) & mask; ; slot = (slot + 1) & mask) {
      const entry = this.slots[slot];
      if (!entry || this.holds(entry, key)) return slot;
    }
  }

  private holds(entry: number, key: string): boolean {
    const page = this.pageOf(entry);
    const offset = offsetOf(entry);
    if (page.getUint8(offset + LENGTH_AT) !== key.length) return false;
    // References mostly differ at their ends.
    for (let at = key.length - 1; at >= 0; at--) {
      if (page.getUint8(offset + KEY_AT + at) !== key.charCodeAt(at)) return false;
    }
    return true;
  }

  private append(key: string): number {
    if (this.pageUsed + KEY_AT + key.length > PAGE_BYTES) {
      this.pages.push(new DataView(new ArrayBuffer(PAGE_BYTES)));
      this.pageUsed = 0;
    }
    const entry = (this.pages.length - 1) * PAGE_BYTES + this.pageUsed + 1;
    const page = this.pageOf(entry);
    page.setUint8(this.pageUsed + LENGTH_AT, key.length);
    for (let at = 0; at < key.length; at++) page.setUint8(this.pageUsed + KEY_AT + at, key.charCodeAt(at));
    this.pageUsed += KEY_AT + key.length;
    this.size++;
    return entry;
  }

  private grow(): void {
    const entries = this.slots;
    this.slots = new Uint32Array(entries.length * 2);
    for (const entry of entries) {
      if (entry) this.slots[this.slotOf(this.keyOf(entry))] = entry;
    }
  }

  private keyOf(entry: number): string {
    const page = this.pageOf(entry);
    const offset = offsetOf(entry);
    const length = page.getUint8(offset + LENGTH_AT);
    let key = "";
    for (let at = 0; at < length; at++) key += String.fromCharCode(page.getUint8(offset + KEY_AT + at));
    return key;
  }

  private pageOf(entry: number): DataView {
    return this.pages[(entry - 1) >>> PAGE_BITS] as DataView;
  }
}

function offsetOf(entry: number): number {
  return (entry - 1) & (PAGE_BYTES - 1);
}

/** FNV-1a, with the high bits folded in because only the low ones pick a slot. */
function hash(key: string, seed: number): number {
  let state = seed;
  for (let at = 0; at < key.length; at++) state = Math.imul(state ^ key.charCodeAt(at), 0x01000193);
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  return state ^ (state >>> 13);
}
