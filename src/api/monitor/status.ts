import type { Exposure } from "../../engine/contract.js";
import { Fraction, type Operand } from "../../model/fraction.js";
import type { InstrumentRules, RiskLimit } from "../../model/instrument-rules.js";
import { valueFactor } from "../../model/valuation.js";
import type { Side } from "../../model/vocabulary.js";
import type { EvaluatedRow } from "../../otr/totals.js";
import type { CancelCost } from "./open-orders.js";
import type { OtrStatus, RiskStatus } from "./types.js";

const NO_CANCELS: CancelCost = { count: 0, halves: 0n };

/** A ratio passes while orders ≤ (limit + 1) × (trades + minimum). */
function room(orders: Operand, trades: Operand, minimum: number | null, limit: number | null): Fraction | null {
  if (minimum === null || limit === null) return null;
  const left = Fraction.of(trades)
    .plus(minimum)
    .times(limit + 1)
    .minus(orders);
  return left.compare(0) > 0 ? left : Fraction.of(0);
}

const plainWeight = (rules: InstrumentRules | undefined): number => rules?.weights.plain.new || 1;

/** How many plain orders fit in what is left of the order count. */
export function plainOrdersIn(count: number, rules: InstrumentRules | undefined): number {
  return Math.max(0, Math.floor(count / plainWeight(rules)));
}

/** The headroom keeps enough back to cancel what is open. */
export function otrStatus({ row, basis, rules }: EvaluatedRow, cancels: CancelCost = NO_CANCELS): OtrStatus {
  const { market, member, instrument, marketMaker, ...sums } = row;
  const piece = (rules?.otr.volumeUnit === "nominal" && rules.nominal) || 1;
  const orderVolume = Fraction.of(cancels.halves).times(piece).over(2).plus(row.orderVolume);
  const orders = room(row.orderCount + cancels.count, row.tradeCount, basis.countMinimum, row.countLimit);
  const volume = room(orderVolume, row.tradeVolume, basis.volumeMinimum, row.volumeLimit);
  return {
    ...sums,
    ordersLeft: orders && plainOrdersIn(Number(orders.floor()), rules),
    volumeLeft: volume?.over(piece).over(plainWeight(rules)).floor().toString() ?? null,
  };
}

export function riskStatus(
  side: Side,
  exposure: Exposure,
  limits: RiskLimit | undefined,
  rules: InstrumentRules | undefined,
): RiskStatus {
  const limit = limits?.[side] ?? null;
  const factor = rules && valueFactor(rules);
  if (!factor) return { limit, open: null, net: null, consumed: null, left: null };
  const open = factor.times(exposure[side]);
  const net = factor.times(exposure.netBought).times(side === "buy" ? 1 : -1);
  const consumed = open.plus(net);
  const left = limit === null ? null : Fraction.of(limit).minus(consumed).toDecimal();
  return { limit, open: open.toDecimal(), net: net.toDecimal(), consumed: consumed.toDecimal(), left };
}
