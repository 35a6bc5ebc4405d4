import { EVENT_BYTES } from "../base/batch";
import { Key, MAX_SHORT_KEY } from "../base/key";
import { Column, Event, Id } from "../generated/layout";
import { Ascii } from "../text/ascii";
import { FastPath } from "../text/number";
import { Ordinary } from "../text/ordinary";
import { Times } from "../text/time";
import { Tokens } from "../text/tokens";
import { TIME_PATTERN } from "./plan";
import { Cell, cellStride, cells, cellsEnd, DEFERRED } from "./window";

// The loops that read the ordinary cells of one column into `out`, an event apart. None makes a call, so each keeps
// its values in registers. Each gives the end of the list of the cells that it has deferred.

export function fastTokens<T>(out: usize, column: Column): usize {
  const cache = column.cache;
  const tag = column.tag;
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride, out += EVENT_BYTES) {
    const before = Cell.before(cell);
    const after = Cell.end(cell);
    const low = Tokens.half(before, after, 0);
    const high = Tokens.half(before, after, 8);
    const cached = Tokens.slotFor(cache, low, high);
    store<T>(out, <T>cached.code);
    if (Tokens.differs(cached, low, high, tag + (before - after))) deferred = Cell.defer(deferred, cell);
  }
  return deferred;
}

/** As `fastTokens`, for a field whose known tokens all fit one word, as most do. */
export function fastNarrowTokens<T>(out: usize, column: Column): usize {
  const cache = column.cache;
  const tag = column.tag;
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride, out += EVENT_BYTES) {
    const before = Cell.before(cell);
    const after = Cell.end(cell);
    const low = Tokens.half(before, after, 0);
    const cached = Tokens.slotFor(cache, low, 0);
    store<T>(out, <T>cached.code);
    if (cached.keyLow !== low || cached.scope !== tag + (before - after)) deferred = Cell.defer(deferred, cell);
  }
  return deferred;
}

export function fastTimes(out: usize): usize {
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride, out += EVENT_BYTES) {
    const start = Cell.start(cell);
    if (Times.differs(TIME_PATTERN, start, Cell.length(cell))) deferred = Cell.defer(deferred, cell);
    else changetype<Event>(out).time = Times.alike(TIME_PATTERN, start);
  }
  return deferred;
}

/** An ordinary id has no controls, spaces, quotes or non-ASCII bytes, and nothing of 1.2E+17. */
export function fastOrderIds(out: usize): usize {
  const point = i8x16.splat(<i8>Ascii.Point);
  const minus = i8x16.splat(<i8>Ascii.Minus);
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride, out += EVENT_BYTES) {
    const bytes = v128.load(Cell.start(cell));
    const odd: u32 = i8x16.bitmask(v128.or(i8x16.eq(bytes, point), i8x16.lt_s(bytes, minus))) | (1 << MAX_SHORT_KEY);
    if (ctz(odd) < Cell.length(cell)) deferred = Cell.defer(deferred, cell);
    else v128.store(out, Key.short(Cell.start(cell), Cell.length(cell)));
  }
  return deferred;
}

/** Short codes and account names come in great numbers, and all that matters is which kind of thing each is. */
export function fastIdClasses(out: usize, isName: bool): usize {
  const ordinary = isName ? 1 : Id.ShortCode;
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride, out += EVENT_BYTES) {
    const length = Cell.length(cell);
    if (Ordinary.is(Cell.start(cell), length, isName)) store<u8>(out, select<u32>(ordinary, 0, length !== 0));
    else deferred = Cell.defer(deferred, cell);
  }
  return deferred;
}

export function fastPrices(out: usize, mark: u32, doubtful: bool): usize {
  const marks = i8x16.splat(<i8>mark);
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride, out += EVENT_BYTES) {
    const price = FastPath.price(Cell.start(cell), Cell.length(cell), marks, doubtful);
    store<u64>(out, price);
    if (select<u32>(Cell.length(cell), 0, price === 0) !== 0) deferred = Cell.defer(deferred, cell);
  }
  return deferred;
}

export function fastQuantities(out: usize): usize {
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride, out += EVENT_BYTES) {
    const qty = FastPath.whole(Cell.start(cell), Cell.length(cell));
    store<u64>(out, qty);
    if (select<u32>(Cell.length(cell), 0, qty === 0) !== 0) deferred = Cell.defer(deferred, cell);
  }
  return deferred;
}

/** For the columns that most rows leave blank. */
export function deferGiven(blanksToo: bool): usize {
  let deferred = DEFERRED;
  for (let cell = cells, stride = cellStride, end = cellsEnd; cell < end; cell += stride) {
    store<u32>(deferred, cell);
    deferred += u32(Cell.length(cell) + u32(blanksToo) !== 0) * 4;
  }
  return deferred;
}
