import type { Exposure, Previewed } from "../../engine/contract.js";
import type { OtrProjection } from "../../findings/context.js";
import { Fraction, type Operand } from "../../model/fraction.js";
import type { InstrumentRules, RiskLimit } from "../../model/instrument-rules.js";
import { valueFactor } from "../../model/valuation.js";
import type { Side } from "../../model/vocabulary.js";
import type { EvaluatedRow } from "../../otr/totals.js";
import type { OtrStatus, RiskStatus } from "../types.js";

/** A ratio passes while orders ≤ (limit + 1) × (trades + minimum). */
function room(orders: Operand, trades: Operand, minimum: number | null, limit: number | null): Fraction | null {
  if (minimum === null || limit === null) return null;
  const left = Fraction.of(trades)
    .plus(minimum)
    .times(limit + 1)
    .minus(orders);
  return left.compare(0) > 0 ? left : Fraction.of(0);
}

export function otrStatus({ row, basis, rules }: EvaluatedRow): OtrStatus {
  const { market, member, instrument, marketMaker, ...sums } = row;
  const orders = room(row.orderCount, row.tradeCount, basis.countMinimum, row.countLimit);
  const volume = room(row.orderVolume, row.tradeVolume, basis.volumeMinimum, row.volumeLimit);
  const weight = rules?.weights.plain.new || 1;
  const piece = (rules?.otr.volumeUnit === "nominal" && rules.nominal) || 1;
  return {
    ...sums,
    ordersLeft: orders && Number(orders.over(weight).floor()),
    volumeLeft: volume?.over(piece).over(weight).floor().toString() ?? null,
  };
}

export function otrProjection({ before, after: { row }, ratio }: Previewed): OtrProjection | undefined {
  return (
    ratio && {
      ratio,
      actual: String(row[`${ratio}Ratio`]),
      limit: String(row[`${ratio}Limit`]),
      ordersLeft: otrStatus(before).ordersLeft ?? 0,
    }
  );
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
