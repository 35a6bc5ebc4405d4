import type { OtrWeights, WeightClass } from "../../model/instrument-rules.js";
import type { OrderFacts } from "../../model/order.js";
import type { CancelReason, OrderType, Validity } from "../../model/vocabulary.js";
import { frameOf } from "../../otr/row-frame.js";
import type { EvaluatedRow } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { CountedKind } from "../monitor-state.js";
import { isOffBook, isStop } from "./checks/subject.js";
import { Decimal, pieces, ZERO } from "./decimal.js";
import type { DailyCounters } from "./member-instrument.js";

const classOf = (type: OrderType): WeightClass => (type === "quote" ? "quote" : isStop(type) ? "stop" : "plain");

export function weightOf(weights: OtrWeights, kind: "new" | "modify" | "trigger", type: OrderType): number {
  return isOffBook(type) ? 0 : weights[classOf(type)][kind];
}

export function cancelWeightOf(
  weights: OtrWeights,
  type: OrderType,
  tif: Validity | undefined,
  given: CancelReason | undefined,
): number {
  const reason = given ?? (tif === "ioc" || tif === "fok" ? tif : "member");
  if (isOffBook(type)) return 0;
  return reason === "member" ? weights[classOf(type)].cancel : reason === "ioc" ? weights.iocCancel : 0;
}

/** The quantity that a weight multiplies: for a quote, half of its two sides together. */
export function sizeOf(type: OrderType, { qty, askQty }: OrderFacts): Decimal {
  return type === "quote"
    ? pieces(qty)
        .plus(pieces(askQty ?? qty))
        .div(2)
    : pieces(qty);
}

export function add({ sums }: DailyCounters, kind: CountedKind, count: number, volume: Decimal): void {
  sums[kind] = { count: sums[kind].count + count, pieces: sums[kind].pieces.plus(volume) };
}

/** Whether orders / (trades + minimum) − 1 is above a percentage of its limit, with no division. */
export function isPast(
  percent: number,
  orders: number | string,
  trades: number | string,
  minimum: number,
  limit: number,
): boolean {
  const threshold = new Decimal(limit).times(percent).div(100);
  return new Decimal(orders).gt(threshold.plus(1).times(new Decimal(trades).plus(minimum)));
}

function judge(orders: number | string, trades: number | string, minimum: number | null, limit: number | null) {
  if (minimum === null || limit === null) return { ratio: null, breach: null };
  const ratio = new Decimal(orders).div(new Decimal(trades).plus(minimum)).minus(1).toDecimalPlaces(4);
  return { ratio: ratio.toFixed(4), breach: isPast(100, orders, trades, minimum, limit) };
}

export function evaluateCounters(
  catalog: Catalog,
  member: string,
  instrument: string,
  { day, rules, sums, bustedCount, bustedVolume, expiredCancels, unmatchedBusts }: DailyCounters,
): EvaluatedRow {
  const { labels, bounds, pieceVolume } = frameOf(catalog, day, member, instrument, rules);
  const { countMinimum, volumeMinimum, countLimit, volumeLimit } = bounds;
  const share = (kind: CountedKind) => ({
    count: sums[kind].count,
    volume: sums[kind].pieces.times(pieceVolume).toFixed(),
  });
  const shares = {
    entries: share("new"),
    modifications: share("modify"),
    cancels: share("cancel"),
    triggers: share("trigger"),
  };
  const orderCount = Object.values(shares).reduce((sum, { count }) => sum + count, 0);
  const orderVolume = Object.values(shares)
    .reduce((sum, { volume }) => sum.plus(volume), ZERO)
    .toFixed();
  const busted = { count: bustedCount, volume: bustedVolume.times(pieceVolume).toFixed() };
  const removed = catalog.otrOptions.busts === "removed" ? busted : { count: 0, volume: 0 };
  const tradeCount = sums.fill.count - removed.count;
  const tradeVolume = new Decimal(share("fill").volume).minus(removed.volume).toFixed();
  const count = judge(orderCount, tradeCount, countMinimum, countLimit);
  const volume = judge(orderVolume, tradeVolume, volumeMinimum, volumeLimit);
  const verdicts = [count.breach, volume.breach];
  const breach = verdicts.includes(true) ? true : verdicts.includes(null) ? null : false;
  const ratios = { countRatio: count.ratio, volumeRatio: volume.ratio, countLimit, volumeLimit, breach };
  const row = { ...labels, orderCount, tradeCount, orderVolume, tradeVolume, ...ratios };
  const basis = {
    countMinimum,
    volumeMinimum,
    ...shares,
    ...((bustedCount > 0 || !bustedVolume.isZero()) && { busted }),
  };
  return { row, basis, rules, hasBusts: basis.busted !== undefined, expiredCancels, unmatchedBusts };
}
