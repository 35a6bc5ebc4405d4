import { Ascii, isDigit } from "./ascii";
import { biasedDay, budapestTime, secondsAt, withinYears } from "./calendar";
import { fromTableZone } from "./time-zone";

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

/** A text that is being read, and where its parts were found. */
@unmanaged
class Cursor {
  at: usize;
  end: usize;
  /** The two digits, and the fraction, that may change without changing anything else. */
  seconds: usize;
  tensSpan: u32;
  fraction: usize;
  fractionEnd: usize;
}

const scratchCursor = memory.data(offsetof<Cursor>(), 4);

function cursorOver(text: usize, end: usize): Cursor {
  const cursor = changetype<Cursor>(scratchCursor);
  cursor.at = text;
  cursor.end = end;
  cursor.seconds = cursor.fraction = cursor.fractionEnd = 0;
  return cursor;
}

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

/** For another zone, in which the same text is another time. No text has this length. */
export function forgetPattern(pattern: usize): void {
  changetype<Pattern>(pattern).length = u32.MAX_VALUE;
}

/** What follows the second in a time that can be read. */
export function nanosecondsIn(text: usize, end: usize): u32 {
  let at = text;
  while (at < end && load<u8>(at) !== Ascii.Colon) at++;
  // After a colon come the minutes, a colon, the seconds and a mark. With none, it is a number of seconds or less.
  if (at === end) at = text + EPOCH_DIGITS;
  else if (load<u8>(at, 3) === Ascii.Colon && (load<u8>(at, 6) === Ascii.Point || load<u8>(at, 6) === Ascii.Comma))
    at += 7;
  else return 0;
  let nanoseconds: u32 = 0;
  for (let unit: u32 = 100000000; unit !== 0 && at < end && isDigit(load<u8>(at)); unit /= 10)
    nanoseconds += (load<u8>(at++) - Ascii.Zero) * unit;
  return nanoseconds;
}

/** Local seconds, or 0 if it is no time. */
export function timeOf(pattern: usize, text: usize, length: u32, style: TimeStyle): u32 {
  return Times.differs(pattern, text, length)
    ? readAndRemember(pattern, text, length, style)
    : Times.alike(pattern, text);
}

function readAndRemember(pattern: usize, text: usize, length: u32, style: TimeStyle): u32 {
  const cursor = cursorOver(text, text + length);
  const time = readTimeAt(cursor, style);
  if (time !== 0) remember(pattern, text, length, cursor, time);
  return time;
}

/** For a text of any form that is known to mean `time`. `colon` is the one after its hour. */
export function rememberClock(pattern: usize, text: usize, length: u32, colon: usize, time: u32): void {
  const cursor = cursorOver(colon + 3, text + length);
  readSecond(cursor, TimeStyle.Table);
  remember(pattern, text, length, cursor, time);
}

function remember(pattern: usize, text: usize, length: u32, cursor: Cursor, time: u32): void {
  if (length > PATTERN_BYTES) return;
  const last = changetype<Pattern>(pattern);
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (let at: u32 = 0; at < PATTERN_BYTES; at += 16) {
    const position = i8x16.add(positions, i8x16.splat(<i8>at));
    const inFraction = i8x16.lt_u(
      i8x16.sub(position, i8x16.splat(<i8>(cursor.fraction - text))),
      i8x16.splat(<i8>(cursor.fractionEnd - cursor.fraction)),
    );
    const outside = i8x16.ge_u(position, i8x16.splat(<i8>length));
    v128.store(pattern + at, v128.bitselect(i8x16.splat(<i8>Ascii.Zero), v128.load(text + at), inFraction), LOWEST);
    v128.store(pattern + at, v128.or(outside, v128.and(inFraction, i8x16.splat(9))), SPAN);
  }
  last.length = length;
  last.secondsOffset = cursor.seconds === 0 ? 0 : cursor.seconds - text;
  last.base = time - load<u8>(text + last.secondsOffset) * 10 - load<u8>(text + last.secondsOffset, 1);
  if (cursor.seconds !== 0) {
    store<u16>(pattern + last.secondsOffset, 0x3030, LOWEST);
    store<u16>(pattern + last.secondsOffset, 0x0900 | cursor.tensSpan, SPAN);
  }
}

export function readTime(text: usize, textEnd: usize, style: TimeStyle): u32 {
  return readTimeAt(cursorOver(text, textEnd), style);
}

function readTimeAt(cursor: Cursor, style: TimeStyle): u32 {
  if (style !== TimeStyle.Iso && cursor.end - cursor.at > 8 && isDigit(load<u8>(cursor.at, 4))) {
    return isDigit(load<u8>(cursor.at, 8)) ? readEpoch(cursor) : readFixTime(cursor);
  }
  if (style === TimeStyle.Fix) return 0;
  const day = readDateParts(cursor, style);
  if (day === 0 || !(take(cursor, Ascii.T) || take(cursor, Ascii.Space))) return 0;
  const second = readClock(cursor, style);
  if (second >= BAD) return 0;
  if (cursor.at === cursor.end)
    return style === TimeStyle.Table ? fromTableZone(secondsAt(day) + second) : withinYears(secondsAt(day) + second);
  const offset = readOffset(cursor);
  return cursor.at === cursor.end && abs(offset) < <i32>BAD ? budapestTime(secondsAt(day) + second, offset) : 0;
}

