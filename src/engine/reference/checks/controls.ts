import { Decimal, priceDown, priceUp } from "../decimal.js";
import { type Findings, isUsable, type Subject } from "./subject.js";

/** The member's own controls that need no memory of earlier orders. */
export function* checkControls({ order, rules, controls }: Subject): Findings {
  if (!controls) return;
  if (controls.forbiddenBy) yield "INSTRUMENT_NOT_PERMITTED";
  if (controls.unchecked) yield "RISK_LIMIT_NOT_CHECKED";
  if (controls.collarPercent === undefined || order.type === "market") return;
  const last = order.lastPrice ?? rules.lastPrice;
  for (const price of order.type === "quote" ? [order.price, order.askPrice] : [order.price]) {
    if (!isUsable(price, rules)) continue;
    if (last === null) yield "REFERENCE_PRICE_MISSING";
    else if (isOutside(price, last, controls.collarPercent)) yield "PRICE_COLLAR_EXCEEDED";
  }
}

function isOutside(price: string, last: string, percent: string): boolean {
  const width = new Decimal(last).times(percent).div(100);
  return priceUp(price).gt(width.plus(last)) || priceDown(price).lt(width.neg().plus(last));
}
