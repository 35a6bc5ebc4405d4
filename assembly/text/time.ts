import { Ascii, isDigit } from "./ascii";
import { biasedDay, budapestTime, secondsAt, withinYears } from "./calendar";

/** `Iso` is the library's form. `Table` adds Hungarian dates, FIX times and epoch numbers. */
export enum TimeStyle {
  Iso,
  Table,
  Fix,
}

const BAD: u32 = 100000;
const PATTERN_BYTES: u32 = 48;
const EPOCH_DIGITS: u32 = 10;

/**
 * The last time that was read, as a range for each byte. Most times differ from the one before only in their seconds
 * and fractions, and three vector comparisons show it.
 */
@unmanaged
class Pattern {
  length: u32;
  secondsOffset: u32;
  /** The time less the two digits at `secondsOffset`. */
  base: u32;
  spare: u32;
}

const LOWEST = offsetof<Pattern>();
const SPAN = LOWEST + PATTERN_BYTES;
export const TIME_PATTERN_BYTES = SPAN + PATTERN_BYTES;

let cursor: usize = 0;
let end: usize = 0;
/** The two digits, and the fraction, that may change without changing anything else. */
let seconds: usize = 0;
let tensSpan: u32 = 0;
let fraction: usize = 0;
let fractionEnd: usize = 0;

export class Times {
  @inline static differs(pattern: usize, text: usize, length: u32): bool {
    const excess = v128.or(
      v128.or(Times.excess(pattern, text, 0), Times.excess(pattern, text, 16)),
      Times.excess(pattern, text, 32),
    );
    return ((length ^ changetype<Pattern>(pattern).length) | u32(v128.any_true(excess))) !== 0;
  }

  /** For a time that does not differ from the pattern. */
  @inline static alike(pattern: usize, text: usize): u32 {
    const seconds = text + changetype<Pattern>(pattern).secondsOffset;
    return changetype<Pattern>(pattern).base + load<u8>(seconds) * 10 + load<u8>(seconds, 1);
  }

  @inline static excess(pattern: usize, text: usize, at: usize): v128 {
    return i8x16.sub_sat_u(
      i8x16.sub(v128.load(text + at), v128.load(pattern + at, LOWEST)),
      v128.load(pattern + at, SPAN),
    );
  }
}

/** Local seconds, or 0 if it is no time. */
export function timeOf(pattern: usize, text: usize, length: u32, style: TimeStyle): u32 {
  return Times.differs(pattern, text, length)
    ? readAndRemember(pattern, text, length, style)
    : Times.alike(pattern, text);
}

function readAndRemember(pattern: usize, text: usize, length: u32, style: TimeStyle): u32 {
  const last = changetype<Pattern>(pattern);
  const time = readTime(text, text + length, style);
  if (time === 0 || length > PATTERN_BYTES) return time;
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let at: u32 = 0; at < PATTERN_BYTES; at += 16) {
    const position = i8x16.add(positions, i8x16.splat(<i8>at));
    const inFraction = i8x16.lt_u(
      i8x16.sub(position, i8x16.splat(<i8>(fraction - text))),
      i8x16.splat(<i8>(fractionEnd - fraction)),
    );
    const outside = i8x16.ge_u(position, i8x16.splat(<i8>length));
    v128.store(pattern + at, v128.bitselect(i8x16.splat(<i8>Ascii.Zero), v128.load(text + at), inFraction), LOWEST);
    v128.store(pattern + at, v128.or(outside, v128.and(inFraction, i8x16.splat(9))), SPAN);
  }
  last.length = length;
  last.secondsOffset = seconds === 0 ? 0 : seconds - text;
  last.base = time - load<u8>(text + last.secondsOffset) * 10 - load<u8>(text + last.secondsOffset, 1);
  if (seconds !== 0) {
    store<u16>(pattern + last.secondsOffset, 0x3030, LOWEST);
    store<u16>(pattern + last.secondsOffset, 0x0900 | tensSpan, SPAN);
  }
  return time;
}

export function readTime(text: usize, textEnd: usize, style: TimeStyle): u32 {
  cursor = text;
  end = textEnd;
  seconds = fraction = fractionEnd = 0;
  if (style !== TimeStyle.Iso && end - cursor > 8 && isDigit(load<u8>(cursor, 4))) {
    return isDigit(load<u8>(cursor, 8)) ? readEpoch() : readFixTime();
  }
  if (style === TimeStyle.Fix) return 0;
  const day = readDateParts(style);
  if (day === 0 || !(take(Ascii.T) || take(Ascii.Space))) return 0;
  const second = readClock(style);
  if (second >= BAD) return 0;
  if (cursor === end) return withinYears(secondsAt(day) + second);
  const offset = readOffset();
  return cursor === end && abs(offset) < <i32>BAD ? budapestTime(secondsAt(day) + second, offset) : 0;
}

