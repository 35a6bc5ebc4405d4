import { Current } from "../base/batch";
import { Key } from "../base/key";
import { MAX_CELL_BYTES } from "../generated/layout";
import { Ascii, Block, isDigit } from "../text/ascii";
import { scanByLayout } from "./layouts";
import { scanFields } from "./scan";
import { Scan } from "./values";

// Where messages start and end.

const SOH: u32 = 0x01;
const PIPE: u32 = 0x7c;
/** "^A", "8=FI", "9=" and "10=", as they lie in memory. */
const CARET_A: u32 = 0x415e;
const BEGINNING: u32 = 0x49463d38;
const BODY_LENGTH: u32 = 0x3d39;
const CHECKSUM: u32 = 0x3d3031;
/** Some engines pad BodyLength with zeros. */
const MAX_LENGTH_DIGITS: u32 = 9;
/** Enough for any "8=FIX…" with its delimiter, and for a tag or a checksum. */
export const LOOKAHEAD: u32 = 24;

/** The latest "8=FIX…|9=", and its mask. At first nothing matches it. */
const opening = memory.data<i64>([1, 0, 0, 0], 16);
let openingBytes: u32 = 0;
let openingDelimiter: u32 = 0;

class Opening {
  @inline static isAt(start: usize): bool {
    return !v128.any_true(v128.xor(v128.and(v128.load(start), v128.load(opening, 16)), v128.load(opening)));
  }
}

export class Framing {
  /** The start of the next message, or else where the search stopped. It counts the lines on the way. */
  @inline static find(from: usize, sure: usize): usize {
    // Most follow a last delimiter and a line feed.
    const isNextLine = load<u16>(from) === ((Ascii.LineFeed << 8) | openingDelimiter) && Opening.isAt(from + 2);
    if (!isNextLine || from + 2 >= sure) return search(from, sure);
    Current.batch.line++;
    return from + 2;
  }

  /** Makes the message at `start` the one in hand, and gives its end: 0 if that is not before `stop`. */
  @inline static scan(start: usize, stop: usize): usize {
    if (!Opening.isAt(start) && !learnOpening(start)) return scanSlowPath(start, stop);
    // BodyLength says where to look for the checksum. Nothing rests on its being right.
    const lengthStart = start + openingBytes;
    const delimiter = openingDelimiter;
    let first = lengthStart;
    let bodyBytes: u32 = 0;
    for (; isDigit(load<u8>(first)) && first < lengthStart + MAX_LENGTH_DIGITS; first++)
      bodyBytes = bodyBytes * 10 + load<u8>(first) - Ascii.Zero;
    const last = first + bodyBytes;
    if (bodyBytes - 1 >= MAX_CELL_BYTES || last >= stop || load<u8>(first) !== delimiter)
      return scanSlowPath(start, stop);
    if (load<u32>(last) !== ((CHECKSUM << 8) | delimiter) || !scanByLayout(first, last, delimiter))
      return scanSlowPath(start, stop);
    return Scan.endAtChecksum(last + 4);
  }
}

function search(from: usize, sure: usize): usize {
  for (let at = from; at < sure; at += 16) {
    const bytes = v128.load(at);
    const starts = v128.and(
      i8x16.eq(bytes, i8x16.splat(0x38)),
      i8x16.eq(v128.load(at, 1), i8x16.splat(<i8>Ascii.Equals)),
    );
    for (let bits = i8x16.bitmask(v128.or(starts, Block.lineEnds(bytes))); bits !== 0; bits &= bits - 1) {
      const position = at + ctz(bits);
      if (position >= sure) break;
      const byte: u32 = load<u8>(position);
      if (byte > Ascii.Return) {
        if (Opening.isAt(position) || versionEnd(position) !== 0) return position;
      } else if (byte === Ascii.LineFeed || load<u8>(position, 1) !== Ascii.LineFeed) Current.batch.line++;
    }
  }
  return max(from, sure);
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

function learnOpening(start: usize): bool {
  const delimiter = versionEnd(start);
  const bytes = delimiter + 3 - start;
  if (bytes > 16 || load<u16>(delimiter, 1) !== BODY_LENGTH) return false;
  openingBytes = bytes;
  openingDelimiter = load<u8>(delimiter);
  v128.store(opening, v128.and(v128.load(start), Key.mask(bytes)));
  v128.store(opening, Key.mask(bytes), 16);
  return true;
}

function scanSlowPath(start: usize, stop: usize): usize {
  const first = versionEnd(start);
  return scanFields(first, stop, load<u16>(first) === CARET_A ? 2 : 1);
}
