import { INVALID, Value } from "../base/amount";
import { EVENT_BYTES, Events } from "../base/batch";
import { Bits, NEEDS_PRICE, STOPS } from "../checks/sets";
import { Event, Kind, Type } from "../generated/layout";
import { Ascii, isDigit } from "../text/ascii";

// Many programs write 0 for a price that an order lacks. Which it is shows only once the row's type has been read.

/** Stands for a price of 0 until `settleZeroPrices`. */
const ZERO_PRICE: u64 = INVALID - 2;

let hasZeroPrices = false;

/** For a text that is a number. */
export function isZero(text: usize, length: u32): bool {
  for (let at = text; at < text + length; at++) if (load<u8>(at) !== Ascii.Zero && isDigit(load<u8>(at))) return false;
  return true;
}

/** Gives what to store for a price of 0. */
export function markZeroPrice(): u64 {
  hasZeroPrices = true;
  return ZERO_PRICE;
}

/** Makes each such price blank if the row's type does not use it, and else invalid. An export's are all blank. */
export function settleZeroPrices(events: usize, count: u32, isExport: bool): void {
  if (!hasZeroPrices) return;
  hasZeroPrices = false;
  for (let at = events; at < events + count * EVENT_BYTES; at += EVENT_BYTES) {
    const event = changetype<Event>(at);
    const type = Value.coalesce<u32>(event.type, Type.Limit);
    if (event.price === ZERO_PRICE) {
      const turnsOnOrder = event.event === Kind.Modify && event.type === Type.Blank && !isExport;
      if (turnsOnOrder) event.event = <u8>Kind.ModifyToZero;
      event.price = !isExport && !turnsOnOrder && Bits.has(NEEDS_PRICE, type) ? INVALID : 0;
    }
    if (!Events.hasDetails(event)) continue;
    const details = event.details;
    if (details.stopPrice === ZERO_PRICE) details.stopPrice = !isExport && Bits.has(STOPS, type) ? INVALID : 0;
    if (details.askPrice === ZERO_PRICE) details.askPrice = !isExport && type === Type.Quote ? INVALID : 0;
  }
}
