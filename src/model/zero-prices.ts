// Many programs log 0 for a price that an order lacks. A check before sending does not forgive that; a log's reader does.

export const NEEDS_PRICE = ["limit", "iceberg", "oco", "quote", "negotiated", "lis"];
const NEEDS_STOP_PRICE = ["stop", "trailing_stop", "oco"];
const ZERO = /^\s*[-+]?(?:0+\.?0*|\.0+)\s*$/;

type Values = Partial<Record<"event" | "type" | "price" | "stopPrice" | "askPrice", unknown>>;

export function isZeroPrice(value: unknown): boolean {
  return typeof value === "string" ? ZERO.test(value) : value === 0 || value === 0n;
}

export const hasZeroPrice = ({ price, stopPrice, askPrice }: Values): boolean =>
  isZeroPrice(price) || isZeroPrice(stopPrice) || isZeroPrice(askPrice);

/**
 * Removes each price of 0 that the event's type does not use, and from an export every one. True for a modification
 * with no type, where the open order's type must say whether its price of 0 was a blank.
 */
export function dropZeroPrices(values: Values, isExport: boolean): boolean {
  const type = String(values.type || "limit");
  const turnsOnOrder = isZeroPrice(values.price) && values.event === "modify" && !values.type && !isExport;
  if (isZeroPrice(values.price) && (isExport || turnsOnOrder || !NEEDS_PRICE.includes(type))) delete values.price;
  if (isZeroPrice(values.stopPrice) && (isExport || !NEEDS_STOP_PRICE.includes(type))) delete values.stopPrice;
  if (isZeroPrice(values.askPrice) && (isExport || type !== "quote")) delete values.askPrice;
  return turnsOnOrder;
}
