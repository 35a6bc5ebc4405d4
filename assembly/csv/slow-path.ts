import { INVALID, MARK } from "../base/amount";
import { detailsOf, setBatchKey } from "../base/batch";
import { Key } from "../base/key";
import { copyVectors } from "../base/memory";
import { Column, Event, Keyed, MAX_CELL_BYTES, Reader, UNREADABLE } from "../generated/layout";
import { Ascii, isDigit } from "../text/ascii";
import { FastPath, NOT_A_NUMBER, readPrice, readQuantity } from "../text/number";
import { Span } from "../text/span";
import { nanosecondsIn, readDate, TimeStyle, timeOf } from "../text/time";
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
  if (dateColumn >= 0 && (load<u8>(text, 1) === Ascii.Colon || load<u8>(text, 2) === Ascii.Colon)) {
    const date = trim(Cell.at(row, dateColumn));
    const dateLength = Span.size(date);
    if (max(length, dateLength) >= MAX_JOINED_PART) return false;
    copyVectors(joinedTime, Span.start(date), dateLength);
    store<u8>(joinedTime + dateLength, Ascii.Space);
    copyVectors(joinedTime + dateLength + 1, text, length);
    text = joinedTime;
    length += dateLength + 1;
  }
  event.time = length > MAX_CELL_BYTES ? 0 : timeOf(TIME_PATTERN, text, length, TimeStyle.Table);
  return event.time !== 0;
}

export function readExpiryCell(cell: usize, event: Event): bool {
  const span = trim(cell);
  const start = Span.start(span);
  if (Span.size(span) === 0) return true;
  const day = readDate(start, Span.end(span), isDigit(load<u8>(start, 4)) ? TimeStyle.Fix : TimeStyle.Table);
  detailsOf(event).expireDate = day;
  return day !== 0;
}

export function readNanosecondsCell(column: Column, cell: usize, event: Event): bool {
  const span = trim(cell);
  store<u32>(changetype<usize>(event) + column.target, nanosecondsIn(Span.start(span), Span.end(span)));
  return true;
}

/** `key` is where the id goes. */
export function readOrderIdCell(cell: usize, key: usize): bool {
  const span = trim(cell);
  const start = Span.start(span);
  const length = Span.size(span);
  if (length > MAX_CELL_BYTES || !isPlainText(start, length) || mayBeRounded(start, length)) return false;
  setBatchKey(changetype<Keyed>(key), start, length);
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
