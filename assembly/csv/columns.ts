import { MARK } from "../base/amount";
import { detailsOf, setOrderId } from "../base/batch";
import { Key, MAX_SHORT_KEY } from "../base/key";
import { copyVectors } from "../base/memory";
import { Column, DecimalStyle, Event, Id, MAX_CELL_BYTES, Reader, UNREADABLE } from "../generated/layout";
import { Ascii, isDigit } from "../text/ascii";
import { NOT_A_NUMBER, Quick, readPrice, readQuantity } from "../text/number";
import { readDate, TimeStyle, Times } from "../text/time";
import { codeOf, Words } from "../text/words";
import { columnCount, dateColumn, decimalStyle, TIME_PATTERN } from "./plan";
import { Rows, trim, trimmedEnd } from "./window";

// A window is read one column at a time: each loop is short, and its branches see one kind of cell.

const MAX_JOINED_PART: u32 = 48;
const joinedTime = memory.data(MAX_JOINED_PART * 4, 16);

export function readColumn(column: Column, events: usize, rows: u32): void {
  const reader = column.reader;
  const last = column.index === columnCount - 1;
  if (reader === Reader.Word) readWords<u8>(column, events, rows, last);
  else if (reader === Reader.Name) readWords<u16>(column, events, rows, last);
  else if (reader === Reader.Time && dateColumn < 0) readTimes(column.index, events, rows, last);
  else if (reader === Reader.Time) readDatesAndTimes(column.index, events, rows, last);
  else if (reader === Reader.OrderId) readOrderIds(column.index, events, rows, last);
  else if (reader === Reader.Quantity || reader === Reader.DetailQuantity) readQuantities(column, events, rows, last);
  else if (reader === Reader.AuditId || reader === Reader.Presence) readIdClasses(column, events, rows, last);
  else if (reader === Reader.DetailWord || reader === Reader.Date) readDetails(column, events, rows, last);
  else readPrices(column, events, rows, last);
}

function readWords<T>(column: Column, events: usize, rows: u32, last: bool): void {
  const index = column.index;
  const field = column.field;
  const cells = events + column.target;
  for (let row: u32 = 0; row < rows; row++) {
    const start = Rows.start(row, index);
    const code = Words.codeOf(field, start, Rows.end(row, index, last) - start);
    if (code === UNREADABLE) Rows.giveUp(row);
    store<T>(changetype<usize>(Rows.event(cells, row)), <T>code);
  }
}

function readTimes(index: u32, events: usize, rows: u32, last: bool): void {
  for (let row: u32 = 0; row < rows; row++) {
    const start = Rows.start(row, index);
    const time = Times.read(TIME_PATTERN, start, Rows.end(row, index, last) - start, TimeStyle.Table);
    if (time === 0) Rows.giveUp(row);
    Rows.event(events, row).time = time;
  }
}

function readDatesAndTimes(index: u32, events: usize, rows: u32, last: bool): void {
  for (let row: u32 = 0; row < rows; row++) {
    const clock = trim(Rows.start(row, index), Rows.end(row, index, last));
    const clockLength = trimmedEnd - clock;
    const date = trim(Rows.start(row, dateColumn), Rows.end(row, dateColumn, dateColumn === columnCount - 1));
    const dateLength = trimmedEnd - date;
    let text = clock;
    let length = clockLength;
    const timeOnly = load<u8>(clock, 1) === Ascii.Colon || load<u8>(clock, 2) === Ascii.Colon;
    if (timeOnly && clockLength < MAX_JOINED_PART && dateLength < MAX_JOINED_PART) {
      copyVectors(joinedTime, date, dateLength);
      store<u8>(joinedTime + dateLength, Ascii.Space);
      copyVectors(joinedTime + dateLength + 1, clock, clockLength);
      text = joinedTime;
      length += dateLength + 1;
    }
    const time = load<u8>(text) === Ascii.Quote ? 0 : Times.read(TIME_PATTERN, text, length, TimeStyle.Table);
    if (time === 0) Rows.giveUp(row);
    Rows.event(events, row).time = time;
  }
}

class Ids {
  /** Bits for the bytes that an ordinary id lacks: controls, spaces, quotes, non-ASCII, and what 1.2E+17 has. */
  @inline static oddBytes(bytes: v128): u32 {
    const marks = v128.or(
      i8x16.eq(bytes, i8x16.splat(<i8>Ascii.Point)),
      i8x16.lt_s(bytes, i8x16.splat(<i8>Ascii.Minus)),
    );
    return i8x16.bitmask(marks);
  }
}

function readOrderIds(index: u32, events: usize, rows: u32, last: bool): void {
  for (let row: u32 = 0; row < rows; row++) {
    const start = Rows.start(row, index);
    const length = Rows.end(row, index, last) - start;
    if (length <= MAX_SHORT_KEY && ctz(Ids.oddBytes(v128.load(start))) >= length) {
      v128.store(changetype<usize>(Rows.event(events, row)), Key.short(start, length));
    } else if (!readUnusualId(Rows.event(events, row), start, start + length)) Rows.giveUp(row);
  }
}

function readUnusualId(event: Event, start: usize, end: usize): bool {
  start = trim(start, end);
  const length = trimmedEnd - start;
  if (length > MAX_CELL_BYTES || !isPlainText(start, length) || mayBeRounded(start, length)) return false;
  setOrderId(event, start, length);
  return true;
}

