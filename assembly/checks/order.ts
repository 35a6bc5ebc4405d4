import { Value } from "../base/amount";
import { Event, Finding, Flag, InstrumentRules, TraderLimit, Type, Validity } from "../generated/layout";
import { checkCorridors } from "./corridor";
import { checkExpiry } from "./parameters";
import { checkPrices } from "./price";
import { checkSchedule } from "./schedule";
import { checkSize } from "./size";
import { checkWords } from "./words";

const BLANK_CELL_FINDINGS = Finding.PRICE_MISSING | Finding.CLIENT_ID_MISSING | Finding.ACCOUNT_MISSING;

export class Defaults {
  @inline static apply(order: Event): void {
    order.type = <u8>Value.coalesce<u32>(order.type, Type.Limit);
    order.tif = <u8>Value.coalesce<u32>(order.tif, Validity.Day);
  }
}

/** Every finding that needs no memory of earlier events. The order has its defaults; `limit` may be null. */
export function checkOrder(order: Event, rules: InstrumentRules, limit: TraderLimit): u64 {
  if (rules.staticFindings & Finding.UNKNOWN_INSTRUMENT) return Finding.UNKNOWN_INSTRUMENT;
  const findings =
    rules.staticFindings |
    checkPrices(order, rules) |
    checkSize(order, rules, limit) |
    checkCorridors(order, rules) |
    checkWords(order, rules.wordRules) |
    checkExpiry(order) |
    checkSchedule(order, rules);
  return order.flags & Flag.Partial ? findings & ~BLANK_CELL_FINDINGS : findings;
}
