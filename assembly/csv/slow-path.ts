import { INVALID, MARK } from "../base/amount";
import { detailsOf, TEXT } from "../base/batch";
import { copyVectors } from "../base/memory";
import { Column, Event, MAX_CELL_BYTES, Reader, UNREADABLE } from "../generated/layout";
import { isoTimeOf } from "../host";
import { Ascii, isDigit } from "../text/ascii";
import { FastPath, NOT_A_NUMBER, readPrice, readQuantity } from "../text/number";
import { Span } from "../text/span";
import { nanosecondsIn, readDate, readTime, rememberClock, TimeStyle, timeOf } from "../text/time";
import { codeOf } from "../text/tokens";
import { dateColumn, decimalMark, decimalStyle, isDoubtful, TIME_PATTERN } from "./plan";
import { Cell, trim } from "./window";
import { isZero, markZeroPrice } from "./zero-prices";

// One cell at a time, for what the fast loops leave. Each gives false if the host must read the row.

const MAX_JOINED_PART: u32 = 48;
const joinedTime = memory.data(MAX_JOINED_PART * 4, 16);

export function readWordCell(column: Column, cell: usize, event: Event): bool {
  const code = codeOf(column.field, Cell.start(cell), Cell.length(cell));
  const target = changetype<usize>(event) + column.target;
  if (column.reader === Reader.Name) store<u16>(target, code);
  else if (column.reader !== Reader.DetailWord) store<u8>(target, code);
  else if (code !== 0) store<u32>(changetype<usize>(detailsOf(event)) + column.target, code);
  return code !== UNREADABLE;
}

/** A time of day is joined to the date column's cell. */
export function readTimeCell(cell: usize, row: u32, event: Event): bool {
  const span = trim(cell);
  let text = Span.start(span);
  let length = Span.size(span);
  let timeOffset: u32 = 0;
  if (dateColumn >= 0 && (load<u8>(text, 1) === Ascii.Colon || load<u8>(text, 2) === Ascii.Colon)) {
    const date = trim(Cell.at(row, dateColumn));
    const dateLength = Span.size(date);
    if (max(length, dateLength) >= MAX_JOINED_PART) return false;
    copyVectors(joinedTime, Span.start(date), dateLength);
    store<u8>(joinedTime + dateLength, Ascii.Space);
    copyVectors(joinedTime + dateLength + 1, text, length);
    text = joinedTime;
    timeOffset = dateLength + 1;
    length += timeOffset;
  }
  if (length > MAX_CELL_BYTES) return false;
  event.time = timeOf(TIME_PATTERN, text, length, TimeStyle.Table);
  if (event.time === 0) event.time = askForTime(text, length, timeOffset);
  return event.time !== 0;
}

/** For a form that only the host reads, such as one with the day first. The rest of its minute then needs no call. */
function askForTime(text: usize, length: u32, timeOffset: u32): u32 {
  let colon = text + timeOffset;
  while (colon < text + length && load<u8>(colon) !== Ascii.Colon) colon++;
  if (colon === text + length) return 0;
  const isoLength = isoTimeOf(text, length, timeOffset);
  const time = isoLength === 0 ? 0 : readTime(TEXT, TEXT + isoLength, TimeStyle.Table);
  if (time !== 0) rememberClock(TIME_PATTERN, text, length, colon, time);
  return time;
}

export function readExpiryCell(column: Column, cell: usize, event: Event): bool {
  const span = trim(cell);
  const start = Span.start(span);
  if (Span.size(span) === 0) return true;
  let day = readDate(start, Span.end(span), isDigit(load<u8>(start, 4)) ? TimeStyle.Fix : TimeStyle.Table);
  if (day === 0) day = codeOf(column.field, Cell.start(cell), Cell.length(cell));
  detailsOf(event).expireDate = day;
  return day !== UNREADABLE;
}

export function readNanosecondsCell(column: Column, cell: usize, event: Event): bool {
  const span = trim(cell);
  store<u32>(changetype<usize>(event) + column.target, nanosecondsIn(Span.start(span), Span.end(span)));
  return true;
}

export function readAmountCell(column: Column, cell: usize, event: Event): bool {
  const span = trim(cell);
  const start = Span.start(span);
  const length = Span.size(span);
  if (length === 0) return true;
  const reader = column.reader;
  const inEvent = reader === Reader.Price || reader === Reader.Quantity;
  let amount: u64 = NOT_A_NUMBER;
  if (reader === Reader.Quantity || reader === Reader.DetailQuantity)
    amount = readQuantity(start, start + length, decimalStyle);
  else {
    if (!inEvent) amount = FastPath.price(start, length, i8x16.splat(<i8>decimalMark), isDoubtful);
    if (amount === NOT_A_NUMBER) amount = readPrice(start, start + length, decimalStyle);
  }
  const isOrderPrice = reader === Reader.DetailPrice || column.target === offsetof<Event>("price");
  if (amount === INVALID && isOrderPrice && reader !== Reader.DetailQuantity && isZero(start, length))
    amount = markZeroPrice();
  store<u64>((inEvent ? changetype<usize>(event) : changetype<usize>(detailsOf(event))) + column.target, amount);
  return amount !== NOT_A_NUMBER && length <= MAX_CELL_BYTES && !(reader === Reader.Reference && amount & MARK);
}
