import type { Code } from "../../../model/codes.js";
import type { Side } from "../../../model/vocabulary.js";
import { Decimal, priceDown, priceUp } from "../decimal.js";
import { type Findings, isUsable, type Subject } from "./subject.js";

type Corridor = [percent: string, multiple: number, reference: string | null, code: Code];

/** The side for which a price beyond the corridor could trade at once, if it is beyond it. */
function aggressiveSide(price: string, reference: string, percent: string, multiple: number): Side | undefined {
  const width = new Decimal(reference).times(percent).times(multiple).div(100);
  if (priceUp(price).gt(width.plus(reference))) return "buy";
  return priceDown(price).lt(width.neg().plus(reference)) ? "sell" : undefined;
}

function* checkLimit(price: string | undefined, side: Side | undefined, { order, rules }: Subject): Findings {
  if (!isUsable(price, rules)) return;
  const last = order.lastPrice ?? rules.lastPrice;
  const corridors: Corridor[] = [
    [rules.dynamicPercent, 1, last, "OUTSIDE_DYNAMIC_CORRIDOR"],
    [rules.dynamicPercent, rules.extendedMultiple, last, "OUTSIDE_EXTENDED_CORRIDOR"],
    [rules.staticPercent, 1, order.auctionPrice ?? rules.auctionPrice, "OUTSIDE_STATIC_CORRIDOR"],
  ];
  if (order.priceCheck === "yes") corridors.push([rules.dynamicPercent, 1, last, "PRICE_NOT_REASONABLE"]);
  for (const [percent, multiple, reference, code] of corridors) {
    if (percent === "unchecked") continue;
    if (percent === "unknown") yield "RULE_UNKNOWN";
    else if (reference === null) yield "REFERENCE_PRICE_MISSING";
    else {
      const aggressive = aggressiveSide(price, reference, percent, multiple);
      if (aggressive) yield (side ?? aggressive) === aggressive ? code : "PASSIVE_OUTSIDE_CORRIDOR";
    }
  }
}

export function* checkCorridors(subject: Subject): Findings {
  const { type, price, askPrice, side } = subject.order;
  if (type === "limit" || type === "iceberg" || type === "oco") yield* checkLimit(price, side, subject);
  if (type !== "quote") return;
  yield* checkLimit(price, "buy", subject);
  yield* checkLimit(askPrice, "sell", subject);
}
