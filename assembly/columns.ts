import { INVALID, MARK } from "./base/amount";
import { Current, detailsOf, EVENT_BYTES, EVENT_DETAILS_BYTES, Events, emptyBatch, setOrderId } from "./base/batch";
import { Product } from "./base/wide";
import { Details, Event, MAX_CELL_BYTES, Reader, Slice } from "./generated/layout";
import { Ascii } from "./text/ascii";
import { budapestTime, withinYears } from "./text/calendar";

// Fills a batch from columns, one at a time. Each reader gives false if some row is not plainly right, and the host
// then reads the batch row by row.

/** In a dictionary's table, an entry that no row may use. */
const REFUSED: u64 = INVALID - 1;
/** Sets a number apart from every text in a key, since no length is this. */
const NUMBER_KEY: u64 = (<u64>0x7f) << 56;

export function beginColumns(rows: u32, firstLine: u32, member: u32): void {
  emptyBatch();
  Current.batch.count = rows;
  for (let row: u32 = 0; row < rows; row++) {
    const event = Events.at(row);
    Events.clear(event);
    event.scope = member;
    event.line = firstLine + row;
  }
}

const scratch = memory.data(<i32>(EVENT_BYTES + EVENT_DETAILS_BYTES), 16);

/** A blank event with details of its own, so that writing to it leaves the batch alone. */
export function scratchEvent(): Event {
  memory.fill(scratch, 0, EVENT_BYTES + EVENT_DETAILS_BYTES);
  changetype<Event>(scratch).details = changetype<Details>(scratch + EVENT_BYTES);
  return changetype<Event>(scratch);
}

class Cells {
  /** No nulls, no wide values, and a place in the event itself. */
  @inline static arePlain(slice: Slice): bool {
    return slice.validity === 0 && slice.valueBytes <= 8 && !slice.inDetails;
  }

  @inline static maskOf(bytes: u32): u64 {
    return u64.MAX_VALUE >> (64 - bytes * 8);
  }

  @inline static isNull(slice: Slice, row: u32): bool {
    const bit = slice.firstBit + row;
    return slice.validity !== 0 && ((load<u8>(slice.validity + (bit >> 3)) >> <u8>(bit & 7)) & 1) === 0;
  }

  /** Of a 128-bit value, the low half. */
  @inline static integer(values: usize, row: u32, bytes: u32, signed: bool): i64 {
    const unused = 64 - min<u32>(bytes, 8) * 8;
    const bits = load<u64>(values + row * bytes) << unused;
    return signed ? <i64>bits >> unused : <i64>(bits >> unused);
  }

  @inline static put(event: Event, target: u32, inDetails: bool, bytes: u32, value: u64): void {
    if (inDetails && value === 0) return;
    const at = (inDetails ? changetype<usize>(detailsOf(event)) : changetype<usize>(event)) + target;
    if (bytes === 1) store<u8>(at, value);
    else if (bytes === 2) store<u16>(at, value);
    else if (bytes === 4) store<u32>(at, value);
    else store<u64>(at, value);
  }
}

/** `table` has each entry as the kernel keeps it, and after them one for a null. */
export function readDictionary(slice: Slice, table: usize, entries: u32): bool {
  if (!Cells.arePlain(slice) || slice.targetBytes > 2) return readAnyDictionary(slice, table, entries);
  return slice.targetBytes === 1 ? readWords<u8>(slice, table, entries) : readWords<u16>(slice, table, entries);
}

function readWords<T>(slice: Slice, table: usize, entries: u32): bool {
  const step = slice.valueBytes;
  const mask = Cells.maskOf(step);
  // An index with its sign bit set is out of range.
  const limit = min<u64>(entries, slice.signed ? (mask >> 1) + 1 : entries);
  let out = Current.batch.events + slice.target;
  for (let at = slice.values, end = at + Current.batch.count * step; at < end; at += step, out += EVENT_BYTES) {
    const index = load<u64>(at) & mask;
    if (index >= limit) return false;
    const value = load<u64>(table + <usize>index * 8);
    if (value === REFUSED) return false;
    store<T>(out, <T>value);
  }
  return true;
}

