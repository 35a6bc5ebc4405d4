import { compareDecimals } from "../model/decimal-text.js";
import { Fraction } from "../model/fraction.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import { PRICE_DECIMALS } from "../model/limits.js";
import { INVALID, MORE_DIGITS, type OrderFacts } from "../model/order.js";
import { hufPerUnit, valueFactor } from "../model/valuation.js";

const LAST_DECIMAL = Fraction.of(1).over(10n ** BigInt(PRICE_DECIMALS));

export const isValid = (amount: string | undefined): amount is string => amount !== undefined && amount !== INVALID;

/** A price that was cut short gets a ninth decimal, which puts it on the right side of every valid price. */
export function comparable(price: string): string {
  if (!price.endsWith(MORE_DIGITS)) return price;
  const [whole, decimals = ""] = price.slice(0, -MORE_DIGITS.length).split(".");
  return `${whole}.${decimals.padEnd(PRICE_DECIMALS, "0")}1`;
}

/** Whether the checks that need a price can run on this one. */
export function isUsable(price: string | undefined, rules: InstrumentRules): price is string {
  return isValid(price) && compareDecimals(comparable(price), rules.lowestPrice) >= 0;
}

/** One side of a quote, or the whole of any other order. */
export interface Leg {
  field: "qty" | "askQty";
  qty: string | undefined;
  /** What it is valued at. */
  price: string | undefined;
}

export function legsOf(order: OrderFacts, rules: InstrumentRules): Leg[] {
  const { type, price, qty } = order;
  if (type === "market") return [{ field: "qty", qty, price: order.lastPrice ?? rules.lastPrice ?? undefined }];
  const first: Leg = { field: "qty", qty, price: price ?? order.stopPrice };
  return type === "quote" ? [first, { field: "askQty", qty: order.askQty ?? qty, price: order.askPrice }] : [first];
}

/** The value of one piece, if it can be told. A cut price is rounded up against a maximum, down against a minimum. */
export function pieceValue(
  price: string | undefined,
  rules: InstrumentRules,
  currency: string,
  against: "max" | "min",
): Fraction | undefined {
  if (!isUsable(price, rules)) return undefined;
  const cut = Fraction.of(price.replace(MORE_DIGITS, ""));
  const own = valueFactor(rules)?.times(
    against === "max" && price.endsWith(MORE_DIGITS) ? cut.plus(LAST_DECIMAL) : cut,
  );
  if (currency === rules.currency) return own;
  const rate = hufPerUnit(rules);
  const huf = rate && own?.times(rate);
  if (currency === "HUF") return huf;
  return rules.rates.hufPerEur === null ? undefined : huf?.over(rules.rates.hufPerEur);
}
