import type { RiskExcess } from "../../findings/context.js";
import type { Code } from "../../model/codes.js";
import type { RiskLimit } from "../../model/instrument-rules.js";
import { INVALID } from "../../model/order.js";
import { SIDES, type Side } from "../../model/vocabulary.js";
import { type CompleteOrder, isOffBook } from "./checks/subject.js";
import { Decimal, isValid, multiplierOf, priceDown, priceUp } from "./decimal.js";
import { type Book, type Holds, heldValue, type OpenOrder, type Tally } from "./member-instrument.js";

/** One book on one day, under its limits. */
export interface Account {
  book: Book;
  tally: Tally;
  limit: RiskLimit | undefined;
}

export interface RiskVerdict {
  /** What the order would hold. */
  holds: Holds;
  codes: Code[];
  excess?: RiskExcess;
}

/** With no side, either limit may be the one that matters. */
function isLimited(limit: RiskLimit | undefined, side: Side | undefined): boolean {
  return (side ? [side] : SIDES).some((each) => limit !== undefined && limit[each] !== null);
}

function excessOf(
  side: Side,
  holds: Holds,
  held: Holds,
  { book, tally, limit }: Account,
  multiplier: Decimal,
): RiskExcess | undefined {
  const [most, hold] = [limit?.[side] ?? null, holds[side]];
  if (most === null || !hold || heldValue(holds, side).lte(heldValue(held, side))) return undefined;
  const net = side === "buy" ? tally.netBought : tally.netBought.neg();
  const consumed = book.openValue(side, tally.day).plus(net).minus(heldValue(held, side)).times(multiplier);
  const withOrder = consumed.plus(heldValue(holds, side).times(multiplier));
  if (withOrder.lte(most)) return undefined;
  return {
    side,
    limit: most,
    consumed: consumed.toFixed(),
    withOrder: withOrder.toFixed(),
    price: hold.price.toFixed(),
  };
}

/** Judges an entry or a modification, in place of what its order holds now. */
export function checkRisk(order: CompleteOrder, held: Holds, account: Account): RiskVerdict {
  const verdict: RiskVerdict = { holds: {}, codes: [] };
  if (isOffBook(order.type)) return verdict;
  const { terms } = account.tally;
  const multiplier = terms && multiplierOf(terms);
  const ask = { side: "sell" as const, price: order.askPrice, qty: order.askQty ?? order.qty };
  for (const { side, price, qty } of order.type === "quote" ? [{ ...order, side: "buy" as const }, ask] : [order]) {
    if (!isValid(qty) || price === INVALID) continue;
    const reference = price ?? order.lastPrice ?? terms?.lastPrice;
    if (side && reference) verdict.holds[side] = { price: priceUp(reference), qty: new Decimal(qty) };
    if (!(side && reference && multiplier) && isLimited(account.limit, side)) verdict.codes.push("VALUE_UNKNOWN");
  }
  for (const side of SIDES) verdict.excess ??= multiplier && excessOf(side, verdict.holds, held, account, multiplier);
  if (verdict.excess) verdict.codes.push("RISK_LIMIT_EXCEEDED");
  return verdict;
}

/** Moves an execution from the open part to the day's net position. */
export function execute(
  order: OpenOrder | undefined,
  side: Side | undefined,
  price: string | undefined,
  qty: Decimal,
  account: Account,
): Code[] {
  const hold = side && order?.held[side];
  const paid = isValid(price) ? priceDown(price) : hold?.price;
  if (order && side && hold) {
    const { [side]: _, ...others } = order.held;
    account.book.hold(order, hold.qty.gt(qty) ? { ...others, [side]: { ...hold, qty: hold.qty.minus(qty) } } : others);
  }
  if (!side || !paid || paid.isZero()) return isLimited(account.limit, undefined) ? ["VALUE_UNKNOWN"] : [];
  account.tally.netBought = account.tally.netBought.plus(paid.times(qty).times(side === "buy" ? 1 : -1));
  return [];
}
