import type { PairSums } from "../../engine/observer.js";
import type { RatioExplanation } from "../../model/explanation.js";
import { Fraction } from "../../model/fraction.js";
import { formulaOf, type Measure } from "../../otr/usage.js";

export type LimitTest = (sums: PairSums) => boolean;

/** Whether orders > (limit + 1) × (trades + minimum), in whole numbers. `pieceVolume` is what one piece adds to a volume. */
export function limitTest(measure: Measure, pieceVolume: string): LimitTest {
  const minimum = formulaOf(measure).minimum as number;
  const factor = measure.limit + 1;
  if (measure.kind === "count") return ({ orderCount, tradeCount }) => orderCount > factor * (tradeCount + minimum);
  const halvesPerVolume = Fraction.of(2).over(pieceVolume);
  const freeHalves = halvesPerVolume.times(minimum).times(factor).floor();
  const free = Number(freeHalves);
  return ({ orderHalves, tradeHalves }) => {
    const allowed = free + factor * Number(tradeHalves);
    return orderHalves > (Number.isSafeInteger(allowed) ? allowed : freeHalves + BigInt(factor) * BigInt(tradeHalves));
  };
}

/** The least change to either side of a ratio that brings it down to its limit. */
export function toAvoid(measure: Measure): Pick<RatioExplanation, "fewerOrders" | "moreTrades"> {
  if (!measure.breach) return { fewerOrders: "0", moreTrades: "0" };
  const { orders, trades, minimum } = formulaOf(measure);
  const factor = measure.limit + 1;
  const excess = Fraction.of(orders).minus(
    Fraction.of(trades)
      .plus(minimum as number)
      .times(factor),
  );
  return { fewerOrders: excess.toDecimal(), moreTrades: String(excess.over(factor).ceil()) };
}
