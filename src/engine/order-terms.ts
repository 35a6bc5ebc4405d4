import { fromUnits, toUnits } from "../model/fixed-point.js";
import { INVALID, MORE_DIGITS, type OrderFacts } from "../model/order.js";
import type { Capacity, OrderType, Side, Validity } from "../model/vocabulary.js";

/** What a monitor's controls need to know of an order. Prices have 8 decimals; a blank or invalid amount is 0. */
export interface OrderTerms {
  side: Side | undefined;
  type: OrderType;
  tif: Validity;
  capacity: Capacity | undefined;
  price: bigint;
  /** What is open; of a quote, its bid. */
  qty: bigint;
  stopPrice: bigint;
  askPrice: bigint;
  askQty: bigint;
  /** The order's own. */
  lastPrice: bigint;
}

/** The same, as the fields of an event. */
export type TermFields = Pick<
  OrderFacts,
  "side" | "type" | "tif" | "capacity" | "price" | "qty" | "stopPrice" | "askPrice" | "askQty"
>;

const unitsOf = (price: string | undefined): bigint =>
  price === undefined || price === INVALID ? 0n : toUnits(price.replace(MORE_DIGITS, ""));
const piecesOf = (qty: string | undefined): bigint => (qty === undefined || qty === INVALID ? 0n : BigInt(qty));

export function termsOf(facts: OrderFacts): OrderTerms {
  const isQuote = facts.type === "quote";
  return {
    side: facts.side,
    type: facts.type ?? "limit",
    tif: facts.tif ?? "day",
    capacity: facts.capacity,
    price: unitsOf(facts.price),
    qty: piecesOf(facts.qty),
    stopPrice: unitsOf(facts.stopPrice),
    askPrice: isQuote ? unitsOf(facts.askPrice) : 0n,
    askQty: isQuote ? piecesOf(facts.askQty ?? facts.qty) : 0n,
    lastPrice: unitsOf(facts.lastPrice),
  };
}

export function fieldsOf({ side, type, tif, capacity, ...amounts }: OrderTerms): TermFields {
  const fields: TermFields = { type, tif, ...(side && { side }), ...(capacity && { capacity }) };
  for (const name of ["price", "stopPrice", "askPrice"] as const)
    if (amounts[name]) fields[name] = fromUnits(amounts[name]);
  // A quote's empty side is written out, since a blank size means that of the other side.
  for (const name of ["qty", "askQty"] as const)
    if (amounts[name] || type === "quote") fields[name] = String(amounts[name]);
  return fields;
}
