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
const RECENT_WORDS: u32 = 1 << RECENT_BITS;
const RECENT_BYTES: u32 = 2 * RECENT_WORDS * WORD_BYTES;
/** Enough for the longest row. */
const LENGTH_BITS: u32 = 21;
/** Past this the spellings are forgotten, so that a column of unique values cannot fill the memory. */
const MAX_REMEMBERED_BYTES: u32 = 8 << 20;
const wanted = memory.data(offsetof<Keyed>(), 16);

let words = changetype<Table>(0);
let rememberedBytes: u32 = 0;
/** A direct-mapped cache of short spellings in front of `words`. */
let recentWords: usize = 0;

export function createWords(): void {
  words = Table.create();
  recentWords = reserve(RECENT_BYTES);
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
  if (rememberedBytes !== 0) memory.fill(recentWords, 0, RECENT_BYTES);
  rememberedBytes = 0;
}

export class Words {
  /** Each field's part of the cache overlaps the others', but starts elsewhere. */
  @inline static cacheOf(field: u32): usize {
    return recentWords + ((field * 157) & (RECENT_WORDS - 1)) * WORD_BYTES;
  }

  /** Less the length and 1, it is what the cache keeps as `scope`. No field is 0, which marks an empty place. */
  @inline static tagOf(field: u32): u32 {
    return field << LENGTH_BITS;
  }

  /** The first 15 bytes of a spelling, in two halves. `before` and `after` are the addresses around it. */
  @inline static half(before: usize, after: usize, offset: usize): u64 {
    return load<u64>(before + offset, 1) & Key.halfMask(before - after, offset);
  }

  @inline static placeFor(cache: usize, low: u64, high: u64): Word {
    return changetype<Word>(cache + <usize>(((low + high) * GOLDEN) >> (64 - RECENT_BITS)) * WORD_BYTES);
  }

  @inline static differs(cached: Word, low: u64, high: u64, scope: u32): bool {
    return ((cached.keyLow ^ low) | (cached.keyHigh ^ high) | (cached.scope ^ scope)) !== 0;
  }

  @inline static codeOf(field: u32, text: usize, length: u32): u32 {
    const low = Words.half(text - 1, text + length, 0);
    const high = Words.half(text - 1, text + length, 8);
    const cached = Words.placeFor(Words.cacheOf(field), low, high);
    return Words.differs(cached, low, high, Words.tagOf(field) + ~length)
      ? fillCache(cached, field, text, length)
      : cached.code;
  }
}

export function codeOf(field: u32, text: usize, length: u32): u32 {
  return Words.codeOf(field, text, length);
}

function fillCache(cached: Word, field: u32, text: usize, length: u32): u32 {
  const code = lookUp(field, text, length);
  if (length > MAX_SHORT_KEY || code === UNREADABLE) return code;
  cached.keyLow = Words.half(text - 1, text + length, 0);
  cached.keyHigh = Words.half(text - 1, text + length, 8);
  cached.scope = Words.tagOf(field) + ~length;
  cached.code = code;
  return code;
}

function lookUp(field: u32, text: usize, length: u32): u32 {
  if (length > MAX_CELL_BYTES) return UNREADABLE;
  const key = changetype<Keyed>(wanted);
  setKey(key, text, length);
  key.scope = field;
  const word = changetype<Word>(words.find(key, Key.hash(key)));
  return (word ? word : learn(key, wordOf(field, text, length), length)).code;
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
