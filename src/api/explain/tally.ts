import type { Halves, PairSums } from "../../engine/observer.js";
import type { RatioKind } from "../../otr/usage.js";

function plus(a: Halves, b: Halves): Halves {
  return typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b) ? a + b : BigInt(a) + BigInt(b);
}

function minus(a: Halves, b: Halves): Halves {
  return typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a - b) ? a - b : BigInt(a) - BigInt(b);
}

/** Sums that grow. */
export class Tally implements PairSums {
  orderCount = 0;
  tradeCount = 0;
  orderHalves: Halves = 0;
  tradeHalves: Halves = 0;

  add(sums: PairSums): this {
    this.orderCount += sums.orderCount;
    this.tradeCount += sums.tradeCount;
    this.orderHalves = plus(this.orderHalves, sums.orderHalves);
    this.tradeHalves = plus(this.tradeHalves, sums.tradeHalves);
    return this;
  }
}

export function difference(after: PairSums, before: PairSums): PairSums {
  return {
    orderCount: after.orderCount - before.orderCount,
    tradeCount: after.tradeCount - before.tradeCount,
    orderHalves: minus(after.orderHalves, before.orderHalves),
    tradeHalves: minus(after.tradeHalves, before.tradeHalves),
  };
}

export function isZero({ orderCount, tradeCount, orderHalves, tradeHalves }: PairSums): boolean {
  return !(orderCount || tradeCount || orderHalves || tradeHalves);
}

export function tallyOf<Key>(tallies: Map<Key, Tally>, key: Key): Tally {
  let tally = tallies.get(key);
  if (!tally) {
    tally = new Tally();
    tallies.set(key, tally);
  }
  return tally;
}

/** For sorting: the sums that add most to this ratio's numerator come first. */
export function largestFirst(kind: RatioKind): (a: PairSums, b: PairSums) => number {
  const byCount = (a: PairSums, b: PairSums): number => b.orderCount - a.orderCount;
  const byVolume = (a: PairSums, b: PairSums): number =>
    Number(b.orderHalves > a.orderHalves) - Number(b.orderHalves < a.orderHalves);
  return kind === "count" ? (a, b) => byCount(a, b) || byVolume(a, b) : (a, b) => byVolume(a, b) || byCount(a, b);
}
