import { Fraction, type Operand } from "../model/fraction.js";
import type { OtrBasis, OtrRow } from "../model/result.js";

export type OtrSums = Record<"orderCount" | "tradeCount" | "orderVolume" | "tradeVolume", Operand>;
/** A ratio is judged only where both its minimum and its limit are known. */
export type OtrBounds = Pick<OtrBasis, "countMinimum" | "volumeMinimum"> & Pick<OtrRow, "countLimit" | "volumeLimit">;
export type RowVerdict = Pick<OtrRow, "countRatio" | "volumeRatio" | "countLimit" | "volumeLimit" | "breach">;
export type RowKey = Pick<OtrRow, "day" | "member" | "instrument">;

/** numerator / denominator − 1, unrounded. The denominator is the trades plus the minimum. */
export function exactRatio(numerator: Operand, denominator: Operand): Fraction {
  return Fraction.of(numerator).over(denominator).minus(1);
}

/** numerator / denominator − 1 at four decimals, halves away from zero. */
export function ratio(numerator: Operand, denominator: Operand): string {
  return exactRatio(numerator, denominator).toFixed(4);
}

function judge(orders: Operand, trades: Operand, minimum: number | null, limit: number | null) {
  if (minimum === null || limit === null) return { ratio: null, breach: null };
  const exact = exactRatio(orders, Fraction.of(trades).plus(minimum));
  return { ratio: exact.toFixed(4), breach: exact.compare(limit) > 0 };
}

/** One ratio past its limit is a breach, even if the other cannot be judged. A pass takes both. */
export function evaluateRow(sums: OtrSums, bounds: OtrBounds): RowVerdict {
  const { countLimit, volumeLimit } = bounds;
  const count = judge(sums.orderCount, sums.tradeCount, bounds.countMinimum, countLimit);
  const volume = judge(sums.orderVolume, sums.tradeVolume, bounds.volumeMinimum, volumeLimit);
  const breach = count.breach || volume.breach || (count.breach === null ? null : volume.breach);
  return { countRatio: count.ratio, volumeRatio: volume.ratio, countLimit, volumeLimit, breach };
}

/** By UTF-16 code unit, so that no locale changes a result. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function compareRows(a: RowKey, b: RowKey): number {
  return compareText(a.day, b.day) || compareText(a.member, b.member) || compareText(a.instrument, b.instrument);
}
