import { Current } from "../base/batch";
import { GOLDEN } from "../base/key";
import { Line, reserve } from "../base/memory";
import { INPUT_BYTES, MAX_ROW_BYTES, TAG_COUNT, Tag } from "../generated/layout";
import { Ascii, BLOCK_BYTES, Block, isDigit } from "../text/ascii";
import { Field, Scanned, VALUES_BYTES, VALUES_OFFSET } from "./values";

const SOH: u32 = 0x01;
const PIPE: u32 = 0x7c;
/** "^A", and "8=FI", as they lie in memory. */
const CARET_A: u32 = 0x415e;
const BEGINNING: u32 = 0x49463d38;
/** Enough for any "8=FIX…" with its delimiter, and for a tag or a checksum. */
const LOOKAHEAD: u32 = 24;
const TAG_BITS: u32 = 12;
const CODES: u32 = 0x80;
assert(TAG_COUNT <= CODES);

/** A tag is looked up by its text and its "=", in the top bytes of a word, with its code in the lowest bits. */
let tags: usize = 0;
let tagMultiplier: u64 = GOLDEN;
let fieldList: usize = 0;
let fieldListEnd: usize = 0;
/** Where scanning goes on. */
export let position: usize = 0;
export let isOverlong = false;

export function createFixScanner(): void {
  tags = reserve(8 << TAG_BITS);
  // A field has at least three bytes.
  fieldList = reserve(INPUT_BYTES * 3);
}

class Tags {
  @inline static placeOf(table: usize, multiplier: u64, spelling: u64): usize {
    return table + <usize>((spelling * multiplier) >> (64 - TAG_BITS)) * 8;
  }

  /** One bit, which tells the length, below the tag's first bytes: up to its "=", or seven of them. */
  @inline static spelling(text: usize, length: u32): u64 {
    return ((load<u64>(text) << 1) | 1) << (63 - length * 8);
  }
}

/** False if two spellings want one place. The table is then empty, with another hash, for the host to start again. */
export function planTag(text: usize, length: u32, code: u32): bool {
  const place = Tags.placeOf(tags, tagMultiplier, Tags.spelling(text, length));
  const isFree = load<u64>(place) === 0;
  store<u64>(place, Tags.spelling(text, length) | code);
  if (isFree) return true;
  memory.fill(tags, 0, 8 << TAG_BITS);
  tagMultiplier *= GOLDEN;
  return false;
}

export function beginScanning(from: usize): void {
  position = from;
  fieldListEnd = fieldList;
}

/** Reads the next message, counting the lines before it. False if there is no whole one before `to`. */
export function scanMessage(message: Scanned, to: usize, isLast: bool): bool {
  const from = position;
  const sure = isLast ? to : to - LOOKAHEAD;
  for (let at = from; at < sure; at += 16) {
    const bytes = v128.load(at);
    const starts = v128.and(
      i8x16.eq(bytes, i8x16.splat(0x38)),
      i8x16.eq(v128.load(at, 1), i8x16.splat(<i8>Ascii.Equals)),
    );
    for (let bits = i8x16.bitmask(v128.or(starts, Block.lineEnds(bytes))); bits !== 0; bits &= bits - 1) {
      position = at + ctz(bits);
      if (position >= sure) break;
      const byte: u32 = load<u8>(position);
      if (byte > Ascii.Return) {
        const delimiter = versionEnd(position);
        if (delimiter !== 0) return readMessage(message, position, delimiter, sure);
      } else if (byte === Ascii.LineFeed || load<u8>(position, 1) !== Ascii.LineFeed) Current.batch.line++;
    }
  }
  position = max(from, sure);
  return false;
}

/** The delimiter after "8=FIX" and a version, or 0 if no message starts here. */
function versionEnd(start: usize): usize {
  if (load<u32>(start) !== BEGINNING || load<u8>(start, 4) !== 0x58) return 0;
  for (let at = start + 5; at < start + 18; at++) {
    const byte: u32 = load<u8>(at);
    if (byte === SOH || byte === PIPE || load<u16>(at) === CARET_A) return at;
    if (byte !== Ascii.Point && !isDigit(byte) && byte - 0x41 >= 26) break;
  }
  return 0;
}

function readMessage(message: Scanned, start: usize, first: usize, sure: usize): bool {
  const stop = min<usize>(sure, start + MAX_ROW_BYTES);
  for (let at: u32 = 0; at < VALUES_BYTES; at += 64) Line.clear(changetype<usize>(message) + VALUES_OFFSET + at);
  message.line = Current.batch.line;
  message.fields = fieldListEnd;
  const delimiter: u32 = load<u8>(first);
  const end = scanFields(message, first, stop, delimiter, delimiter === SOH || delimiter === PIPE ? 1 : 2);
  isOverlong = end === 0 && stop < sure;
  position = end === 0 ? start : end;
  fieldListEnd = message.fieldsEnd;
  message.bytes = end - start;
  return end !== 0;
}

/** Gives where the message ends: after its checksum, or else at a line end or the next message. 0 if not by `stop`. */
function scanFields(message: Scanned, first: usize, stop: usize, delimiter: u32, width: u32): usize {
  const values = changetype<usize>(message) + VALUES_OFFSET;
  const table = tags;
  const multiplier = tagMultiplier;
  let out = message.fields;
  // The field whose end is being looked for, with all but its length.
  let field = Field.of(Tag.Blank, first, 0);
  message.fieldsEnd = out;
  message.isCutShort = true;
  for (let at = first; at < stop; at += BLOCK_BYTES) {
    const lineEnds = Block.findLineEnds(at) & Block.before(at, stop);
    let bits = Block.find(at, i8x16.splat(<i8>delimiter)) & Block.before(at, stop) & (lineEnds - 1) & ~lineEnds;
    if (width === 2) bits &= Block.find(at + 1, i8x16.splat(0x41));
    for (; bits !== 0; bits &= bits - 1) {
      const end = at + <usize>ctz(bits);
      out = Field.end(values, out, field, end);
      const next = end + width;
      const length: u32 = ctz(i8x16.bitmask(i8x16.eq(v128.load(next), i8x16.splat(<i8>Ascii.Equals))) | 0x40) + 1;
      const spelling = Tags.spelling(next, length);
      const code = load<u64>(Tags.placeOf(table, multiplier, spelling)) ^ spelling;
      const tag = select<u32>(<u32>code, Tag.Blank, code < CODES);
      field = Field.of(tag, next + length, 0);
      if (tag - Tag.BeginString > Tag.CheckSum - Tag.BeginString) continue;
      message.fieldsEnd = out;
      return tag === Tag.CheckSum ? endAtChecksum(message, next + length) : next;
    }
    if (lineEnds === 0) continue;
    message.fieldsEnd = Field.end(values, out, field, at + <usize>ctz(lineEnds));
    return at + <usize>ctz(lineEnds);
  }
  return 0;
}

/** No delimiter need follow it. */
function endAtChecksum(message: Scanned, value: usize): usize {
  let end = value;
  while (end < value + 3 && isDigit(load<u8>(end))) end++;
  message.isCutShort = end === value;
  return end;
}
