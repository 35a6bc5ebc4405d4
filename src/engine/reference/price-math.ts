import { Decimal as DefaultDecimal } from "decimal.js";
import type { TickRange } from "../../model/instrument-rules.js";
import type { PriceMath } from "../../model/price-math.js";

const Decimal = DefaultDecimal.clone({ precision: 500 });
type Decimal = DefaultDecimal;

/** The lowest and the highest valid price of a range. One that is narrower than its tick may have none. */
interface Span {
  tick: string;
  first: Decimal;
  last: Decimal;
}

function spansOf(ticks: readonly TickRange[]): Span[] {
  const spans = ticks.map(({ from, tick }, index) => ({
    tick,
    first: new Decimal(from).toNearest(tick, Decimal.ROUND_UP),
    last: new Decimal(ticks[index + 1]?.from ?? Infinity).toNearest(tick, Decimal.ROUND_UP).minus(tick),
  }));
  return spans.filter(({ first, last }) => first.lte(last));
}

// The first span starts at zero and the last has no end, so both searches find one.
function roundDown(spans: Span[], price: Decimal): Decimal {
  const { tick, last } = spans.findLast(({ first }) => first.lte(price)) as Span;
  return Decimal.min(last, price.toNearest(tick, Decimal.ROUND_DOWN));
}

function roundUp(spans: Span[], price: Decimal): Decimal {
  const { tick, first } = spans.find(({ last }) => last.gte(price)) as Span;
  return Decimal.max(first, price.toNearest(tick, Decimal.ROUND_UP));
}

/** Walks `count` valid prices up (`sign` 1) or down (-1) from a valid price, a range at a time. */
function walk(spans: Span[], start: Decimal, count: number, sign: 1 | -1): Decimal {
  let left = new Decimal(count);
  for (const { tick, first, last } of sign > 0 ? spans : spans.toReversed()) {
    const [entry, exit] = sign > 0 ? [Decimal.max(first, start), last] : [Decimal.min(last, start), first];
    const room = exit.minus(entry).times(sign).div(tick);
    if (room.lt(0)) continue;
    if (left.lte(room)) return entry.plus(left.times(tick).times(sign));
    left = left.minus(room).minus(1);
  }
  return new Decimal(0);
}

export const decimalPriceMath: PriceMath = {
  tickAt: (ticks, price) => (ticks.findLast(({ from }) => new Decimal(from).lte(price)) as TickRange).tick,

  round(ticks, text, direction) {
    const [spans, price] = [spansOf(ticks), new Decimal(text)];
    const [below, above] = [roundDown(spans, price), roundUp(spans, price)];
    const goesDown = direction === "nearest" ? price.minus(below).lt(above.minus(price)) : direction === "down";
    return (goesDown ? below : above).toFixed();
  },

  step(ticks, text, count) {
    const [spans, price] = [spansOf(ticks), new Decimal(text)];
    if (count < 0) return walk(spans, roundUp(spans, price), -count, -1).toFixed();
    return walk(spans, roundDown(spans, price), count, 1).toFixed();
  },

  corridor(reference, percent, multiple) {
    const width = new Decimal(reference).times(percent).times(multiple).div(100);
    return { low: Decimal.max(0, width.neg().plus(reference)).toFixed(), high: width.plus(reference).toFixed() };
  },
};
