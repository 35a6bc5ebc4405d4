import { decimalPlaces } from "./decimal-text.js";
import { fromUnits, toUnits } from "./fixed-point.js";
import { Fraction } from "./fraction.js";
import type { TickRange } from "./instrument-rules.js";
import { PRICE_DECIMALS } from "./limits.js";

// The valid prices of a table are numbered from zero up, so that rounding and stepping are sums on those numbers.

/** A range in units of the eighth decimal. `first` is its lowest valid price, and `rank` is that price's number. */
interface Rung {
  from: bigint;
  tick: bigint;
  tickText: string;
  first: bigint;
  rank: bigint;
}

const ladders = new WeakMap<readonly TickRange[], Rung[]>();

const divideUp = (dividend: bigint, divisor: bigint): bigint => (dividend + divisor - 1n) / divisor;

function ladderOf(ticks: readonly TickRange[]): Rung[] {
  const known = ladders.get(ticks);
  if (known) return known;
  const ladder: Rung[] = [];
  for (const range of ticks) {
    const [from, tick, below] = [toUnits(range.from), toUnits(range.tick), ladder.at(-1)];
    const rank = below ? below.rank + divideUp(from, below.tick) - below.first / below.tick : 0n;
    ladder.push({ from, tick, tickText: range.tick, first: divideUp(from, tick) * tick, rank });
  }
  ladders.set(ticks, ladder);
  return ladder;
}

// The first rung starts at zero, so a search always finds one.
const rungAt = (ladder: Rung[], units: bigint): Rung => ladder.findLast(({ from }) => from <= units) as Rung;

function priceOfRank(ladder: Rung[], rank: bigint): string {
  const rung = ladder.findLast((candidate) => candidate.rank <= rank);
  return rung ? fromUnits(rung.first + (rank - rung.rank) * rung.tick) : "0";
}

/** The numbers of the valid prices at or below, and at or above, a price, and the tick at it. */
function ranksAround(ladder: Rung[], price: string): { down: bigint; up: bigint; tickText: string } {
  const units = toUnits(price);
  const { rank, first, tick, tickText } = rungAt(ladder, units);
  const down = rank + units / tick - first / tick;
  const hasMoreDigits =
    decimalPlaces(price) > PRICE_DECIMALS && /[1-9]/.test(price.slice(PRICE_DECIMALS - decimalPlaces(price)));
  return { down, up: units % tick === 0n && !hasMoreDigits ? down : down + 1n, tickText };
}

/** The tick at a price and the valid prices on each side of it, which are the price itself if it is on tick. */
export function ticksAround(
  ticks: readonly TickRange[],
  price: string,
): { tick: string; below: string; above: string } {
  const ladder = ladderOf(ticks);
  const { down, up, tickText } = ranksAround(ladder, price);
  return { tick: tickText, below: priceOfRank(ladder, down), above: priceOfRank(ladder, up) };
}

export const exactPriceMath: PriceMath = {
  tickAt: (ticks, price) => rungAt(ladderOf(ticks), toUnits(price)).tickText,

  round(ticks, price, direction) {
    const { below, above } = ticksAround(ticks, price);
    if (direction !== "nearest") return direction === "down" ? below : above;
    return Fraction.of(price).times(2).compare(Fraction.of(below).plus(above)) < 0 ? below : above;
  },

  step(ticks, price, count) {
    const ladder = ladderOf(ticks);
    const { down, up } = ranksAround(ladder, price);
    return priceOfRank(ladder, (count < 0 ? up : down) + BigInt(count));
  },

  corridor(reference, percent, multiple) {
    const centre = Fraction.of(reference);
    const width = centre.times(percent).times(multiple).over(100);
    const places = decimalPlaces(reference) + decimalPlaces(percent) + 2;
    const low = centre.compare(width) < 0 ? "0" : centre.minus(width).toDecimal(places);
    return { low, high: centre.plus(width).toDecimal(places) };
  },
};

export type RoundDirection = "down" | "up" | "nearest";

/** Price arithmetic on plain decimal strings. Each engine has its own. */
export interface PriceMath {
  tickAt(ticks: readonly TickRange[], price: string): string;
  /** A multiple of the tick of its own range; possibly "0". Under `nearest` a tie goes up. */
  round(ticks: readonly TickRange[], price: string, direction: RoundDirection): string;
  /** `count` valid prices above (or, if negative, below) a price; "0" where they run out. */
  step(ticks: readonly TickRange[], price: string, count: number): string;
  /** The exact edges, which are inside. */
  corridor(reference: string, percent: string, multiple: number): { low: string; high: string };
}
