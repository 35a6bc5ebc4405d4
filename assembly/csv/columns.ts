import { Column, Reader } from "../generated/layout";
import { Tokens } from "../text/tokens";
import {
  deferGiven,
  fastIdClasses,
  fastNarrowTokens,
  fastOrderIds,
  fastPrices,
  fastQuantities,
  fastTimes,
  fastTokens,
} from "./fast-path";
import { readOrderIdCell } from "./ids";
import { decimalMark, isDoubtful } from "./plan";
import { readAmountCell, readExpiryCell, readNanosecondsCell, readTimeCell, readWordCell } from "./slow-path";
import { Cell, DEFERRED, eventOf, events, giveUp, selectColumn } from "./window";

/** A window is read one column at a time: each loop is short, and its branches see one kind of cell. */
export function readColumn(column: Column): void {
  selectColumn(column.index);
  for (let place = DEFERRED, end = readFastPath(column); place < end; place += 4) {
    const cell = load<u32>(place);
    const row = Cell.row(cell);
    if (!readSlowPath(column, cell, row)) giveUp(row);
  }
}

function readFastPath(column: Column): usize {
  const reader = column.reader;
  const out = events + column.target;
  const isWide = Tokens.hasWide(column.field);
  if (reader === Reader.Word) return isWide ? fastTokens<u8>(out, column) : fastNarrowTokens<u8>(out, column);
  if (reader === Reader.Name) return isWide ? fastTokens<u16>(out, column) : fastNarrowTokens<u16>(out, column);
  if (reader === Reader.Time) return fastTimes(events);
  if (reader === Reader.OrderId) return fastOrderIds(out);
  if (reader === Reader.Price) return fastPrices(out, decimalMark, isDoubtful);
  if (reader === Reader.Quantity) return fastQuantities(out);
  if (reader === Reader.AuditId || reader === Reader.Presence) return fastIdClasses(out, reader === Reader.Presence);
  // The user's map of values may give a blank word a meaning.
  return deferGiven(reader === Reader.DetailWord);
}

function readSlowPath(column: Column, cell: usize, row: u32): bool {
  const reader = column.reader;
  const event = eventOf(row);
  if (reader <= Reader.Presence) return readWordCell(column, cell, event);
  if (reader === Reader.OrderId) return readOrderIdCell(cell, changetype<usize>(event) + column.target);
  if (reader === Reader.Nanoseconds) return readNanosecondsCell(column, cell, event);
  if (reader === Reader.Time) return readTimeCell(cell, row, event);
  return reader === Reader.Date ? readExpiryCell(column, cell, event) : readAmountCell(column, cell, event);
}
