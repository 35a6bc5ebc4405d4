import { Current, EVENT_BYTES, Events, emptyBatch, HEAP_FULL_BYTES } from "../base/batch";
import { Line, reserve } from "../base/memory";
import { BATCH_EVENTS, Event, Kind, LimitKind, MAX_ROW_BYTES, RowStyle } from "../generated/layout";
import { readRow, refuse } from "../host";
import { clearReport, reportOf } from "../inputs/report-cells";
import { Ascii } from "../text/ascii";
import { readColumn } from "./columns";
import { BLANK_EVENT, columnAt, columnCount, delimiter, readColumns, readsReports, rowStyle } from "./plan";
import { createScan, Scan, SEPARATOR_LIST_BYTES, scanWindow } from "./scan";
import { Cell, eventOf, events, giveUp, MAX_WINDOW_ROWS, rows, setWindow, UNREAD } from "./window";
import { settleZeroPrices } from "./zero-prices";

/** Small enough that the bytes, their separators and their events stay in the first cache. */
const WINDOW_BYTES: u32 = 4096;
/** The longest row with a line end. */
const MAX_WINDOW_BYTES: u32 = MAX_ROW_BYTES + 1;
const CRLF: u32 = 0x0a0d;

/** The separators of rows that do not lie evenly in the scanner's list. */
let evened: usize = 0;
let scan = changetype<Scan>(0);

export function createTableReader(): void {
  scan = createScan();
  evened = reserve(SEPARATOR_LIST_BYTES);
}

/**
 * Makes a new batch of the whole rows from `from` on that start before `stop` and end by `to`, which does not part a
 * CRLF. It gives the start of the first row that it left.
 */
export function readRows(from: usize, stop: usize, to: usize): usize {
  const batch = Current.batch;
  emptyBatch();
  let bytes = WINDOW_BYTES;
  while (from < stop && batch.count + MAX_WINDOW_ROWS <= BATCH_EVENTS && batch.heapEnd - batch.heap < HEAP_FULL_BYTES) {
    let end = min<usize>(from + bytes, bytes === WINDOW_BYTES ? stop : to);
    end = min<usize>(end + u32(load<u16>(end - 1) === CRLF), to);
    scanWindow(scan, from, end, delimiter);
    if (scan.lineEnds === 0) {
      if (end - from >= MAX_WINDOW_BYTES) refuse(LimitKind.RowBytes, batch.line);
      if (end === to) break;
      bytes = min(bytes * 2, MAX_WINDOW_BYTES);
      continue;
    }
    from = scan.irregular || bytes !== WINDOW_BYTES ? 0 : listEvenRows();
    if (from === 0) from = listRows(stop);
    readWindow();
    bytes = WINDOW_BYTES;
  }
  return from;
}

/**
 * The usual case: if every n-th separator ends a line, and those are all the line ends, each row has n cells.
 * It gives the end of the last row, or 0 in any other case.
 */
function listEvenRows(): usize {
  const separators = scan.separators;
  const separatorsEnd = scan.separatorsEnd;
  const lineEnds = scan.lineEnds;
  const batch = Current.batch;
  const lastCell = columnCount * 4;
  if (separators + lastCell >= separatorsEnd) return 0;
  const endsInCrlf = load<u16>(load<u32>(separators + lastCell)) === CRLF;
  const count = lineEnds >> u32(endsInCrlf);
  const stride = lastCell + u32(endsInCrlf) * 4;
  if (count > MAX_WINDOW_ROWS || count << u32(endsInCrlf) !== lineEnds || separators + count * stride >= separatorsEnd)
    return 0;
  const lineEnd = endsInCrlf ? CRLF : Ascii.LineFeed;
  const lineEndMask = endsInCrlf ? 0xffff : 0xff;
  const first = changetype<usize>(Events.at(batch.count));
  const afterRows = separators + count * stride;
  let line = batch.line;
  for (let row = separators, event = first; row < afterRows; row += stride, event += EVENT_BYTES) {
    if ((load<u16>(load<u32>(row + lastCell)) & lineEndMask) !== lineEnd) return 0;
    Line.copy(event, BLANK_EVENT);
    changetype<Event>(event).line = line++;
  }
  batch.line = line;
  setWindow(first, count, separators, stride, scan.hasSimpleQuotes);
  return load<u32>(afterRows) + 1;
}

