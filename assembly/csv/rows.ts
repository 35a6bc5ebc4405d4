import { Current, Events, emptyBatch, HEAP_FULL_BYTES } from "../base/batch";
import { Line } from "../base/memory";
import { BATCH_EVENTS, Event, MAX_ROW_BYTES, Refusal } from "../generated/layout";
import { readRow, refuse } from "../host";
import { Ascii } from "../text/ascii";
import { readColumn } from "./columns";
import { BLANK_EVENT, columnAt, columnCount, delimiter, readColumns } from "./plan";
import { irregular, lineEnds, scanWindow, separators, separatorsEnd } from "./scan";
import { MAX_WINDOW_ROWS, ROWS, Rows, UNREAD } from "./window";

/** Small enough that the bytes, their separators and their events stay in the first cache. */
const WINDOW_BYTES: u32 = 8192;
/** The longest row with its CRLF. */
const MAX_WINDOW_BYTES: u32 = MAX_ROW_BYTES + 2;

/** Where the rows that have been taken from the window end. */
let taken: usize = 0;

/**
 * Makes a new batch of the whole rows from `from` on that start before `stop` and end by `to`.
 * It gives the start of the first row that it left.
 */
export function readRows(from: usize, stop: usize, to: usize): usize {
  const batch = Current.batch;
  emptyBatch();
  let bytes = WINDOW_BYTES;
  while (from < stop && batch.count + MAX_WINDOW_ROWS <= BATCH_EVENTS && batch.heapEnd - batch.heap < HEAP_FULL_BYTES) {
    const end = min<usize>(from + bytes, to);
    scanWindow(from, end, delimiter);
    if (lineEnds === 0) {
      if (end - from === MAX_WINDOW_BYTES) refuse(Refusal.RowBytes, batch.line);
      if (end === to) break;
      bytes = min(bytes * 4, MAX_WINDOW_BYTES);
      continue;
    }
    const plain = !irregular && bytes === WINDOW_BYTES && end <= stop && listPlainRows();
    readWindow(plain ? lineEnds : listRows(stop));
    from = taken;
    bytes = WINDOW_BYTES;
  }
  return from;
}

function startEvent(row: u32, place: usize, line: u32): void {
  const event = Events.at(Current.batch.count + row);
  Line.copy(changetype<usize>(event), BLANK_EVENT);
  event.line = line;
  store<u32>(ROWS + row * 4, place);
}

/** The usual case: if every n-th separator ends a line, and those are all the line ends, each row has n cells. */
function listPlainRows(): bool {
  const rows = lineEnds;
  const stride = columnCount * 4;
  const line = Current.batch.line;
  if (rows > MAX_WINDOW_ROWS || separators + rows * stride >= separatorsEnd) return false;
  let place = separators;
  for (let row: u32 = 0; row < rows; row++) {
    startEvent(row, place, line + row);
    place += stride;
    if (load<u8>(load<u32>(place)) === delimiter) return false;
  }
  Current.batch.line = line + rows;
  taken = load<u32>(place) + 1;
  return true;
}

/** Lists rows up to the first that has a wrong shape. If that one comes first, the host reads it. */
function listRows(stop: usize): u32 {
  const batch = Current.batch;
  let rows: u32 = 0;
  let place = separators;
  for (let left = lineEnds; left > 0 && rows < MAX_WINDOW_ROWS && load<u32>(place) + 1 < stop; left--) {
    const start = load<u32>(place) + 1;
    const last = lineEndAfter(place);
    const end = withoutReturn(start, load<u32>(last));
    if (end - start > MAX_ROW_BYTES) {
      if (rows > 0) break;
      refuse(Refusal.RowBytes, batch.line);
    }
    if (start !== end && hasEveryCell(place, last, end)) startEvent(rows++, place, batch.line);
    else if (start !== end) {
      if (rows > 0) break;
      startEvent(0, place, batch.line);
      handOver(Events.at(batch.count++), start, end);
      left = 1;
    }
    batch.line += irregular ? 1 + lineBreaksIn(start, end) : 1;
    place = last;
  }
  taken = load<u32>(place) + 1;
  return rows;
}

function lineEndAfter(place: usize): usize {
  do place += 4;
  while (load<u8>(load<u32>(place)) === delimiter || load<u8>(load<u32>(place)) === Ascii.Quote);
  return place;
}

function withoutReturn(start: usize, end: usize): usize {
  return end > start && load<u8>(end - 1) === Ascii.Return ? end - 1 : end;
}

/** Blank cells past the last column do no harm. */
function hasEveryCell(place: usize, last: usize, end: usize): bool {
  const lastCell = place + columnCount * 4;
  if (lastCell > last) return false;
  for (let at = place + 4; irregular && at < last; at += 4) if (load<u8>(load<u32>(at)) === Ascii.Quote) return false;
  return lastCell === last || end - load<u32>(lastCell) === (last - lastCell) / 4;
}

function lineBreaksIn(start: usize, end: usize): u32 {
  let breaks: u32 = 0;
  for (let at = start; at < end; at++) {
    const byte: u32 = load<u8>(at);
    breaks += u32(byte === Ascii.LineFeed || (byte === Ascii.Return && load<u8>(at, 1) !== Ascii.LineFeed));
  }
  return breaks;
}

function readWindow(rows: u32): void {
  for (let group: u32 = 0; group < rows; group += 16) v128.store(UNREAD + group, i32x4.splat(0));
  const events = changetype<usize>(Events.at(Current.batch.count));
  for (let position: u32 = 0; position < readColumns; position++) readColumn(columnAt(position), events, rows);
  for (let group: u32 = 0; group < rows; group += 16) {
    let unread: u32 = i8x16.bitmask(i8x16.neg(v128.load(UNREAD + group)));
    for (; unread !== 0; unread &= unread - 1) {
      const row = group + ctz(unread);
      handOver(Rows.event(events, row), Rows.start(row, 0), Rows.end(row, columnCount - 1, true));
    }
  }
  Current.batch.count += rows;
}

function handOver(event: Event, start: usize, end: usize): void {
  const line = event.line;
  Events.clear(event);
  event.line = line;
  readRow(event, start, end);
}
