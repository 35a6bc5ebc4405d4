import { GOLDEN } from "../base/key";
import { reserve } from "../base/memory";
import { TAG_COUNT, Tag } from "../generated/layout";
import { Ascii, isDigit } from "../text/ascii";

const TAG_BITS: u32 = 13;
const CODES: u32 = 0x80;
assert(TAG_COUNT <= CODES && Tag.XmlData < 63);

/** A tag is looked up by its text and its "=", in the top bytes of a word, with its code in the lowest bits. */
let table: usize = 0;
let multiplier: u64 = GOLDEN;

export function createTags(): void {
  table = reserve(8 << TAG_BITS);
}

export class Tags {
  /** How many of a field's first bytes tell its tag: up to its "=", or seven of them. */
  @inline static lengthAt(text: usize): u32 {
    return ctz(i8x16.bitmask(i8x16.eq(v128.load(text), i8x16.splat(<i8>Ascii.Equals))) | 0x40) + 1;
  }

  /** Up to seven bytes, and below them one bit, which tells their number. */
  @inline static rawToken(text: usize, length: u32): u64 {
    return ((load<u64>(text) << 1) | 1) << (63 - length * 8);
  }

  @inline static placeOf(rawToken: u64): usize {
    return table + <usize>((rawToken * multiplier) >> (64 - TAG_BITS)) * 8;
  }

  /** Some logs have a space after each delimiter. */
  @inline static spaceAt(text: usize): u32 {
    return u32(load<u8>(text) === Ascii.Space);
  }

  /** Whether a field starts with a tag at all, read or not. */
  static isNumber(text: usize, length: u32): bool {
    const first = text + Tags.spaceAt(text);
    let end = first;
    while (end < first + 5 && isDigit(load<u8>(end))) end++;
    return end > first && end === text + length - 1 && load<u8>(end) === Ascii.Equals;
  }

  /** Blank for a tag that is not read. */
  @inline static codeOf(text: usize, length: u32): u32 {
    const rawToken = Tags.rawToken(text + Tags.spaceAt(text), length - Tags.spaceAt(text));
    const code = load<u64>(Tags.placeOf(rawToken)) ^ rawToken;
    return select<u32>(<u32>code, Tag.Blank, code < CODES);
  }

  /** For a set of tags. The last few share a bit. */
  @inline static bit(tag: u32): u64 {
    return (<u64>1) << min<u32>(tag, 63);
  }

  /** The set of a run of neighbours. */
  @inline static from(first: u32, last: u32): u64 {
    return Tags.bit(last) * 2 - Tags.bit(first);
  }

  /** A checksum, or the start of the next message. */
  @inline static endsMessage(tag: u32): bool {
    return tag - Tag.BeginString <= Tag.CheckSum - Tag.BeginString;
  }
}

/** False if two raw tokens want one place. The table is then empty, with another hash, for the host to start again. */
export function planTag(text: usize, length: u32, code: u32): bool {
  const place = Tags.placeOf(Tags.rawToken(text, length));
  const isFree = load<u64>(place) === 0;
  store<u64>(place, Tags.rawToken(text, length) | code);
  if (isFree) return true;
  memory.fill(table, 0, 8 << TAG_BITS);
  multiplier *= GOLDEN;
  return false;
}
