import { takeFromHeap } from "../base/batch";
import { JsonAsk, JsonKey, MAX_CELL_BYTES, MAX_COLUMNS, UNREADABLE } from "../generated/layout";
import { Ascii } from "../text/ascii";
import { codeOf } from "../text/tokens";
import { Json, literalEnd, stringEnd, Text, valueEnd } from "./syntax";

// Finds the values of one line's object. Whatever the row-by-row reader might read in another way, or would report,
// is left to it.

export const CELL_BYTES: u32 = 8;
const PREFIX_BYTES: u32 = 32;
const KNOWN_PREFIXES: u32 = 64;

/**
 * What stood before one value of an earlier line: the comma or the brace, the key and the colon. Lines mostly have their
 * keys in one order, so a comparison takes the place of reading the key.
 */
@unmanaged
class Prefix {
  first: v128;
  second: v128;
  /** 0 if there is none. */
  length: u32;
  key: u32;
}

const PREFIX_STRIDE: u32 = 64;
/** By a value's position in its object. */
const prefixes = memory.data(KNOWN_PREFIXES * PREFIX_STRIDE, 64);

/** In another file, the same key may name another field. */
export function forgetPrefixes(): void {
  memory.fill(prefixes, 0, KNOWN_PREFIXES * PREFIX_STRIDE);
}

/** What is known of the line that was read last, and how lines are to be read. */
@unmanaged
export class JsonLine {
  /** A bit for the number of each key that it has. */
  keys: u64;
  /** By the number of a key, its value as a cell. Number 0 takes the values that are ignored. */
  cells: usize;
  isUtf8: bool;
  /** False where the cells' decimal mark is not JSON's. */
  takesFractions: bool;
}

/** Fills `line`, and gives the address of the line end after the object, or 0 to leave the line to the host. */
export function readObject(line: JsonLine, at: usize): usize {
  if (load<u8>(at) !== Json.OpenBrace) return 0;
  const cells = line.cells;
  let keys: u64 = 0;
  let count: u32 = 0;
  do {
    const prefix = changetype<Prefix>(prefixes + (count % KNOWN_PREFIXES) * PREFIX_STRIDE);
    const same: u32 =
      i8x16.bitmask(i8x16.eq(v128.load(at), prefix.first)) |
      (i8x16.bitmask(i8x16.eq(v128.load(at, 16), prefix.second)) << 16);
    if (prefix.length - 1 < ctz(~same)) at = Text.afterSpaces(at + prefix.length);
    else at = readPrefix(line, prefix, at);
    if (at === 0) return 0;
    const key = prefix.key;
    const cell = cells + (key & JsonKey.Number) * CELL_BYTES;
    keys |= (<u64>1) << (key & JsonKey.Number);
    count++;
    at = Values.read(line, key, cell, at);
    if (at === 0) return 0;
    at = Text.afterSpaces(at);
  } while (load<u8>(at) === Ascii.Comma);
  if (load<u8>(at) !== Json.CloseBrace || count > MAX_COLUMNS) return 0;
  line.keys = keys & ~1;
  at = Text.afterSpaces(at + 1);
  return load<u8>(at) === Ascii.LineFeed || load<u8>(at) === Ascii.Return ? at : 0;
}

/** Reads from a comma or a brace, keeps what it finds in `prefix`, and gives the start of the value, or 0. */
function readPrefix(line: JsonLine, prefix: Prefix, start: usize): usize {
  const name = Text.afterSpaces(start + 1) + 1;
  const nameEnd = load<u8>(name - 1) === Ascii.Quote ? stringEnd(name, line.isUtf8) : 0;
  if (nameEnd === 0) return 0;
  const key = codeOf(JsonAsk.Key, name, nameEnd - 1 - name);
  const value = Text.valueAfterKey(nameEnd);
  if (key === UNREADABLE || value === 0) return 0;
  prefix.first = v128.load(start);
  prefix.second = v128.load(start, 16);
  prefix.length = value - start <= PREFIX_BYTES ? <u32>(value - start) : 0;
  prefix.key = key;
  return value;
}

export class Values {
  @inline static setCell(cell: usize, start: usize, end: usize): void {
    store<u64>(cell, <u64>(start - 1) | ((<u64>end) << 32));
  }

  /** Plain strings and numbers are read here, with no call. It gives the value's end, or 0. */
  @inline static read(line: JsonLine, key: u32, cell: usize, at: usize): usize {
    const first: u32 = load<u8>(at);
    if (first === Ascii.Quote) {
      const stop = Text.plainEnd(at + 1);
      Values.setCell(cell, at + 1, stop);
      return load<u8>(stop) === Ascii.Quote ? stop + 1 : readOddString(line, key, cell, at + 1);
    }
    if (key === 0) return valueEnd(at, line.isUtf8);
    if (first > Ascii.Colon) {
      const end = literalEnd(at);
      Values.setCell(cell, at, load<u32>(at) === Json.Null ? at : end);
      return end;
    }
    let end = Text.wholeEnd(at);
    if (end !== 0 && load<u8>(end) === Ascii.Point) {
      const point = end;
      end = Text.digitsEnd(point + 1);
      // The host adds a zero to 1.500, which changes a name or an id but no amount. An exponent is no comma or brace.
      if (end === point + 1 || !line.takesFractions || (end === point + 4 && !(key & JsonKey.IsAmount))) return 0;
    }
    Values.setCell(cell, at, end);
    return end;
  }
}

/** A string with escapes, or with characters that are not ASCII. */
function readOddString(line: JsonLine, key: u32, cell: usize, start: usize): usize {
  const end = stringEnd(start, line.isUtf8);
  if (end === 0) return 0;
  const length = end - 1 - start;
  Values.setCell(cell, start, start + length);
  if (key === 0 || key & JsonKey.IsToken) return end;
  if (length > MAX_CELL_BYTES) return 0;
  // PHP and pandas write every slash as \/. Other escapes are rare in ids, times and numbers.
  const copy = takeFromHeap(length);
  let out = copy;
  for (let at = start; at < start + length; at++) {
    if (load<u8>(at) === Json.Backslash && load<u8>(++at) !== Ascii.Slash) return 0;
    store<u8>(out++, load<u8>(at));
  }
  Values.setCell(cell, copy, out);
  return end;
}
