import { fourDigits, wholeText } from "../model/decimal-text.js";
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

const NOT_JUDGED = { ratio: null, breach: null };
const RATIO_SCALE = 10_000;
/** Up to here, every whole number that `judgeSmall` makes is below 2^53, and so exact. */
const SMALL = 2 ** 37;

function asSmall(value: Operand): number | undefined {
  const number = typeof value === "string" && !value.includes(".") ? Number(value) : value;
  return typeof number === "number" && number <= SMALL ? number : undefined;
}

/** As the fractions below would, for the small whole numbers that nearly all rows have. */
function judgeSmall(orders: number, base: number, limit: number) {
  const excess = orders - base;
  const halves = 2 * RATIO_SCALE * Math.abs(excess) + base;
  const units = Math.floor(halves / (2 * base));
  const whole = Math.floor(units / RATIO_SCALE);
  // A product past 2^53 is rounded, but is then far above any excess.
  return {
    ratio: `${excess < 0 && units > 0 ? "-" : ""}${wholeText(whole)}.${fourDigits(units - whole * RATIO_SCALE)}`,
    breach: excess > limit * base,
  };
}

function judge(orders: Operand, trades: Operand, minimum: number | null, limit: number | null) {
  if (minimum === null || limit === null) return NOT_JUDGED;
  const smallOrders = asSmall(orders);
  const smallTrades = asSmall(trades);
  if (smallOrders !== undefined && smallTrades !== undefined && minimum <= SMALL) {
    return judgeSmall(smallOrders, smallTrades + minimum, limit);
  }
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
  return a === b ? 0 : a < b ? -1 : 1;
}

export function compareRows(a: RowKey, b: RowKey): number {
  return compareText(a.day, b.day) || compareText(a.member, b.member) || compareText(a.instrument, b.instrument);
}
