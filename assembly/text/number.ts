import { INVALID, MARK } from "../base/amount";
import { Key } from "../base/key";
import { DecimalStyle, Encoding } from "../generated/layout";
import { Ascii, isDigit } from "./ascii";

const SCALE: u64 = 100000000;
const DECIMALS: u32 = 8;
/** What the readers give for text that is no number, or too large. No number is read as blank. */
export const NOT_A_NUMBER: u64 = 0;

/** Where the eight digits before a decimal mark, and the eight after it, lie from the mark. */
const digitOffsets = memory.data<i8>([-8, -7, -6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6, 7, 8], 16);
const hundreds = memory.data<i16>([100, 1, 100, 1, 100, 1, 100, 1], 16);
const myriads = memory.data<i16>([10000, 1, 10000, 1, 10000, 1, 10000, 1], 16);

/** `Encoding` bits: those that the table may be in. */
export let encodings: u32 = 0;

/** A number as it was written. */
@unmanaged
class Decimal {
  whole: u64;
  /** The first eight decimals. */
  fraction: u64;
  /** Whether any further decimal is not zero. */
  cut: bool;
  negative: bool;
}

const scratchDecimal = memory.data(offsetof<Decimal>(), 8);

/** The ordinary forms, read with no loop and no branch. Anything else, and zero, gives 0: use the readers below. */
export class FastPath {
  /** Up to eight digits on each side of `mark`. With three decimals, `doubtful` leaves it to `readPrice`. */
  @inline static price(text: usize, length: u32, mark: v128, doubtful: bool): u64 {
    const bytes = v128.load(text);
    const inCell = Key.mask(min<u32>(length, 16));
    const digits = v128.and(i8x16.sub(bytes, i8x16.splat(<i8>Ascii.Zero)), inCell);
    const others: u32 = i8x16.bitmask(i8x16.add_sat_u(digits, i8x16.splat(0x76)));
    const marks: u32 = i8x16.bitmask(v128.and(i8x16.eq(bytes, mark), inCell));
    const point = min(ctz(marks), length);
    const decimals = length - point - u32(marks !== 0);
    const wellPlaced = (point - 1 < DECIMALS) & (decimals <= DECIMALS) & ((marks === 0) | (decimals !== 0));
    const plain = (length <= 16) & (others === (marks & (0 - marks))) & wellPlaced & !(doubtful & (decimals === 3));
    const aligned = i8x16.swizzle(digits, i8x16.add(v128.load(digitOffsets), i8x16.splat(<i8>point)));
    const pairs = i16x8.shr_u(i16x8.mul(aligned, i16x8.splat(0x0a01)), 8);
    const fours = i32x4.dot_i16x8_s(pairs, v128.load(hundreds));
    const eights = i64x2.extract_lane(i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(myriads)), 0);
    return select<u64>((eights & 0xffffffff) * SCALE + (<u64>eights >> 32), 0, plain);
  }

  /** Up to eight digits. */
  @inline static whole(text: usize, length: u32): u64 {
    const digits = Digits.at(text, length);
    return select<u64>(Digits.value(digits), 0, (length - 1 < 8) & (Digits.strays(digits) === 0));
  }
}

/** One to eight digits in a word, each a byte, the last at the top. */
export class Digits {
  @inline static at(text: usize, length: u32): u64 {
    return (load<u64>(text) ^ 0x3030303030303030) << (0 - length * 8);
  }

  /** Not zero if any byte is no digit. */
  @inline static strays(digits: u64): u64 {
    return (digits | (digits + 0x7676767676767676)) & 0x8080808080808080;
  }

  @inline static value(digits: u64): u64 {
    const pairs = ((digits * 0x0a01) >> 8) & 0x00ff00ff00ff00ff;
    const fours = ((pairs * 0x640001) >> 16) & 0x0000ffff0000ffff;
    return (fours * 0x271000000001) >> 32;
  }
}

export function setEncodings(possible: u32): void {
  encodings = possible;
}

export function readPrice(text: usize, end: usize, style: u32): u64 {
  const number = changetype<Decimal>(scratchDecimal);
  if (!readDecimal(number, text, end, style) || number.whole > <u64>i64.MAX_VALUE / SCALE) return NOT_A_NUMBER;
  const scaled = number.whole * SCALE + number.fraction;
  if (scaled + u64(number.cut) > <u64>i64.MAX_VALUE) return NOT_A_NUMBER;
  if (number.negative || (scaled === 0 && !number.cut)) return INVALID;
  return number.cut ? scaled | MARK : scaled;
}

