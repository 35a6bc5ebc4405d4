import { Current, Events, emptyBatch, HEAP_FULL_BYTES } from "../base/batch";
import { Line, reserve } from "../base/memory";
import { BLANK_EVENT, planFixedColumns, planReports, readColumns, rowStyle } from "../csv/plan";
import { handOver, readWindow } from "../csv/rows";
import { setWindow } from "../csv/window";
import {
  BATCH_EVENTS,
  JSON_FIXED_CELLS,
  JsonAsk,
  JsonKey,
  LimitKind,
  MAX_ROW_BYTES,
  UNREADABLE,
} from "../generated/layout";
import { refuse } from "../host";
import { Ascii } from "../text/ascii";
import { Tokens } from "../text/tokens";
import { CELL_BYTES, forgetPrefixes, JsonLine, readObject, Values } from "./object";
import { Text } from "./syntax";

// JSON Lines as a table: each object's values become a row of cells, which the readers of CSV columns then read.
// The first cell is the whole line. Which key fills each other cell depends on the object's set of keys, its shape.
// A cell is a pair of addresses, and so counts as two of the columns of a table.
// The host answers once for each shape, with a key's number for each cell, and plans a column for each new field.

/** Small enough that the bytes, their cells and their events stay in the first cache. */
const WINDOW_BYTES: u32 = 8192;
const WINDOW_ROWS: u32 = 64;
const KEY_NUMBERS: u32 = JsonKey.Number + 1;
const CRLF: u32 = 0x0a0d;

let line = changetype<JsonLine>(0);
let rowCells: usize = 0;

/** Follows `planTable`. */
export function planJsonLines(dateColumn: u32, isUtf8: bool, takesFractions: bool): void {
  planFixedColumns(1, dateColumn);
  if (!line) {
    line = changetype<JsonLine>(reserve(offsetof<JsonLine>()));
    line.cells = reserve(KEY_NUMBERS * CELL_BYTES);
    rowCells = reserve(WINDOW_ROWS * (JSON_FIXED_CELLS + KEY_NUMBERS) * CELL_BYTES);
  }
  forgetPrefixes();
  line.isUtf8 = isUtf8;
  line.takesFractions = takesFractions;
}

/** As `readRows` does for a table. */
export function readJsonLines(from: usize, stop: usize, to: usize): usize {
  const batch = Current.batch;
  emptyBatch();
  let whole = to;
  while (whole > from && !isLineEnd(load<u8>(whole - 1))) whole--;
  if (whole === from && to - from > MAX_ROW_BYTES) refuse(LimitKind.RowBytes, batch.line);
  stop = min(stop, whole);
  while (from < stop && batch.count + WINDOW_ROWS <= BATCH_EVENTS && batch.heapEnd - batch.heap < HEAP_FULL_BYTES) {
    from = readLines(from, min<usize>(stop, from + WINDOW_BYTES), to);
  }
  return from;
}

function isLineEnd(byte: u32): bool {
  return byte === Ascii.LineFeed || byte === Ascii.Return;
}

function afterLineEnd(end: usize, to: usize): usize {
  return end + 1 + u32(load<u16>(end) === CRLF && end + 1 < to);
}

/** Reads lines up to the first that the host must read, or else that one alone, and gives their end. */
function readLines(first: usize, stop: usize, to: usize): usize {
  const batch = Current.batch;
  const columns = readColumns;
  const firstLine = batch.line;
  let from = first;
  const stride = (JSON_FIXED_CELLS + columns) * CELL_BYTES;
  let count: u32 = 0;
  while (from < stop && count < WINDOW_ROWS) {
    const start = Text.afterSpaces(from);
    const isBlank = isLineEnd(load<u8>(start));
    const end = isBlank ? start : readObject(line, start);
    const isRead = end !== 0 && end - from <= MAX_ROW_BYTES;
    const shape = isRead && !isBlank ? Tokens.codeOf(JsonAsk.Shape, changetype<usize>(line), 8) : 0;
    if (!isRead || shape === UNREADABLE) {
      if (count === 0) return handOverLine(from, to);
      break;
    }
    // The rows so far have no cell for a column that the shape has just added, so they are read again.
    if (readColumns !== columns) {
      batch.line = firstLine;
      return first;
    }
    if (!isBlank) {
      // The rows of a window have one `RowStyle`, which is a shape's first byte.
      if (<u32>load<u8>(shape) !== rowStyle && count > 0) break;
      if (<u32>load<u8>(shape) !== rowStyle) planReports(load<u8>(shape));
      listCells(rowCells + count * stride, stride, shape, from, end);
      const event = Events.at(batch.count + count++);
      Line.copy(changetype<usize>(event), BLANK_EVENT);
      event.line = batch.line;
    }
    batch.line++;
    from = afterLineEnd(end, to);
  }
  setWindow(changetype<usize>(Events.at(batch.count)), count, rowCells, stride, false);
  readWindow();
  return from;
}

function listCells(row: usize, stride: u32, shape: usize, start: usize, end: usize): void {
  const cells = line.cells;
  // A field that the object lacks has the number 0.
  Values.setCell(cells, start, start);
  Values.setCell(row, start, end);
  for (let cell: u32 = 1; cell < stride / CELL_BYTES; cell++) {
    store<u64>(row + cell * CELL_BYTES, load<u64>(cells + <usize>load<u8>(shape + cell) * CELL_BYTES));
  }
}

function handOverLine(from: usize, to: usize): usize {
  const batch = Current.batch;
  let end = from;
  while (!isLineEnd(load<u8>(end))) end++;
  if (end - from > MAX_ROW_BYTES) refuse(LimitKind.RowBytes, batch.line);
  const event = Events.at(batch.count);
  event.line = batch.line;
  handOver(event, from, end);
  batch.count++;
  batch.line++;
  return afterLineEnd(end, to);
}
