import { Column, Reader } from "../generated/layout";
import {
  deferGiven,
  quickIdClasses,
  quickOrderIds,
  quickPrices,
  quickQuantities,
  quickTimes,
  quickWords,
} from "./fast-path";
import { decimalMark, isDoubtful } from "./plan";
import { readAmountCell, readExpiryCell, readOrderIdCell, readTimeCell, readWordCell } from "./slow-path";
import { Cell, DEFERRED, eventOf, events, giveUp, selectColumn } from "./window";

/** A window is read one column at a time: each loop is short, and its branches see one kind of cell. */
export function readColumn(column: Column): void {
  selectColumn(column.index);
  for (let place = DEFERRED, end = readQuickly(column); place < end; place += 4) {
    const cell = load<u32>(place);
    const row = Cell.row(cell);
    if (!readCarefully(column, cell, row)) giveUp(row);
  }
}

function readQuickly(column: Column): usize {
  const reader = column.reader;
  const out = events + column.target;
  if (reader === Reader.Word) return quickWords<u8>(out, column);
  if (reader === Reader.Name) return quickWords<u16>(out, column);
  if (reader === Reader.Time) return quickTimes(events);
  if (reader === Reader.OrderId) return quickOrderIds(events);
  if (reader === Reader.Price) return quickPrices(out, decimalMark, isDoubtful);
  if (reader === Reader.Quantity) return quickQuantities(out);
  if (reader === Reader.AuditId || reader === Reader.Presence) return quickIdClasses(out, reader === Reader.Presence);
  // The user's map of values may give a blank word a meaning.
  return deferGiven(reader === Reader.DetailWord);
}

function readCarefully(column: Column, cell: usize, row: u32): bool {
  const reader = column.reader;
  const event = eventOf(row);
  if (reader <= Reader.Presence) return readWordCell(column, cell, event);
  if (reader === Reader.OrderId) return readOrderIdCell(cell, event);
  if (reader === Reader.Time) return readTimeCell(cell, row, event);
  return reader === Reader.Date ? readExpiryCell(cell, event) : readAmountCell(column, cell, event);
}
