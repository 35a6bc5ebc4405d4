import { wholeText } from "../../model/decimal-text.js";
import { evaluateRow } from "../../otr/ratios.js";
import { frameOf } from "../../otr/result.js";
import type { EvaluatedRow } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { Kernel } from "./instance.js";
import { DAILY_COUNTERS as COUNTERS } from "./records.js";
import type { CountersKey } from "./sums.js";

/** What is zero on an ordinary day. Each is at least 64 bits wide. */
const RARE_WORDS = [
  COUNTERS.newVolumeHigh,
  COUNTERS.modifyVolumeHigh,
  COUNTERS.cancelVolumeHigh,
  COUNTERS.triggerVolumeHigh,
  COUNTERS.fillVolumeHigh,
  COUNTERS.bustedCount,
  COUNTERS.bustedVolume,
  COUNTERS.bustedVolume + 8,
  COUNTERS.bustedVolume + 16,
];

/**
 * The row that `evaluateSums` gives, ten times as fast, for an ordinary day: one with no busts, whose volumes are
 * whole numbers that a double holds exactly. For any other it is `undefined`.
 */
export function evaluateSmallSums(
  kernel: Kernel,
  catalog: Catalog,
  { day, member, instrument, rules }: CountersKey,
  address: number,
): EvaluatedRow | undefined {
  for (const word of RARE_WORDS) if (kernel.count(address + word) !== 0) return undefined;
  const { labels, bounds, pieceVolume } = frameOf(catalog, day, member, instrument, rules);
  const unit = pieceVolume.includes(".") ? Number.NaN : Number(pieceVolume);
  const entered = kernel.count(address + COUNTERS.newVolume) * unit;
  const modified = kernel.count(address + COUNTERS.modifyVolume) * unit;
  const cancelled = kernel.count(address + COUNTERS.cancelVolume) * unit;
  const triggered = kernel.count(address + COUNTERS.triggerVolume) * unit;
  const traded = kernel.count(address + COUNTERS.fillVolume) * unit;
  // These are in halves. None is negative, so if their sum is exact, each is.
  const ordered = entered + modified + cancelled + triggered;
  if (!Number.isSafeInteger(ordered + traded) || (entered | modified | cancelled | triggered | traded) & 1)
    return undefined;

  const entries = { count: kernel.count(address + COUNTERS.newCount), volume: wholeText(entered / 2) };
  const modifications = { count: kernel.count(address + COUNTERS.modifyCount), volume: wholeText(modified / 2) };
  const cancels = { count: kernel.count(address + COUNTERS.cancelCount), volume: wholeText(cancelled / 2) };
  const triggers = { count: kernel.count(address + COUNTERS.triggerCount), volume: wholeText(triggered / 2) };
  const orderCount = entries.count + modifications.count + cancels.count + triggers.count;
  const tradeCount = kernel.count(address + COUNTERS.fillCount);
  const verdict = evaluateRow({ orderCount, tradeCount, orderVolume: ordered / 2, tradeVolume: traded / 2 }, bounds);
  const { countMinimum, volumeMinimum } = bounds;
  return {
    // Key by key, since a spread makes an object that is slower to make and larger to keep.
    row: {
      day: labels.day,
      market: labels.market,
      member,
      instrument,
      marketMaker: labels.marketMaker,
      orderCount,
      tradeCount,
      orderVolume: wholeText(ordered / 2),
      tradeVolume: wholeText(traded / 2),
      countRatio: verdict.countRatio,
      volumeRatio: verdict.volumeRatio,
      countLimit: verdict.countLimit,
      volumeLimit: verdict.volumeLimit,
      breach: verdict.breach,
    },
    basis: { countMinimum, volumeMinimum, entries, modifications, cancels, triggers },
    rules,
    expiredCancels: kernel.count(address + COUNTERS.expiredCancels),
    unmatchedBusts: kernel.count(address + COUNTERS.unmatchedBusts),
  };
}
