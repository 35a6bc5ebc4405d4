import { Current } from "../base/batch";
import { Key } from "../base/key";
import { MAX_CELL_BYTES, Tag } from "../generated/layout";
import { Ascii, Block, isDigit } from "../text/ascii";
import { BODY_LENGTH, delimiterBytes, isMessageStart, MAX_LENGTH_DIGITS, versionEnd } from "./delimiters";
import { scanByLayout } from "./layouts";
import { scanFields } from "./scan";
import { Tags } from "./tags";
import { Scan } from "./values";

// Where messages start and end.

/** "10=", as it lies in memory. */
const CHECKSUM: u32 = 0x3d3031;
/** Enough for the start of any message, and for a delimiter with a tag or a checksum. */
export const LOOKAHEAD: u32 = 64;

/** The latest "8=FIX…|9=" with a delimiter of one byte. Most messages start as the one before. */
@unmanaged
class Opening {
  text: v128;
  mask: v128;
  bytes: u32;
  delimiter: u32;

  @inline static get latest(): Opening {
    return changetype<Opening>(OPENING);
  }

  @inline static isAt(start: usize): bool {
    return !v128.any_true(v128.xor(v128.and(v128.load(start), Opening.latest.mask), Opening.latest.text));
  }
}

/** At first nothing matches it. */
const OPENING = memory.data<i64>([1, 0, 0, 0, 0], 16);

export class Framing {
  /** The start of the next message, or else where the search stopped. It counts the lines on the way. */
  @inline static find(from: usize, sure: usize): usize {
    // Most follow a last delimiter and a line feed.
    const isNextLine = load<u16>(from) === ((Ascii.LineFeed << 8) | Opening.latest.delimiter) && Opening.isAt(from + 2);
    if (!isNextLine || from + 2 >= sure) return search(from, sure);
    Current.batch.line++;
    return from + 2;
  }

  /** Makes the message at `start` the current one, and gives its end, or 0. See `scanFields`. */
  @inline static scan(start: usize, stop: usize, isFinal: bool): usize {
    if (!Opening.isAt(start) && !learnOpening(start)) return scanSlowPath(start, stop, isFinal);
    // BodyLength says where to look for the checksum. Nothing rests on its being right.
    const lengthStart = start + Opening.latest.bytes;
    const delimiter = Opening.latest.delimiter;
    let first = lengthStart;
    let bodyBytes: u32 = 0;
    for (; isDigit(load<u8>(first)) && first < lengthStart + MAX_LENGTH_DIGITS; first++)
      bodyBytes = bodyBytes * 10 + load<u8>(first) - Ascii.Zero;
    const last = first + bodyBytes;
    if (bodyBytes - 1 >= MAX_CELL_BYTES || last >= stop || load<u8>(first) !== delimiter)
      return scanSlowPath(start, stop, isFinal);
    if (load<u32>(last) !== ((CHECKSUM << 8) | delimiter) || !scanByLayout(first, last, delimiter))
      return scanSlowPath(start, stop, isFinal);
    if (Scan.mayHave(Tags.from(Tag.DataLength, Tag.XmlData))) return scanSlowPath(start, stop, isFinal);
    Scan.last.isWrapper = false;
    Scan.last.lineBreaks = 0;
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
        if (Opening.isAt(position) || isMessageStart(position)) return position;
      } else if (byte === Ascii.LineFeed || load<u8>(position, 1) !== Ascii.LineFeed) Current.batch.line++;
    }
  }
  return max(from, sure);
}

function learnOpening(start: usize): bool {
  const delimiter = versionEnd(start);
  const bytes = delimiter + 3 - start;
  if (bytes > 16 || load<u16>(delimiter, 1) !== BODY_LENGTH || load<u8>(delimiter) === Ascii.Space) return false;
  const opening = Opening.latest;
  opening.bytes = bytes;
  opening.delimiter = load<u8>(delimiter);
  opening.mask = Key.mask(bytes);
  opening.text = v128.and(v128.load(start), opening.mask);
  return true;
}

function scanSlowPath(start: usize, stop: usize, isFinal: bool): usize {
  const delimiter = versionEnd(start);
  return scanFields(delimiter, delimiterBytes(delimiter), stop, isFinal);
}
