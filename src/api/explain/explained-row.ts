import type { Halves, PairSums } from "../../engine/observer.js";
import { clockTime } from "../../model/days.js";
import type { Crossing, ExplainedRow, OrderPart, RatioExplanation, Reading, RowPart } from "../../model/explanation.js";
import { Fraction } from "../../model/fraction.js";
import type { OtrBasis, OtrRow } from "../../model/result.js";
import { compareText } from "../../otr/ratios.js";
import { formulaOf, type Measure, type RatioKind } from "../../otr/usage.js";
import { type LimitTest, toAvoid } from "./limits.js";
import { largest } from "./order-tallies.js";
import type { Moment, RowTrace } from "./row-trace.js";
import { isZero, largestFirst, Tally, tallyOf } from "./tally.js";

const TOP_ORDERS = 10;

export interface ChosenRow {
  row: OtrRow;
  basis: OtrBasis;
  /** What one piece adds to a volume. */
  pieceVolume: string;
  /** Its judged ratios, the higher use of a limit first, and a test for each. */
  measures: Measure[];
  tests: LimitTest[];
}

/** A row has two traces where some of it was counted from FIX requests. */
export function explainedRow(chosen: ChosenRow, traces: readonly RowTrace[], readings: Reading[]): ExplainedRow {
  const { row, measures, pieceVolume } = chosen;
  const kind: RatioKind = measures[0]?.kind ?? "count";
  const volumeOf = (halves: Halves): string => Fraction.of(halves).times(pieceVolume).over(2).toDecimal();
  const partOf = (key: string, { orderCount, tradeCount, orderHalves, tradeHalves }: PairSums): RowPart => ({
    key,
    orderCount,
    tradeCount,
    orderVolume: volumeOf(orderHalves),
    tradeVolume: volumeOf(tradeHalves),
  });

  /** In the order of their keys. */
  function joined(talliesOf: (trace: RowTrace) => Iterable<[string, PairSums]>): [string, Tally][] {
    const tallies = new Map<string, Tally>();
    for (const trace of traces) {
      tallyOf(tallies, "").add(trace.untraced);
      for (const [key, sums] of talliesOf(trace)) tallyOf(tallies, key).add(sums);
    }
    return [...tallies].filter(([, sums]) => !isZero(sums)).sort(([a], [b]) => compareText(a, b));
  }
  const compare = largestFirst(kind);
  const ranked = (grouping: "byTrader" | "byAlgorithm" | "byClient"): RowPart[] =>
    joined((trace) => trace[grouping])
      .sort(([, a], [, b]) => compare(a, b))
      .map(([key, sums]) => partOf(key, sums));
  const minutes = joined(({ bySecond }) =>
    Array.from(bySecond, ([second, sums]) => [clockTime(second).slice(0, 5), sums]),
  );

  const orders = traces.flatMap((trace) => [...trace.orders.byId.values()].filter((order) => !isZero(order)));
  const kinds = new Set([kind, ...measures.filter(({ breach }) => breach).map((measure) => measure.kind)]);
  const topOrders = new Set([...kinds].flatMap((each) => largest(orders, each, TOP_ORDERS)));
  return {
    ...row,
    ratios: measures.map((measure, at) => ratioExplanation(measure, crossingOf(traces, chosen.tests, at))),
    readings,
    byTrader: ranked("byTrader"),
    byAlgorithm: ranked("byAlgorithm"),
    byClient: ranked("byClient"),
    byMinute: minutes.map(([key, sums]) => partOf(key, sums)),
    topOrders: [...topOrders]
      .sort(compare)
      .map((order): OrderPart => ({ ...partOf(order.id, order), file: order.file, line: order.line })),
  };
}

function ratioExplanation(measure: Measure, moment: Moment | undefined): RatioExplanation {
  const { kind, breach } = measure;
  const passedLimit: Crossing | null = moment
    ? { time: clockTime(moment.second), file: moment.file, line: moment.line }
    : null;
  return { kind, minimum: formulaOf(measure).minimum as number, breach, passedLimit, ...toAvoid(measure) };
}

/** Where the events were not read in the order of their times, as from two gateways, it is found to the second. */
function crossingOf(traces: readonly RowTrace[], tests: readonly LimitTest[], at: number): Moment | undefined {
  const [first] = traces;
  if (traces.length === 1 && first?.isInOrder) return first.crossings[at];
  const isPast = tests[at] as LimitTest;
  const sums = traces.reduce((total, { untraced }) => total.add(untraced), new Tally());
  let crossing: Moment | undefined;
  for (const moment of traces.flatMap(({ bySecond }) => [...bySecond.values()]).sort((a, b) => a.second - b.second)) {
    const wasPast = isPast(sums);
    if (!isPast(sums.add(moment))) crossing = undefined;
    else if (!wasPast) crossing = moment;
  }
  return crossing;
}
