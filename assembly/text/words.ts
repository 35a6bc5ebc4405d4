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
/** Past this the spellings are forgotten, so that a column of unique values cannot fill the memory. */
const MAX_REMEMBERED_BYTES: u32 = 8 << 20;
const wanted = memory.data(offsetof<Keyed>(), 16);

let words = changetype<Table>(0);
let rememberedBytes: u32 = 0;
/** A direct-mapped cache of short spellings in front of `words`. */
let recent: usize = 0;

export function createWords(): void {
  words = Table.create();
  recent = reserve(WORD_BYTES << RECENT_BITS);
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
  if (rememberedBytes !== 0) memory.fill(recent, 0, WORD_BYTES << RECENT_BITS);
  rememberedBytes = 0;
}

export class Words {
  /** `field` is never 0, which marks an empty place in the cache. */
  @inline static codeOf(field: u32, text: usize, length: u32): u32 {
    const key = Key.short(text, min<u32>(length, MAX_SHORT_KEY + 1));
    const low = i64x2.extract_lane(key, 0);
    const high = i64x2.extract_lane(key, 1);
    const hash = <u64>(low + rotl(high, 29) + field) * GOLDEN;
    const cached = changetype<Word>(recent + <usize>(hash >> (64 - RECENT_BITS)) * WORD_BYTES);
    if (((cached.keyLow ^ low) | (cached.keyHigh ^ high) | (cached.scope ^ field)) === 0 && length <= MAX_SHORT_KEY) {
      return cached.code;
    }
    return lookUp(field, text, length, cached);
  }
}

export function codeOf(field: u32, text: usize, length: u32): u32 {
  return Words.codeOf(field, text, length);
}

function lookUp(field: u32, text: usize, length: u32, cached: Word): u32 {
  if (length > MAX_CELL_BYTES) return UNREADABLE;
  const key = changetype<Keyed>(wanted);
  setKey(key, text, length);
  key.scope = field;
  let word = changetype<Word>(words.find(key, Key.hash(key)));
  if (!word) word = learn(key, wordOf(field, text, length), length);
  if (length <= MAX_SHORT_KEY) {
    Key.keep(cached, word);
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
