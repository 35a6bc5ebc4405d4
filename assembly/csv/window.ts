import { EVENT_BYTES } from "../base/batch";
import { Event } from "../generated/layout";
import { Ascii } from "../text/ascii";
import { Span } from "../text/span";

// The rows of one window, and the column of them that is being read. A cell is the place of two addresses in a list:
// that of the byte before its text, and that of the byte after it.

export const MAX_WINDOW_ROWS: u32 = 512;
/** For each row, whether a cell of it is beyond the kernel, so that the host must read it. */
export const UNREAD = memory.data(MAX_WINDOW_ROWS + 16, 16);
/** The cells that a column's fast loop has left for its slow one. */
export const DEFERRED = memory.data(MAX_WINDOW_ROWS * 4, 16);
const unquoted = memory.data(MAX_WINDOW_ROWS * 8, 16);

export let events: usize = 0;
export let rows: u32 = 0;
let firstRow: usize = 0;
let rowStride: u32 = 0;
let hasSimpleQuotes = false;

export let cells: usize = 0;
export let cellsEnd: usize = 0;
export let cellStride: u32 = 0;

export function setWindow(firstEvent: usize, count: u32, list: usize, stride: u32, simpleQuotes: bool): void {
  events = firstEvent;
  rows = count;
  firstRow = list;
  rowStride = stride;
  hasSimpleQuotes = simpleQuotes;
}

export function selectColumn(column: u32): void {
  const first = firstRow + column * 4;
  cells = hasSimpleQuotes ? unquoted : first;
  cellStride = hasSimpleQuotes ? 8 : rowStride;
  cellsEnd = cells + rows * cellStride;
  if (!hasSimpleQuotes) return;
  for (let cell = first, out = unquoted, stride = rowStride, end = cellsEnd; out < end; cell += stride, out += 8) {
    const quotes = u32(load<u8>(load<u32>(cell), 1) === Ascii.Quote);
    store<u32>(out, load<u32>(cell) + quotes);
    store<u32>(out, load<u32>(cell, 4) - quotes, 4);
  }
}

export class Cell {
  /** With its quotes, if it has any. */
  @inline static at(row: u32, column: u32): usize {
    return firstRow + row * rowStride + column * 4;
  }

  @inline static before(cell: usize): usize {
    return load<u32>(cell);
  }

  @inline static start(cell: usize): usize {
    return Cell.before(cell) + 1;
  }

  @inline static end(cell: usize): usize {
    return load<u32>(cell, 4);
  }

  @inline static length(cell: usize): u32 {
    return Cell.end(cell) - Cell.start(cell);
  }

  @inline static row(cell: usize): u32 {
    return (cell - cells) / cellStride;
  }

  /** Gives the new end of the list. */
  @inline static defer(listEnd: usize, cell: usize): usize {
    store<u32>(listEnd, cell);
    return listEnd + 4;
  }
}

export function eventOf(row: u32): Event {
  return changetype<Event>(events + row * EVENT_BYTES);
}

export function giveUp(row: u32): void {
  store<u8>(UNREAD + row, 1);
}

/** A cell's text without its padding and quotes, as a `Span`. */
export function trim(cell: usize): u64 {
  let start = Cell.start(cell);
  let end = Cell.end(cell);
  for (let layer = 0; layer < 2; layer++) {
    while (start < end && load<u8>(start) === Ascii.Space) start++;
    while (start < end && load<u8>(end - 1) === Ascii.Space) end--;
    if (layer === 1 || end - start < 2 || load<u8>(start) !== Ascii.Quote) break;
    start++;
    end--;
  }
  return Span.of(start, end);
}