export function readQuantity(text: usize, end: usize, style: u32): u64 {
  const number = changetype<Decimal>(scratchDecimal);
  if (!readDecimal(number, text, end, style)) return NOT_A_NUMBER;
  if (number.fraction !== 0 || number.cut) return number.whole === <u64>i64.MAX_VALUE ? NOT_A_NUMBER : INVALID;
  if (number.whole === 0) return MARK;
  return number.negative ? INVALID : number.whole;
}

/** Fills `number`, or gives false. */
function readDecimal(number: Decimal, text: usize, end: usize, style: u32): bool {
  number.negative = load<u8>(text) === Ascii.Minus;
  if (number.negative || load<u8>(text) === Ascii.Plus) text++;
  number.whole = number.fraction = 0;
  number.cut = false;
  let at = readDigits(number, text, end);
  if (at === 0) return false;
  const lead = at - text;
  const mayGroup = style !== DecimalStyle.Strict && lead - 1 < 3 && load<u8>(text) !== Ascii.Zero;
  if (mayGroup) at = readGroups(number, at, end, style);
  if (at === 0 || at > end) return false;
  if (at === end) return lead > 0;
  const mark: u32 = load<u8>(at);
  const decimals = end - at - 1;
  if (!isDecimalMark(mark, style)) return false;
  if (style === DecimalStyle.Strict ? lead + decimals === 0 : lead === 0 || decimals === 0) return false;
  const settled = style <= DecimalStyle.Comma || (style === DecimalStyle.Canonical && mark === Ascii.Point);
  if (!settled && mayGroup && decimals === 3 && at === text + lead) return false;
  return readFraction(number, at + 1, end);
}

/** Adds a run of digits to the whole part, and gives where it ends, or 0 past 63 bits. */
function readDigits(number: Decimal, at: usize, end: usize): usize {
  let value = number.whole;
  for (; at < end && isDigit(load<u8>(at)); at++) {
    if (value > <u64>i64.MAX_VALUE / 10) return 0;
    value = value * 10 + (load<u8>(at) - Ascii.Zero);
  }
  number.whole = value;
  return <i64>value < 0 ? 0 : at;
}

/** Threes of digits, each after the same separator. */
function readGroups(number: Decimal, at: usize, end: usize, style: u32): usize {
  const width = at < end ? separatorWidth(at, style) : 0;
  if (width === 0) return at;
  const unused = 32 - width * 8;
  const separator = load<u32>(at) << unused;
  while (at + width < end && load<u32>(at) << unused === separator) {
    const next = readDigits(number, at + width, end);
    if (next !== at + width + 3) return 0;
    at = next;
  }
  return at;
}

/** A space, a no-break space in UTF-8 or Windows-1250, a narrow one, or the mark that is not the decimal one. */
function separatorWidth(at: usize, style: u32): u32 {
  const byte: u32 = load<u8>(at);
  if (byte === Ascii.Space) return 1;
  if (byte === Ascii.Comma) return u32(style === DecimalStyle.Point);
  if (byte === Ascii.Point) return u32(style === DecimalStyle.Comma);
  if (byte === 0xa0) return u32((encodings & Encoding.Legacy) !== 0);
  if (!(encodings & Encoding.Utf8)) return 0;
  if (load<u16>(at) === 0xa0c2) return 2;
  return (load<u32>(at) & 0xffffff) === 0xaf80e2 ? 3 : 0;
}

function isDecimalMark(mark: u32, style: u32): bool {
  return mark === Ascii.Point ? style !== DecimalStyle.Comma : mark === Ascii.Comma && style >= DecimalStyle.Comma;
}

function readFraction(number: Decimal, at: usize, end: usize): bool {
  let value: u64 = 0;
  let place: u32 = 0;
  for (; at < end; at++, place++) {
    const digit: u32 = load<u8>(at) - Ascii.Zero;
    if (digit > 9) return false;
    if (place < DECIMALS) value = value * 10 + digit;
    else if (digit !== 0) number.cut = true;
  }
  for (; place < DECIMALS; place++) value *= 10;
  number.fraction = value;
  return true;
}