/** The day plus `EXPIRY_BIAS`, or 0. */
export function readDate(text: usize, textEnd: usize, style: TimeStyle): u32 {
  const cursor = cursorOver(text, textEnd);
  const day = style === TimeStyle.Fix ? readCompactDate(cursor) : readDateParts(cursor, style);
  return cursor.at === cursor.end ? day : 0;
}

function take(cursor: Cursor, byte: u32): bool {
  if (cursor.at >= cursor.end || load<u8>(cursor.at) !== byte) return false;
  cursor.at++;
  return true;
}

/** Exactly `count` digits, or `BAD`. */
function digits(cursor: Cursor, count: u32): u32 {
  if (cursor.end - cursor.at < count) return BAD;
  let value: u32 = 0;
  for (const stop = cursor.at + count; cursor.at < stop; cursor.at++) {
    if (!isDigit(load<u8>(cursor.at))) return BAD;
    value = value * 10 + load<u8>(cursor.at) - Ascii.Zero;
  }
  return value;
}

function readDateParts(cursor: Cursor, style: TimeStyle): u32 {
  const year = digits(cursor, 4);
  const mark: u32 = load<u8>(cursor.at);
  const dotted = mark === Ascii.Point;
  if (year === BAD || (mark !== Ascii.Minus && !(style === TimeStyle.Table && (dotted || mark === Ascii.Slash))))
    return 0;
  if (!take(cursor, mark)) return 0;
  const spaced = dotted && take(cursor, Ascii.Space);
  const month = digits(cursor, 2);
  if (!take(cursor, mark) || (spaced && !take(cursor, Ascii.Space))) return 0;
  const day = digits(cursor, 2);
  if (dotted) take(cursor, mark);
  return biasedDay(year, month, day);
}

function readCompactDate(cursor: Cursor): u32 {
  const year = digits(cursor, 4);
  const month = digits(cursor, 2);
  return year === BAD ? 0 : biasedDay(year, month, digits(cursor, 2));
}

/** The second of the day, or at least `BAD`. */
function readClock(cursor: Cursor, style: TimeStyle): u32 {
  const hour = digits(cursor, style === TimeStyle.Table && load<u8>(cursor.at, 1) === Ascii.Colon ? 1 : 2);
  const minute = take(cursor, Ascii.Colon) ? digits(cursor, 2) : BAD;
  if (hour > 23 || minute > 59) return BAD;
  return hour * 3600 + minute * 60 + readSecond(cursor, style);
}

/** What may follow the minute: 0 if nothing does, and `BAD` if it is malformed. */
function readSecond(cursor: Cursor, style: TimeStyle): u32 {
  if (!take(cursor, Ascii.Colon)) return 0;
  cursor.seconds = cursor.at;
  cursor.tensSpan = 5;
  const second = digits(cursor, 2);
  if (take(cursor, Ascii.Point) || (style === TimeStyle.Table && take(cursor, Ascii.Comma))) {
    if (!readFraction(cursor)) return BAD;
  }
  return second > 59 ? BAD : second;
}

function readFraction(cursor: Cursor): bool {
  cursor.fraction = cursor.at;
  while (cursor.at < cursor.end && isDigit(load<u8>(cursor.at))) cursor.at++;
  cursor.fractionEnd = cursor.at;
  return cursor.fractionEnd > cursor.fraction;
}

/** Seconds east of UTC, or at least `BAD` either way. */
function readOffset(cursor: Cursor): i32 {
  if (take(cursor, Ascii.Z)) return 0;
  const west = take(cursor, Ascii.Minus);
  if (!west && !take(cursor, Ascii.Plus)) return BAD;
  const hours = digits(cursor, 2);
  const minutes = take(cursor, Ascii.Colon) || cursor.at < cursor.end ? digits(cursor, 2) : 0;
  if (hours > 23 || minutes > 59) return BAD;
  return <i32>(hours * 3600 + minutes * 60) * (west ? -1 : 1);
}

function readFixTime(cursor: Cursor): u32 {
  const day = readCompactDate(cursor);
  if (day === 0 || !take(cursor, Ascii.Minus)) return 0;
  const second = readClock(cursor, TimeStyle.Fix);
  return second < BAD && cursor.seconds !== 0 && cursor.at === cursor.end
    ? budapestTime(secondsAt(day) + second, 0)
    : 0;
}

/** Seconds, or milli-, micro- or nanoseconds. Summer time changes only at whole hundreds of seconds. */
function readEpoch(cursor: Cursor): u32 {
  const length = cursor.end - cursor.at;
  if (length < EPOCH_DIGITS || length > EPOCH_DIGITS + 9 || (length - EPOCH_DIGITS) % 3 !== 0) return 0;
  cursor.seconds = cursor.at + EPOCH_DIGITS - 2;
  cursor.tensSpan = 9;
  const high = digits(cursor, 5);
  const low = digits(cursor, 5);
  readFraction(cursor);
  return high === BAD || low === BAD || cursor.at !== cursor.end ? 0 : budapestTime(<i64>high * 100000 + low, 0);
}
