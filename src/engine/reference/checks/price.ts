import type { TickRange } from "../../../model/instrument-rules.js";
import { isCut, priceDown, priceUp } from "../decimal.js";
import { type Findings, isOffBook, isStop, isUsable, type Subject } from "./subject.js";

function* checkPrice(price: string | undefined, { order, rules }: Subject): Findings {
  if (price === undefined) return;
  if (!isUsable(price, rules)) yield "PRICE_INVALID";
  else if (isCut(price)) yield "PRICE_OFF_TICK";
  else if (isOffBook(order.type)) yield* checkTick(price, rules.dealTick);
  else if (rules.ticks === "unknown") yield "RULE_UNKNOWN";
  else if (rules.ticks !== "unchecked") {
    yield* checkTick(price, (rules.ticks.findLast(({ from }) => priceDown(price).gte(from)) as TickRange).tick);
  }
}

function* checkTick(price: string, tick: string): Findings {
  if (!priceDown(price).mod(tick).isZero()) yield "PRICE_OFF_TICK";
}

export function* checkPrices(subject: Subject): Findings {
  const { order, rules, partial } = subject;
  const { type, price, stopPrice, askPrice } = order;
  const needsPrice = type !== "market" && type !== "stop" && type !== "trailing_stop";
  const missing =
    (needsPrice && price === undefined) ||
    (isStop(type) && stopPrice === undefined) ||
    (type === "quote" && askPrice === undefined);
  if (missing && !partial) yield "PRICE_MISSING";

  if (type === "market" && price !== undefined) yield "PRICE_INVALID";
  else yield* checkPrice(price, subject);
  yield* checkPrice(stopPrice, subject);
  yield* checkPrice(askPrice, subject);

  if (type !== "quote" || !isUsable(price, rules) || !isUsable(askPrice, rules)) return;
  if (
    priceDown(price)
      .plus(priceUp(price))
      .gte(priceDown(askPrice).plus(priceUp(askPrice)))
  )
    yield "QUOTE_CROSSED";
}
