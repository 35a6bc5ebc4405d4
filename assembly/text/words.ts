import { GOLDEN, Key, MAX_SHORT_KEY, setKey } from "../base/key";
import { Pool, reserve } from "../base/memory";
import { Table } from "../base/table";
import { Keyed, MAX_CELL_BYTES, UNREADABLE } from "../generated/layout";
import { wordOf } from "../host";

// The kernel knows no vocabulary. It asks the host about each spelling once, and remembers the answer.

@unmanaged
class Word extends Keyed {
  code: u32;
}

const WORD_BYTES: u32 = 32;
const RECENT_BITS: u32 = 12;
/** With the longest row's length above them, these fit in 32 bits. */
const FIELD_BITS: u32 = 11;
/** Past this the spellings are forgotten, so that a column of unique values cannot fill the memory. */
const MAX_REMEMBERED_BYTES: u32 = 8 << 20;
const wanted = memory.data(offsetof<Keyed>(), 16);

let words = changetype<Table>(0);
let rememberedBytes: u32 = 0;
/** A direct-mapped cache of short spellings in front of `words`. */
export let recentWords: usize = 0;

export function createWords(): void {
  words = Table.create();
  recentWords = reserve(WORD_BYTES << RECENT_BITS);
}

/** Another file may spell its words another way. */
export function forgetWords(): void {
  for (let slot: u32 = 0; slot < words.slotCount; slot++) {
    const word = changetype<Word>(words.entryAt(slot));
    if (!word) continue;
    words.remove(changetype<usize>(word), Key.hash(word));
    Key.release(word);
    Pool.give(changetype<usize>(word), WORD_BYTES);
  }
  if (rememberedBytes !== 0) memory.fill(recentWords, 0, WORD_BYTES << RECENT_BITS);
  rememberedBytes = 0;
}

export class Words {
  /** The place in the cache for a spelling. The cache's `scope` is a field, which is never 0, and a length. */
  @inline static placeFor(cache: usize, low: u64, high: u64, scope: u32): Word {
    return changetype<Word>(
      cache + (<usize>(((low + high + scope) * GOLDEN) >> (64 - RECENT_BITS - 5)) & ~(WORD_BYTES - 1)),
    );
  }

  /** Negative unless the spelling is in the cache, and readable. */
  @inline static recentCode(cache: usize, field: u32, text: usize, length: u32): i32 {
    const mask = Key.maskAt(length & MAX_SHORT_KEY);
    const low = load<u64>(text) & load<u64>(mask);
    const high = load<u64>(text, 8) & load<u64>(mask, 8);
    const scope = (length << FIELD_BITS) + field;
    const cached = Words.placeFor(cache, low, high, scope);
    return ((cached.keyLow ^ low) | (cached.keyHigh ^ high) | (cached.scope ^ scope)) === 0 ? cached.code : -1;
  }
}

export function codeOf(field: u32, text: usize, length: u32): u32 {
  const code = Words.recentCode(recentWords, field, text, length);
  return code >= 0 ? code : lookUp(field, text, length);
}

function lookUp(field: u32, text: usize, length: u32): u32 {
  if (length > MAX_CELL_BYTES) return UNREADABLE;
  const key = changetype<Keyed>(wanted);
  setKey(key, text, length);
  key.scope = field;
  let word = changetype<Word>(words.find(key, Key.hash(key)));
  if (!word) word = learn(key, wordOf(field, text, length), length);
  if (length <= MAX_SHORT_KEY) {
    const bytes = v128.and(v128.load(text), Key.mask(length));
    const scope = (length << FIELD_BITS) + field;
    const cached = Words.placeFor(recentWords, i64x2.extract_lane(bytes, 0), i64x2.extract_lane(bytes, 1), scope);
    v128.store(changetype<usize>(cached), bytes);
    cached.scope = scope;
    cached.code = word.code;
  }
  return word.code;
}

function learn(key: Keyed, code: u32, length: u32): Word {
  if (rememberedBytes > MAX_REMEMBERED_BYTES) forgetWords();
  rememberedBytes += WORD_BYTES + length;
  const word = changetype<Word>(Pool.take(WORD_BYTES));
  Key.keep(word, key);
  word.code = code;
  words.insert(changetype<usize>(word), Key.hash(word));
  return word;
}