/** Lists rows up to the first that has a wrong shape, and gives their end. If that one comes first, the host reads it. */
function listRows(stop: usize): usize {
  const batch = Current.batch;
  const stride = (columnCount + 1) * 4;
  let count: u32 = 0;
  let place = scan.separators;
  for (let left: i32 = scan.lineEnds; left > 0 && count < MAX_WINDOW_ROWS && Cell.start(place) < stop; left--) {
    const last = lineEndAfter(place);
    const start = Cell.start(place);
    const end = load<u32>(last);
    if (start !== end) {
      const isWhole = hasEveryCell(place, last);
      if (!isWhole && count > 0) break;
      const event = Events.at(batch.count + count);
      Line.copy(changetype<usize>(event), BLANK_EVENT);
      event.line = batch.line;
      if (isWhole) memory.copy(evened + count++ * stride, place, stride);
      else {
        handOver(event, start, end);
        batch.count++;
        left = 0;
      }
    }
    batch.line += scan.irregular ? 1 + lineBreaksIn(start, end) : 1;
    const endsInCrlf = u32(load<u16>(end) === CRLF);
    place = last + endsInCrlf * 4;
    left -= endsInCrlf;
  }
  setWindow(changetype<usize>(Events.at(batch.count)), count, evened, stride, scan.hasSimpleQuotes);
  return Cell.start(place);
}

function lineEndAfter(place: usize): usize {
  do place += 4;
  while (load<u8>(load<u32>(place)) === delimiter || load<u8>(load<u32>(place)) === Ascii.Quote);
  return place;
}

/** Blank cells past the last column do no harm. */
function hasEveryCell(place: usize, last: usize): bool {
  const lastCell = place + columnCount * 4;
  if (lastCell > last) return false;
  for (let at = place + 4; scan.irregular && at < last; at += 4)
    if (load<u8>(load<u32>(at)) === Ascii.Quote) return false;
  return load<u32>(last) - load<u32>(lastCell) === (last - lastCell) / 4;
}

function lineBreaksIn(start: usize, end: usize): u32 {
  let breaks: u32 = 0;
  for (let at = start; at < end; at++) {
    breaks += u32(load<u8>(at) === Ascii.LineFeed || (load<u8>(at) === Ascii.Return && load<u16>(at) !== CRLF));
  }
  return breaks;
}

export function readWindow(): void {
  for (let group: u32 = 0; group < rows; group += 16) v128.store(UNREAD + group, i32x4.splat(0));
  if (readsReports) beginReports();
  for (let position: u32 = 0; position < readColumns; position++) readColumn(columnAt(position));
  settleZeroPrices(events, rows, (rowStyle & RowStyle.Export) !== 0);
  if (rowStyle & RowStyle.Export) giveUpBareFills();
  for (let group: u32 = 0; group < rows; group += 16) {
    for (let unread: u32 = i8x16.bitmask(i8x16.neg(v128.load(UNREAD + group))); unread !== 0; unread &= unread - 1) {
      const row = group + ctz(unread);
      handOver(eventOf(row), Cell.start(Cell.at(row, 0)), Cell.end(Cell.at(row, columnCount - 1)));
    }
  }
  Current.batch.count += rows;
}

function beginReports(): void {
  for (let row: u32 = 0; row < rows; row++) {
    clearReport(reportOf(eventOf(row)));
    reportOf(eventOf(row)).style = <u8>rowStyle;
  }
}

/** In an export, a fill with no quantity of its own is an error, which the host words. */
function giveUpBareFills(): void {
  for (let row: u32 = 0; row < rows; row++) {
    if (eventOf(row).event === Kind.Fill && reportOf(eventOf(row)).fillQty === 0) giveUp(row);
  }
}

export function handOver(event: Event, start: usize, end: usize): void {
  const line = event.line;
  Events.clear(event);
  event.line = line;
  readRow(event, start, end);
}
