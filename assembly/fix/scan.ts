import { Current } from "../base/batch";
import { reserve } from "../base/memory";
import { Fault, MAX_CELL_BYTES, MAX_ROW_BYTES, Refusal, Tag } from "../generated/layout";
import { refuse } from "../host";
import { Ascii, BLOCK_BYTES, Block, isDigit } from "../text/ascii";
import { Quick } from "../text/number";
import { clearValues, Field, fail } from "./values";

const TAG_LIMIT: u32 = 100000;
const TAG_DIGITS: u32 = 5;
const SOH: u32 = 0x01;
const PIPE: u32 = 0x7c;
/** "^A", and "8=FI", as they lie in memory. */
const CARET_A: u32 = 0x415e;
const BEGINNING: u32 = 0x49463d38;
/** Enough for any "8=FIX…" with its delimiter, and for a tag or a checksum. */
const LOOKAHEAD: u32 = 24;

let codeOfTag: usize = 0;
/** The message's fields that have a tag which is read, in order. */
export let fields: usize = 0;
export let fieldsEnd: usize = 0;
export let isCutShort = false;
/** Where scanning goes on. */
export let position: usize = 0;

export function createFixScanner(): void {
  codeOfTag = reserve(TAG_LIMIT);
  fields = reserve(MAX_ROW_BYTES * 4);
}

export function planTag(tag: u32, code: u32): void {
  store<u8>(codeOfTag + tag, code);
}

/** Reads the next message, counting the lines before it. False if there is no whole one before `to`. */
export function scanMessage(from: usize, to: usize, isLast: bool): bool {
  const sure = isLast ? to : to - LOOKAHEAD;
  for (let at = from; at < sure; at += 16) {
    const bytes = v128.load(at);
    const starts = v128.and(
      i8x16.eq(bytes, i8x16.splat(0x38)),
      i8x16.eq(v128.load(at, 1), i8x16.splat(<i8>Ascii.Equals)),
    );
    for (let bits = i8x16.bitmask(v128.or(starts, Lines.ends(bytes))); bits !== 0; bits &= bits - 1) {
      position = at + ctz(bits);
      if (position >= sure) break;
      const byte: u32 = load<u8>(position);
      if (byte > Ascii.Return) {
        const delimiter = versionEnd(position);
        if (delimiter !== 0) return scanFields(position, delimiter, sure);
      } else if (byte === Ascii.LineFeed || load<u8>(position, 1) !== Ascii.LineFeed) Current.batch.line++;
    }
  }
  position = max(from, sure);
  return false;
}

class Lines {
  @inline static ends(bytes: v128): v128 {
    return v128.or(i8x16.eq(bytes, i8x16.splat(<i8>Ascii.LineFeed)), i8x16.eq(bytes, i8x16.splat(<i8>Ascii.Return)));
  }

  @inline static endsOr(at: usize, delimiters: v128): v128 {
    return v128.or(Lines.ends(v128.load(at)), i8x16.eq(v128.load(at), delimiters));
  }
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

function scanFields(start: usize, first: usize, sure: usize): bool {
  const delimiter: u32 = load<u8>(first);
  const width: u32 = delimiter === SOH || delimiter === PIPE ? 1 : 2;
  const delimiters = i8x16.splat(<i8>delimiter);
  const stop = min<usize>(sure, start + MAX_ROW_BYTES);
  let out = fields;
  let tag = Tag.Blank;
  let value = first;
  clearValues();
  for (let at = first; at < stop; at += BLOCK_BYTES) {
    const found = Block.bits(
      Lines.endsOr(at, delimiters),
      Lines.endsOr(at + 16, delimiters),
      Lines.endsOr(at + 32, delimiters),
      Lines.endsOr(at + 48, delimiters),
    );
    for (let bits = found & Block.before(at, stop); bits !== 0; bits &= bits - 1) {
      const end = at + <usize>ctz(bits);
      const endsLine = load<u8>(end) !== delimiter;
      if (width === 2 && !endsLine && load<u16>(end) !== CARET_A) continue;
      if (end - value > MAX_CELL_BYTES && tag !== Tag.Blank) fail(Fault.TooLong, tag);
      Field.set(tag, Field.of(tag, value, end - value));
      store<u64>(out, Field.of(tag, value, end - value));
      out += u32(tag !== Tag.Blank) * 8;
      if (endsLine) return endMessage(out, end, true);

      let next = end + width;
      if (load<u8>(next) === Ascii.Space) next++;
      const digits: u32 = ctz(
        i8x16.bitmask(i8x16.eq(v128.load(next), i8x16.splat(<i8>Ascii.Equals))) | (1 << (TAG_DIGITS + 1)),
      );
      tag = load<u8>(codeOfTag + select<u32>(<u32>Quick.whole(next, digits), 0, digits <= TAG_DIGITS));
      value = next + digits + 1;
      if (tag - Tag.BeginString > Tag.MsgType - Tag.BeginString) continue;
      if (tag === Tag.CheckSum) return endAtChecksum(out, value);
      if (tag === Tag.BeginString) return endMessage(out, next, true);
      // The rest of another message.
      if (Field.has(Tag.MsgType)) fail(Fault.CutShort, Tag.CheckSum);
    }
  }
  if (stop < sure) refuse(Refusal.RowBytes, Current.batch.line);
  position = start;
  return false;
}

/** No delimiter need follow it. */
function endAtChecksum(out: usize, value: usize): bool {
  let end = value;
  while (end < value + 3 && isDigit(load<u8>(end))) end++;
  return endMessage(out, end, end === value);
}

function endMessage(out: usize, end: usize, cut: bool): bool {
  fieldsEnd = out;
  position = end;
  isCutShort = cut;
  return true;
}
