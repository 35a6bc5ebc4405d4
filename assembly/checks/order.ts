import { Either } from "../base/amount";
import { Event, Finding, Flag, Terms, TraderLimit, Type, Validity } from "../generated/layout";
import { checkCorridors } from "./corridor";
import { checkExpiry } from "./parameters";
import { checkPrices } from "./price";
import { checkSchedule } from "./schedule";
import { checkSize } from "./size";
import { checkWords } from "./words";

const BLANK_CELL_FINDINGS = Finding.PRICE_MISSING | Finding.CLIENT_ID_MISSING | Finding.ACCOUNT_MISSING;

export class Defaults {
  @inline static apply(order: Event): void {
    order.type = <u8>Either.of<u32>(order.type, Type.Limit);
    order.tif = <u8>Either.of<u32>(order.tif, Validity.Day);
  }
}

/** Every finding that needs no memory of earlier events. The order has its defaults; `limit` may be null. */
export function checkOrder(order: Event, terms: Terms, limit: TraderLimit): u64 {
  if (terms.standing & Finding.UNKNOWN_INSTRUMENT) return Finding.UNKNOWN_INSTRUMENT;
  const findings =
    terms.standing |
    checkPrices(order, terms) |
    checkSize(order, terms, limit) |
    checkCorridors(order, terms) |
    checkWords(order, terms) |
    checkExpiry(order) |
    checkSchedule(order, terms);
  return order.flags & Flag.Partial ? findings & ~BLANK_CELL_FINDINGS : findings;
}
