import { Fraction } from "../../model/fraction.js";
import { exactRatio } from "../../otr/ratios.js";
import type { RowFrame } from "../../otr/row-frame.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { OtrWarning } from "../live-event.js";
import type { Kernel } from "./instance.js";
import { DAILY_COUNTERS } from "./records.js";

/** The offsets of one kind of event's sums. */
const offsetsOf = (kind: "new" | "modify" | "cancel" | "trigger" | "fill") => ({
  count: DAILY_COUNTERS[`${kind}Count`],
  low: DAILY_COUNTERS[`${kind}Volume`],
  high: DAILY_COUNTERS[`${kind}VolumeHigh`],
});
type Kinds = ReturnType<typeof offsetsOf>[];
const ORDERS: Kinds = (["new", "modify", "cancel", "trigger"] as const).map(offsetsOf);
const TRADES: Kinds = [offsetsOf("fill")];
/** Far more than the rounding of a few doubles can hide. */
const MARGIN = 1 - 1e-9;

function countOf(kernel: Kernel, counters: number, kinds: Kinds): number {
  let sum = 0;
  for (const { count } of kinds) sum += kernel.count(counters + count);
  return sum;
}

function roughHalvesOf(kernel: Kernel, counters: number, kinds: Kinds): number {
  let sum = 0;
  for (const { low, high } of kinds) sum += kernel.count(counters + low) + kernel.count(counters + high) * 2 ** 63;
  return sum;
}

function halvesOf(kernel: Kernel, counters: number, kinds: Kinds): bigint {
  let sum = 0n;
  for (const { low, high } of kinds) sum += kernel.u64(counters + low) + (kernel.u64(counters + high) << 63n);
  return sum;
}

/** Doubles only rule out a ratio that is clearly below its threshold. Any other is compared exactly. */
const mayBePast = (percent: number, orders: number, trades: number, limit: number): boolean =>
  orders > ((limit * percent) / 100 + 1) * trades * MARGIN;

function warningOf(
  ratio: OtrWarning["ratio"],
  exact: Fraction,
  limit: number,
  percent: number,
): OtrWarning | undefined {
  if (exact.times(100).compare(limit * percent) <= 0) return undefined;
  const code = exact.compare(limit) > 0 ? "OTR_LIMIT_EXCEEDED" : "OTR_NEAR_LIMIT";
  return { code, ratio, actual: exact.toFixed(4), limit: String(limit) };
}

/** One pair's counters without an event and with it. */
export interface CountersChange {
  before: number;
  after: number;
  frame: RowFrame;
}

function tradeCountOf(kernel: Kernel, counters: number, { otrOptions }: Catalog): number {
  const busted = otrOptions.busts === "removed" ? kernel.count(counters + DAILY_COUNTERS.bustedCount) : 0;
  return countOf(kernel, counters, TRADES) - busted;
}

function bustedHalvesOf(kernel: Kernel, counters: number, { otrOptions }: Catalog): bigint {
  return otrOptions.busts === "removed" ? kernel.i192(counters + DAILY_COUNTERS.bustedVolume) * 2n : 0n;
}

function byCount(kernel: Kernel, { before, after, frame }: CountersChange, catalog: Catalog): OtrWarning | undefined {
  const percent = catalog.otrNearPercent;
  const { countMinimum, countLimit } = frame.bounds;
  if (countMinimum === null || countLimit === null) return undefined;
  const orders = countOf(kernel, after, ORDERS);
  const trades = tradeCountOf(kernel, after, catalog) + countMinimum;
  if (!mayBePast(percent, orders, trades, countLimit) || orders <= countOf(kernel, before, ORDERS)) return undefined;
  return warningOf("count", exactRatio(orders, Fraction.of(trades)), countLimit, percent);
}

function byVolume(kernel: Kernel, { before, after, frame }: CountersChange, catalog: Catalog): OtrWarning | undefined {
  const percent = catalog.otrNearPercent;
  const { volumeMinimum, volumeLimit } = frame.bounds;
  if (volumeMinimum === null || volumeLimit === null) return undefined;
  const half = frame.pieceVolume === "1" ? 0.5 : Number(frame.pieceVolume) / 2;
  const isNet = catalog.otrOptions.busts === "removed" && bustedHalvesOf(kernel, after, catalog) !== 0n;
  // A difference of doubles may lose every digit, so after a bust the trades are taken as none here.
  const roughTrades = (isNet ? 0 : roughHalvesOf(kernel, after, TRADES) * half) + volumeMinimum;
  if (!mayBePast(percent, roughHalvesOf(kernel, after, ORDERS) * half, roughTrades, volumeLimit)) return undefined;
  const orders = halvesOf(kernel, after, ORDERS);
  if (orders <= halvesOf(kernel, before, ORDERS)) return undefined;
  const exactHalf = Fraction.of(frame.pieceVolume).over(2);
  const trades = exactHalf
    .times(halvesOf(kernel, after, TRADES) - bustedHalvesOf(kernel, after, catalog))
    .plus(volumeMinimum);
  return warningOf("volume", exactRatio(exactHalf.times(orders), trades), volumeLimit, percent);
}

/** The first ratio that an event raises past its maximum, or else the first that it raises past `otrNearPercent` of it. */
export function otrWarning(kernel: Kernel, change: CountersChange, catalog: Catalog): OtrWarning | undefined {
  const count = byCount(kernel, change, catalog);
  if (count?.code === "OTR_LIMIT_EXCEEDED") return count;
  const volume = byVolume(kernel, change, catalog);
  return volume?.code === "OTR_LIMIT_EXCEEDED" ? volume : (count ?? volume);
}

/** How much the order count may still grow. */
export function countRoomIn(kernel: Kernel, counters: number, { bounds }: RowFrame, catalog: Catalog): number {
  const trades = tradeCountOf(kernel, counters, catalog) + (bounds.countMinimum ?? 0);
  return ((bounds.countLimit ?? 0) + 1) * trades - countOf(kernel, counters, ORDERS);
}
