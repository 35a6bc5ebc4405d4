import { Decimal as DefaultDecimal } from "decimal.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { INVALID, MORE_DIGITS } from "../../model/order.js";

/** Sums and products are exact at this precision. Nothing is compared after a division that could round. */
export const Decimal = DefaultDecimal.clone({ precision: 200, rounding: DefaultDecimal.ROUND_HALF_UP });
export type Decimal = DefaultDecimal;

export const ZERO = new Decimal(0);
const LAST_DECIMAL = "0.00000001";

export const isValid = (amount: string | undefined): amount is string => amount !== undefined && amount !== INVALID;
export const isCut = (price: string): boolean => price.endsWith(MORE_DIGITS);

/** A price with more than eight decimals is rounded down against minima, and up against maxima. */
export const priceDown = (price: string): Decimal => new Decimal(price.replace(MORE_DIGITS, ""));
export const priceUp = (price: string): Decimal =>
  isCut(price) ? priceDown(price).plus(LAST_DECIMAL) : priceDown(price);

export const pieces = (qty: string | undefined): Decimal => (isValid(qty) ? new Decimal(qty) : ZERO);

/** What turns price × quantity into a value, if it is known. */
export function multiplierOf({ pricing, nominal, contractSize }: InstrumentRules): Decimal | undefined {
  if (pricing === "unit") return new Decimal(1);
  const size = pricing === "percent" ? nominal : contractSize;
  return size === null ? undefined : new Decimal(size).div(pricing === "percent" ? 100 : 1);
}
