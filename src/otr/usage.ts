import { Fraction } from "../model/fraction.js";
import { DRIVERS, type Driver, type OtrBasis, type OtrRow, type ScoreResult } from "../model/result.js";
import { exactRatio } from "./ratios.js";

export const RATIO_KINDS = ["count", "volume"] as const;
export type RatioKind = (typeof RATIO_KINDS)[number];

/** The use of a limit is counted in whole billionths of it. It ranks and draws rows, and decides nothing. */
export const FULL_USE = 1_000_000_000;

/** One judged ratio of one row. */
export interface Measure {
  row: OtrRow;
  basis: OtrBasis;
  kind: RatioKind;
  ratio: string;
  limit: number;
  breach: boolean;
  /** Above `FULL_USE` in a breach, and only then. */
  use: number;
}

export interface Formula {
  orders: string;
  trades: string;
  minimum: number | null;
}

export interface Share {
  driver: Driver | "not recorded";
  amount: string;
  /** Of the numerator, in the same unit as a use. */
  part: number;
}

/** Every judged ratio, in the order of the rows. */
export function measuresOf({ otr, otrBasis }: ScoreResult): Measure[] {
  const measures: Measure[] = [];
  for (const [at, row] of otr.entries()) measures.push(...measureRow(row, otrBasis[at] as OtrBasis));
  return measures;
}

/** Four decimals of a ratio, and five more, are billionths. */
function useOf(ratio: string, limit: number): number {
  const scaled = Math.round(Number(ratio) * 10_000) * 100_000;
  if (Number.isSafeInteger(scaled)) return Math.max(Math.floor(scaled / (limit || 1)), 0);
  return Number((BigInt(ratio.replace(".", "")) * 100_000n) / BigInt(limit || 1));
}

export function measureRow(row: OtrRow, basis: OtrBasis): Measure[] {
  const measures: Measure[] = [];
  for (const kind of RATIO_KINDS) {
    const ratio = kind === "count" ? row.countRatio : row.volumeRatio;
    const limit = kind === "count" ? row.countLimit : row.volumeLimit;
    if (ratio === null || limit === null) continue;
    measures.push({ row, basis, kind, ratio, limit, breach: false, use: useOf(ratio, limit) });
  }
  // The row's verdict stands. Where no figure shows which ratio earned it, it goes to the higher.
  const past = row.breach ? measures.filter(isPastLimit) : [];
  const breaching = row.breach && past.length === 0 ? highest(measures, 1) : past;
  for (const measure of measures) {
    measure.breach = breaching.includes(measure);
    measure.use = measure.breach ? Math.max(measure.use, FULL_USE + 1) : Math.min(measure.use, FULL_USE);
  }
  return measures;
}

function isPastLimit(measure: Measure): boolean {
  const rounded = Fraction.of(measure.ratio).compare(measure.limit);
  const { orders, trades, minimum } = formulaOf(measure);
  if (rounded !== 0 || minimum === null) return rounded > 0;
  return exactRatio(orders, Fraction.of(trades).plus(minimum)).compare(measure.limit) > 0;
}

export function formulaOf({ row, basis, kind }: Measure): Formula {
  return kind === "count"
    ? { orders: String(row.orderCount), trades: String(row.tradeCount), minimum: basis.countMinimum }
    : { orders: row.orderVolume, trades: row.tradeVolume, minimum: basis.volumeMinimum };
}

/** What the numerator is made of. Shares of zero are left out. */
export function sharesOf(measure: Measure): Share[] {
  const total = Fraction.of(formulaOf(measure).orders);
  const amounts = DRIVERS.map((driver) => ({ driver, amount: Fraction.of(measure.basis[driver][measure.kind]) }));
  const rest = amounts.reduce((left, { amount }) => left.minus(amount), total);
  return [...amounts, { driver: "not recorded" as const, amount: rest }]
    .filter(({ amount }) => amount.compare(0) > 0 && amount.compare(total) <= 0)
    .map(({ driver, amount }) => ({
      driver,
      amount: amount.toDecimal(),
      part: Number(amount.times(FULL_USE).over(total).floor()),
    }));
}

/** Highest use first; equal ones keep their order. */
export function highest<Item extends { use: number }>(items: readonly Item[], count: number): Item[] {
  const least = Float64Array.from(items, ({ use }) => use).sort()[items.length - count] ?? -Infinity;
  return items
    .filter(({ use }) => use >= least)
    .sort((a, b) => b.use - a.use)
    .slice(0, count);
}

/** The highest, in the order in which they were given. */
export function worst(measures: readonly Measure[], count: number): Measure[] {
  const kept = new Set(highest(measures, count));
  return measures.filter((measure) => kept.has(measure));
}

/** The measure with the highest use for each key. */
export function peaksBy<Key>(measures: readonly Measure[], keyOf: (measure: Measure) => Key): Map<Key, Measure> {
  const peaks = new Map<Key, Measure>();
  for (const measure of measures) {
    const key = keyOf(measure);
    if (measure.use > (peaks.get(key)?.use ?? -1)) peaks.set(key, measure);
  }
  return peaks;
}
