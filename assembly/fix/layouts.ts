import { GOLDEN } from "../base/key";
import { reserve } from "../base/memory";
import { MAX_CELL_BYTES, Tag } from "../generated/layout";
import { Ascii, BLOCK_BYTES, Block, Positions } from "../text/ascii";
import { Tags } from "./tags";
import { clearValues, Field, Scan } from "./values";

// An engine writes its messages with few sequences of tags. Such a layout is learnt once. From then on its tags are
// only compared, four fields at a time, and not looked up.

const MAX_FIELDS: u32 = 128;
/** A layout is its number of fields, the set of its tags, and then a quartet for each four fields. */
const TAGS: usize = 8;
const FIRST_QUARTET: usize = 16;
/** The parts of a quartet. */
const RAW_TOKENS: usize = 0;
const MASKS: usize = 32;
const VALUE_OFFSETS: usize = 64;
const TAG_CODES: usize = 80;
const PLACES: usize = 96;
const QUARTET_BYTES: usize = 112;
const LAYOUT_BYTES: usize = FIRST_QUARTET + (MAX_FIELDS / 4) * QUARTET_BYTES;
const LAYOUT_BITS: u32 = 9;
const GUESSES: u32 = 1024;

/** The addresses of a message's delimiters. */
const bounds = memory.data((MAX_CELL_BYTES + 2 * BLOCK_BYTES) * 4, 16);
/** By type and number of fields, the layout that was met last. */
const guesses = memory.data(GUESSES * 4, 16);
/** By the hash of their tags. */
let layouts: usize = 0;

export function createLayouts(): void {
  layouts = reserve(LAYOUT_BYTES << LAYOUT_BITS);
}

/** Reads the fields between two delimiters, as `scanFields` would. False if anything about them is unusual. */
export function scanByLayout(first: usize, last: usize, delimiter: u32): bool {
  const count = Delimiters.list(first, last + 1, i8x16.splat(<i8>delimiter)) - 1;
  if (count > MAX_FIELDS) return false;
  const guess = guesses + ((count + load<u8>(first, 4) * 41) & (GUESSES - 1)) * 4;
  return Layout.read(load<u32>(guess), count) || readByTags(guess, count);
}

class Delimiters {
  /** Gives their number, or 0 if a line may end among them. The last block overlaps the one before. */
  @inline static list(from: usize, to: usize, delimiter: v128): u32 {
    const lineFeed = i8x16.splat(<i8>Ascii.LineFeed);
    let lowest = lineFeed;
    let out = bounds;
    for (let at = from; at < to; at += BLOCK_BYTES) {
      const block = min(at, to - BLOCK_BYTES);
      const a = v128.load(block);
      const b = v128.load(block, 16);
      const c = v128.load(block, 32);
      const d = v128.load(block, 48);
      lowest = i8x16.min_u(lowest, i8x16.min_u(i8x16.sub(a, lineFeed), i8x16.sub(b, lineFeed)));
      lowest = i8x16.min_u(lowest, i8x16.min_u(i8x16.sub(c, lineFeed), i8x16.sub(d, lineFeed)));
      const unseen = Block.find(block, delimiter) >> (at - block);
      Positions.eightOrMore(out, at, unseen);
      out += <usize>popcnt(unseen) * 4;
    }
    return i8x16.all_true(i8x16.sub_sat_u(lowest, i8x16.splat(<i8>(Ascii.Return - Ascii.LineFeed))))
      ? (out - bounds) / 4
      : 0;
  }
}

class Layout {
  /** It takes the values as it goes, and then says whether the tags were the layout's. */
  @inline static read(layout: usize, count: u32): bool {
    if (load<u32>(layout) !== count) return false;
    if (Scan.last.layout !== layout) clearValues(layout, load<u64>(layout, TAGS));
    const list = Scan.last.fields;
    let difference = i32x4.splat(0);
    let quartet = layout + FIRST_QUARTET;
    for (let at: usize = 0; at < count * 4; at += 16, quartet += QUARTET_BYTES) {
      const starts = i32x4.add(v128.load(at, bounds), v128.load(quartet, VALUE_OFFSETS));
      const lengths = v128.or(i32x4.sub(v128.load(at, bounds + 4), starts), v128.load(quartet, TAG_CODES));
      const low = v128.shuffle<u32>(starts, lengths, 0, 4, 1, 5);
      const high = v128.shuffle<u32>(starts, lengths, 2, 6, 3, 7);
      v128.store(list + at * 2, low);
      v128.store(list + at * 2, high, 16);
      v128.store64_lane(load<u32>(quartet, PLACES), low, 0);
      v128.store64_lane(load<u32>(quartet, PLACES + 4), low, 1);
      v128.store64_lane(load<u32>(quartet, PLACES + 8), high, 0);
      v128.store64_lane(load<u32>(quartet, PLACES + 12), high, 1);
      const front = v128.load64_lane(load<u32>(at, bounds + 4), v128.load64_zero(load<u32>(at, bounds), 1), 1, 1);
      const back = v128.load64_lane(load<u32>(at, bounds + 12), v128.load64_zero(load<u32>(at, bounds + 8), 1), 1, 1);
      difference = v128.or(
        difference,
        v128.or(
          v128.and(v128.xor(front, v128.load(quartet, RAW_TOKENS)), v128.load(quartet, MASKS)),
          v128.and(v128.xor(back, v128.load(quartet, RAW_TOKENS + 16)), v128.load(quartet, MASKS + 16)),
        ),
      );
    }
    Scan.last.fieldsEnd = list + count * 8;
    return !v128.any_true(difference);
  }
}

function readAs(layout: usize, count: u32): bool {
  return Layout.read(layout, count);
}

function readByTags(guess: usize, count: u32): bool {
  let hash: u64 = count;
  // Any tag and its "=" have two bytes.
  for (let at: usize = 0; at < count * 4; at += 4) hash = rotl(hash, 7) + load<u16>(load<u32>(at, bounds), 1);
  const layout = layouts + <usize>((hash * GOLDEN) >> (64 - LAYOUT_BITS)) * LAYOUT_BYTES;
  store<u32>(guess, layout);
  return readAs(layout, count) || (learn(layout, count) && readAs(layout, count));
}

/** False if the fields are not those of one message. */
function learn(layout: usize, count: u32): bool {
  store<u32>(layout, 0);
  clearValues(0, 0);
  let tags: u64 = 0;
  let types: u32 = 0;
  for (let index: u32 = 0; index < ((count + 3) & ~3); index++) {
    const text = load<u32>(index * 4, bounds) + 1;
    const length = index < count ? Tags.lengthAt(text) : 0;
    const tag = index < count ? Tags.codeOf(text, length) : Tag.Blank;
    tags |= Tags.bit(tag);
    types += u32(tag === Tag.MsgType);
    if (Tags.endsMessage(tag) || types > 1) return false;
    const quartet = layout + FIRST_QUARTET + (index / 4) * QUARTET_BYTES;
    const lane = index % 4;
    store<u64>(quartet + lane * 8, load<u64>(text), RAW_TOKENS);
    store<u64>(quartet + lane * 8, ((<u64>1) << (length * 8)) - 1, MASKS);
    // A field that is not read may be shorter than what tells its tag.
    store<u32>(quartet + lane * 4, tag === Tag.Blank ? 1 : 1 + length, VALUE_OFFSETS);
    store<u32>(quartet + lane * 4, tag << 24, TAG_CODES);
    store<u32>(quartet + lane * 4, Field.placeOf(tag), PLACES);
  }
  store<u32>(layout, count);
  store<u64>(layout, tags, TAGS);
  return true;
}
