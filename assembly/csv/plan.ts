import { EVENT_BYTES, Events } from "../base/batch";
import { Column, DecimalStyle, Event } from "../generated/layout";
import { Ascii } from "../text/ascii";
import { forgetPattern, TIME_PATTERN_BYTES } from "../text/time";
import { forgetTimeZone } from "../text/time-zone";
import { Tokens } from "../text/tokens";

const MAX_READ_COLUMNS: u32 = 64;
export const COLUMNS = memory.data(MAX_READ_COLUMNS * <i32>offsetof<Column>(), 16);
/** What each event starts as. */
export const BLANK_EVENT = memory.data(<i32>EVENT_BYTES, 16);
export const TIME_PATTERN = memory.data(<i32>TIME_PATTERN_BYTES, 16);

export let delimiter: u32 = 0;
export let decimalStyle: u32 = 0;
export let decimalMark: u32 = 0;
/** Whether a number with three decimals might be one with grouped thousands. */
export let isDoubtful = false;
export let columnCount: u32 = 0;
export let readColumns: u32 = 0;
/** The column of the date that goes with the time, or -1. */
export let dateColumn: i32 = -1;
/** Whether each event has report cells, and their `RowStyle`. */
export let readsReports = false;
export let rowStyle: u32 = 0;

/** Starts a file. `member` is for a table with no such column. */
export function planTable(byte: u32, style: u32, columns: u32, date: i32, member: u32): void {
  delimiter = byte;
  decimalStyle = style;
  decimalMark = style === DecimalStyle.Comma ? Ascii.Comma : Ascii.Point;
  isDoubtful = style === DecimalStyle.Unsettled;
  columnCount = columns;
  dateColumn = date;
  readColumns = 0;
  Events.clear(changetype<Event>(BLANK_EVENT));
  changetype<Event>(BLANK_EVENT).scope = member;
  readsReports = false;
  rowStyle = 0;
  forgetTimeZone();
  forgetPattern(TIME_PATTERN);
}

export function planReports(style: u32): void {
  readsReports = true;
  rowStyle = style;
}

/** For rows whose cells are not those of a header. */
export function planFixedColumns(columns: u32, date: i32): void {
  columnCount = columns;
  dateColumn = date;
}

export function columnAt(position: u32): Column {
  return changetype<Column>(COLUMNS + position * offsetof<Column>());
}

/** At most one for each field of an event. */
export function planColumn(index: u32, reader: u32, target: u32, field: u32): void {
  const column = columnAt(readColumns++);
  column.index = index;
  column.reader = reader;
  column.target = target;
  column.field = field;
  column.cache = Tokens.cacheOf(field);
  column.tag = Tokens.tagOf(field);
}
