import type { RiskExcess } from "../../findings/context.js";
import type { Code } from "../../model/codes.js";
import type { RiskLimit } from "../../model/instrument-rules.js";
import { INVALID } from "../../model/order.js";
import { SIDES, type Side } from "../../model/vocabulary.js";
import { type CompleteOrder, isOffBook } from "./checks/subject.js";
import { Decimal, isValid, multiplierOf, priceDown, priceUp } from "./decimal.js";
import {
  type DailyCounters,
  type MemberInstrument,
  type OpenOrder,
  type Reservations,
  reservedValue,
} from "./member-instrument.js";

/** One member-instrument pair on one day, under its limits. */
export interface Account {
  memberInstrument: MemberInstrument;
  counters: DailyCounters;
  limit: RiskLimit | undefined;
}

export interface RiskVerdict {
  /** What the order would reserve. */
  reservations: Reservations;
  codes: Code[];
  excess?: RiskExcess;
}

/** With no side, either limit may be the one that matters. */
function isLimited(limit: RiskLimit | undefined, side: Side | undefined): boolean {
  return (side ? [side] : SIDES).some((each) => limit !== undefined && limit[each] !== null);
}

function excessOf(
  side: Side,
  reservations: Reservations,
  reserved: Reservations,
  { memberInstrument, counters, limit }: Account,
  multiplier: Decimal,
): RiskExcess | undefined {
  const [most, reservation] = [limit?.[side] ?? null, reservations[side]];
  if (most === null || !reservation || reservedValue(reservations, side).lte(reservedValue(reserved, side)))
    return undefined;
  const net = side === "buy" ? counters.netBought : counters.netBought.neg();
  const consumed = memberInstrument
    .openValue(side, counters.day)
    .plus(net)
    .minus(reservedValue(reserved, side))
    .times(multiplier);
  const withOrder = consumed.plus(reservedValue(reservations, side).times(multiplier));
  if (withOrder.lte(most)) return undefined;
  return {
    side,
    limit: most,
    consumed: consumed.toFixed(),
    withOrder: withOrder.toFixed(),
    price: reservation.price.toFixed(),
  };
}

/** Evaluates an entry or a modification, in place of what its order reserves now. */
export function checkRisk(order: CompleteOrder, reserved: Reservations, account: Account): RiskVerdict {
  const verdict: RiskVerdict = { reservations: {}, codes: [] };
  if (isOffBook(order.type)) return verdict;
  const { rules } = account.counters;
  const multiplier = rules && multiplierOf(rules);
  const ask = { side: "sell" as const, price: order.askPrice, qty: order.askQty ?? order.qty };
  for (const { side, price, qty } of order.type === "quote" ? [{ ...order, side: "buy" as const }, ask] : [order]) {
    if (!isValid(qty) || price === INVALID) continue;
    const last = order.lastPrice ?? rules?.lastPrice;
    const reference = rules?.riskPrice === "limit" ? (price ?? last) : (last ?? price);
    if (side && reference) verdict.reservations[side] = { price: priceUp(reference), qty: new Decimal(qty) };
    if (!(side && reference && multiplier) && isLimited(account.limit, side)) verdict.codes.push("VALUE_UNKNOWN");
  }
  for (const side of SIDES)
    verdict.excess ??= multiplier && excessOf(side, verdict.reservations, reserved, account, multiplier);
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
  const reservation = side && order?.reserved[side];
  const paid = isValid(price) ? priceDown(price) : reservation?.price;
  if (order && side && reservation) {
    const { [side]: _, ...others } = order.reserved;
    account.memberInstrument.reserve(
      order,
      reservation.qty.gt(qty) ? { ...others, [side]: { ...reservation, qty: reservation.qty.minus(qty) } } : others,
    );
  }
  if (!side || !paid || paid.isZero()) return isLimited(account.limit, undefined) ? ["VALUE_UNKNOWN"] : [];
  account.counters.netBought = account.counters.netBought.plus(paid.times(qty).times(side === "buy" ? 1 : -1));
  return [];
}