function readAnyDictionary(slice: Slice, table: usize, entries: u32): bool {
  const values = slice.values;
  const valueBytes = slice.valueBytes;
  const target = slice.target;
  const targetBytes = slice.targetBytes;
  const inDetails = slice.inDetails;
  const signed = slice.signed;
  for (let row: u32 = 0, rows = Current.batch.count; row < rows; row++) {
    const isNull = Cells.isNull(slice, row);
    const index = <u64>Cells.integer(values, row, valueBytes, signed);
    if ((index >= entries) & !isNull) return false;
    const value = load<u64>(table + select<u32>(entries, <u32>index, isNull) * 8);
    if (value === REFUSED) return false;
    Cells.put(Events.at(row), target, inDetails, targetBytes, value);
  }
  return true;
}

/** False if some value is negative or too large, or is a zero that is no blank. */
function readPlainAmounts(slice: Slice, scale: u32, zeroIsBlank: bool): bool {
  const step = slice.valueBytes;
  const mask = Cells.maskOf(step);
  const least = u64(!zeroIsBlank);
  const span = min<u64>(mask >> u64(slice.signed), i64.MAX_VALUE / scale) - least;
  let out = Current.batch.events + slice.target;
  for (let at = slice.values, end = at + Current.batch.count * step; at < end; at += step, out += EVENT_BYTES) {
    const units = load<u64>(at) & mask;
    if (units - least > span) return false;
    store<u64>(out, units * scale);
  }
  return true;
}

/** `scale` takes a value to the kernel's units. */
export function readAmounts(slice: Slice, reader: u32, scale: u32, zeroIsBlank: bool): bool {
  if (Cells.arePlain(slice) && readPlainAmounts(slice, scale, zeroIsBlank)) return true;
  const isQuantity = reader === Reader.Quantity || reader === Reader.DetailQuantity;
  const zero = zeroIsBlank ? 0 : isQuantity ? MARK : INVALID;
  const values = slice.values;
  const valueBytes = slice.valueBytes;
  const signed = slice.signed;
  for (let row: u32 = 0, rows = Current.batch.count; row < rows; row++) {
    const isNull = Cells.isNull(slice, row);
    const units = select<i64>(0, Cells.integer(values, row, valueBytes, signed), isNull);
    const size = <u64>abs(units);
    const isWide =
      (valueBytes === 16 && !isNull && load<i64>(values + row * 16, 8) !== units >> 63) || (!signed && units < 0);
    if (isWide || !Product.fits64(size, scale) || <i64>(size * scale) < 0) return false;
    const amount = select<u64>(size * scale, select<u64>(INVALID, select<u64>(0, zero, isNull), units < 0), units > 0);
    // The row's type says whether a price of 0 is a blank.
    if (amount === INVALID && (reader === Reader.Reference || units === 0)) return false;
    Cells.put(Events.at(row), slice.target, slice.inDetails, 8, amount);
  }
  return true;
}

export function readEpochs(slice: Slice, perSecond: u32, isLocal: bool): bool {
  const values = slice.values;
  const valueBytes = slice.valueBytes;
  const signed = slice.signed;
  const events = Current.batch.events;
  let secondStart: u64 = 0;
  let time: u32 = 0;
  for (let row: u32 = 0, rows = Current.batch.count; row < rows; row++) {
    const ticks = <u64>Cells.integer(values, row, valueBytes, signed);
    if (ticks - secondStart >= perSecond) {
      const second = ticks / perSecond;
      secondStart = second * perSecond;
      time = isLocal ? withinYears(second) : budapestTime(second, 0);
    }
    if (time === 0 || Cells.isNull(slice, row)) return false;
    changetype<Event>(events + row * EVENT_BYTES).time = time;
  }
  return true;
}

export function readNumberIds(slice: Slice): bool {
  for (let row: u32 = 0, rows = Current.batch.count; row < rows; row++) {
    if (Cells.isNull(slice, row)) continue;
    const event = Events.at(row);
    event.keyLow = Cells.integer(slice.values, row, slice.valueBytes, slice.signed);
    event.keyHigh = NUMBER_KEY;
  }
  return true;
}

/** The slice's values are 32-bit offsets from `text`, with one more for the end. Only the host trims. */
export function readTextIds(slice: Slice, text: usize): bool {
  for (let row: u32 = 0, rows = Current.batch.count; row < rows; row++) {
    const start = text + load<u32>(slice.values + row * 4);
    const length = text + load<u32>(slice.values + row * 4, 4) - start;
    if (length === 0 || Cells.isNull(slice, row)) continue;
    if (length > MAX_CELL_BYTES || min(load<i8>(start), load<i8>(start + length - 1)) <= <i8>Ascii.Space) return false;
    setOrderId(Events.at(row), start, length);
  }
  return true;
}