/** The day plus `EXPIRY_BIAS`, or 0. */
export function readDate(text: usize, textEnd: usize, style: TimeStyle): u32 {
  cursor = text;
  end = textEnd;
  const day = style === TimeStyle.Fix ? readCompactDate() : readDateParts(style);
  return cursor === end ? day : 0;
}

function take(byte: u32): bool {
  if (cursor >= end || load<u8>(cursor) !== byte) return false;
  cursor++;
  return true;
}

/** Exactly `count` digits, or `BAD`. */
function digits(count: u32): u32 {
  if (end - cursor < count) return BAD;
  let value: u32 = 0;
  for (const stop = cursor + count; cursor < stop; cursor++) {
    if (!isDigit(load<u8>(cursor))) return BAD;
    value = value * 10 + load<u8>(cursor) - Ascii.Zero;
  }
  return value;
}

function readDateParts(style: TimeStyle): u32 {
  const year = digits(4);
  const mark: u32 = load<u8>(cursor);
  const dotted = mark === Ascii.Point;
  if (year === BAD || (mark !== Ascii.Minus && !(style === TimeStyle.Table && (dotted || mark === Ascii.Slash))))
    return 0;
  if (!take(mark)) return 0;
  const spaced = dotted && take(Ascii.Space);
  const month = digits(2);
  if (!take(mark) || (spaced && !take(Ascii.Space))) return 0;
  const day = digits(2);
  if (dotted) take(mark);
  return biasedDay(year, month, day);
}

function readCompactDate(): u32 {
  const year = digits(4);
  const month = digits(2);
  return year === BAD ? 0 : biasedDay(year, month, digits(2));
}

/** The second of the day, or at least `BAD`. */
function readClock(style: TimeStyle): u32 {
  const hour = digits(style === TimeStyle.Table && load<u8>(cursor, 1) === Ascii.Colon ? 1 : 2);
  const minute = take(Ascii.Colon) ? digits(2) : BAD;
  if (hour > 23 || minute > 59) return BAD;
  if (!take(Ascii.Colon)) return hour * 3600 + minute * 60;
  seconds = cursor;
  tensSpan = 5;
  const second = digits(2);
  if (take(Ascii.Point) || (style === TimeStyle.Table && take(Ascii.Comma))) {
    if (!readFraction()) return BAD;
  }
  return second > 59 ? BAD : hour * 3600 + minute * 60 + second;
}

function readFraction(): bool {
  fraction = cursor;
  while (cursor < end && isDigit(load<u8>(cursor))) cursor++;
  fractionEnd = cursor;
  return fractionEnd > fraction;
}

/** Seconds east of UTC, or at least `BAD` either way. */
function readOffset(): i32 {
  if (take(Ascii.Z)) return 0;
  const west = take(Ascii.Minus);
  if (!west && !take(Ascii.Plus)) return BAD;
  const hours = digits(2);
  const minutes = take(Ascii.Colon) || cursor < end ? digits(2) : 0;
  if (hours > 23 || minutes > 59) return BAD;
  return <i32>(hours * 3600 + minutes * 60) * (west ? -1 : 1);
}

function readFixTime(): u32 {
  const day = readCompactDate();
  if (day === 0 || !take(Ascii.Minus)) return 0;
  const second = readClock(TimeStyle.Fix);
  return second < BAD && seconds !== 0 && cursor === end ? budapestTime(secondsAt(day) + second, 0) : 0;
}

/** Seconds, or milli-, micro- or nanoseconds. Summer time changes only at whole hundreds of seconds. */
function readEpoch(): u32 {
  const length = end - cursor;
  if (length < EPOCH_DIGITS || length > EPOCH_DIGITS + 9 || (length - EPOCH_DIGITS) % 3 !== 0) return 0;
  seconds = cursor + EPOCH_DIGITS - 2;
  tensSpan = 9;
  const high = digits(5);
  const low = digits(5);
  readFraction();
  return high === BAD || low === BAD || cursor !== end ? 0 : budapestTime(<i64>high * 100000 + low, 0);
}