/** Printable ASCII with no quote, which every encoding reads alike. */
function isPlainText(text: usize, length: u32): bool {
  for (let at: u32 = 0; at < length; at += 16) {
    const bytes = v128.load(text + at);
    const odd = v128.or(i8x16.lt_s(bytes, i8x16.splat(<i8>Ascii.Space)), i8x16.eq(bytes, i8x16.splat(<i8>Ascii.Quote)));
    if (v128.any_true(v128.and(odd, Key.mask(min<u32>(length - at, 16))))) return false;
  }
  return true;
}

/** A digit, then a decimal mark or `E+`: the host knows whether a spreadsheet has spoilt it. */
function mayBeRounded(text: usize, length: u32): bool {
  const second: u32 = load<u8>(text, 1);
  if (length < 4 || !isDigit(load<u8>(text))) return false;
  if (second !== Ascii.Point && second !== Ascii.Comma) return load<u8>(text, 2) === Ascii.Plus;
  let at: u32 = 2;
  while (at < length && isDigit(load<u8>(text + at))) at++;
  return at < length && (load<u8>(text + at) | 0x20) === 0x65;
}

/** Short codes and account names come in great numbers, and all that matters is which kind of thing each is. */
function readIdClasses(column: Column, events: usize, rows: u32, last: bool): void {
  const index = column.index;
  const presence = column.reader === Reader.Presence;
  const ordinary = presence ? 1 : Id.ShortCode;
  const lowest = i8x16.splat(<i8>(presence ? Ascii.Minus : Ascii.Zero));
  const span = i8x16.splat(presence ? 0x7a - 0x2d : 9);
  for (let row: u32 = 0; row < rows; row++) {
    const start = Rows.start(row, index);
    const length = Rows.end(row, index, last) - start;
    const odd: u32 = i8x16.bitmask(i8x16.gt_u(i8x16.sub(v128.load(start), lowest), span)) | (1 << 16);
    const plain = (ctz(odd) >= length) & (length !== 1) & (presence | (load<u8>(start) !== Ascii.Zero));
    const code = plain ? select<u32>(ordinary, 0, length !== 0) : codeOf(column.field, start, length);
    if (code === UNREADABLE) Rows.giveUp(row);
    store<u8>(changetype<usize>(Rows.event(events, row)) + column.target, code);
  }
}

class Amounts {
  @inline static put(event: Event, target: u32, inDetails: bool, amount: u64): void {
    if (!inDetails) store<u64>(changetype<usize>(event) + target, amount);
    else if (amount !== 0) store<u64>(changetype<usize>(detailsOf(event)) + target, amount);
  }
}

function readPrices(column: Column, events: usize, rows: u32, last: bool): void {
  const index = column.index;
  const target = column.target;
  const inDetails = column.reader !== Reader.Price;
  const mark = i8x16.splat(<i8>(decimalStyle === DecimalStyle.Comma ? Ascii.Comma : Ascii.Point));
  const doubtful = decimalStyle === DecimalStyle.Unsettled;
  for (let row: u32 = 0; row < rows; row++) {
    const start = Rows.start(row, index);
    const length = Rows.end(row, index, last) - start;
    if (inDetails && length === 0) continue;
    let price = Quick.price(start, length, mark, doubtful);
    if ((price === 0) & (length !== 0)) price = readUnusualAmount(column, row, start, start + length);
    Amounts.put(Rows.event(events, row), target, inDetails, price);
  }
}

function readQuantities(column: Column, events: usize, rows: u32, last: bool): void {
  const index = column.index;
  const target = column.target;
  const inDetails = column.reader !== Reader.Quantity;
  for (let row: u32 = 0; row < rows; row++) {
    const start = Rows.start(row, index);
    const length = Rows.end(row, index, last) - start;
    if (inDetails && length === 0) continue;
    let qty = Quick.whole(start, length);
    if ((qty === 0) & (length !== 0)) qty = readUnusualAmount(column, row, start, start + length);
    Amounts.put(Rows.event(events, row), target, inDetails, qty);
  }
}

function readUnusualAmount(column: Column, row: u32, start: usize, end: usize): u64 {
  start = trim(start, end);
  if (start === trimmedEnd) return 0;
  const quantity = column.reader === Reader.Quantity || column.reader === Reader.DetailQuantity;
  const amount = quantity ? readQuantity(start, trimmedEnd, decimalStyle) : readPrice(start, trimmedEnd, decimalStyle);
  const badReference = column.reader === Reader.Reference && (amount & MARK) !== 0;
  if (amount === NOT_A_NUMBER || badReference || trimmedEnd - start > MAX_CELL_BYTES) Rows.giveUp(row);
  return amount;
}

/** Phases, traders and expiry dates. */
function readDetails(column: Column, events: usize, rows: u32, last: bool): void {
  for (let row: u32 = 0; row < rows; row++) {
    const start = Rows.start(row, column.index);
    const end = Rows.end(row, column.index, last);
    const code = column.reader === Reader.Date ? readExpiry(start, end) : codeOf(column.field, start, end - start);
    if (code === UNREADABLE) Rows.giveUp(row);
    else if (code !== 0) store<u32>(changetype<usize>(detailsOf(Rows.event(events, row))) + column.target, code);
  }
}

function readExpiry(start: usize, end: usize): u32 {
  start = trim(start, end);
  if (start === trimmedEnd) return 0;
  const day = readDate(start, trimmedEnd, isDigit(load<u8>(start, 4)) ? TimeStyle.Fix : TimeStyle.Table);
  return day === 0 ? UNREADABLE : day;
}
