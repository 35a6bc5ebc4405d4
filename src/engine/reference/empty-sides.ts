import type { InstrumentRules } from "../../model/instrument-rules.js";
import { INVALID } from "../../model/order.js";
import { SIDES, type Side } from "../../model/vocabulary.js";
import type { ReadEvent } from "./event.js";
import type { OpenOrder } from "./member-instrument.js";

/**
 * The sides of a quote that may have no quantity: one of size 0 where the trading model has prices without turnover,
 * and one that a modification leaves as empty as it was. `modified` is the order that the event modifies, if any.
 */
export function emptySidesOf(event: ReadEvent, rules: InstrumentRules | undefined, modified?: OpenOrder): Side[] {
  const before = modified?.facts ?? {};
  const bid = { written: event.facts.qty, isZero: event.zeroQty, before: before.qty };
  const ask = { written: event.facts.askQty, isZero: event.zeroAskQty, before: before.askQty ?? before.qty };
  const sides = { buy: bid, sell: ask.written === undefined && before.askQty === undefined ? bid : ask };
  const mayStayEmpty = rules?.emptyQuotes || modified?.filled || modified?.entryFinal;
  return SIDES.filter((name) => {
    const side = sides[name];
    if (side.isZero && rules?.emptyQuotes) return true;
    return mayStayEmpty && side.before === INVALID && (side.written === undefined || side.isZero);
  });
}
