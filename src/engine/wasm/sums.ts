import type { Day } from "../../model/days.js";
import { Fraction } from "../../model/fraction.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { evaluateRow } from "../../otr/ratios.js";
import { frameOf } from "../../otr/row-frame.js";
import type { EvaluatedRow } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { COUNTED_KINDS, type CountedKind } from "../monitor-state.js";
import type { Halves, PairSums } from "../observer.js";
import type { Kernel } from "./instance.js";
import { DAILY_COUNTERS, RECORDS } from "./records.js";

export interface Sums extends Record<CountedKind, { count: number; halves: bigint }> {
  /** What busts and corrections take off `fill`. */
  busted: { count: number; halves: bigint };
  expiredCancels: number;
  unmatchedBusts: number;
}

/** What the host knows of one `DailyCounters` record in the kernel. */
export interface CountersKey {
  day: Day;
  member: string;
  instrument: string;
  rules: InstrumentRules | undefined;
}

/** The kernel keeps a volume as 63 low bits and 64 high ones. */
const LOW_BITS = 63n;
const FIELDS = COUNTED_KINDS.map((kind) => ({
  kind,
  count: DAILY_COUNTERS[`${kind}Count`],
  low: DAILY_COUNTERS[`${kind}Volume`],
  high: DAILY_COUNTERS[`${kind}VolumeHigh`],
}));

export function readSums(kernel: Kernel, dailyCounters: readonly number[]): Sums {
  const busted = { count: 0, halves: 0n };
  const sums = { busted, expiredCancels: 0, unmatchedBusts: 0 } as Sums;
  for (const counters of dailyCounters) {
    busted.count += kernel.count(counters + DAILY_COUNTERS.bustedCount);
    busted.halves += kernel.i192(counters + DAILY_COUNTERS.bustedVolume) * 2n;
    sums.expiredCancels += kernel.count(counters + DAILY_COUNTERS.expiredCancels);
    sums.unmatchedBusts += kernel.count(counters + DAILY_COUNTERS.unmatchedBusts);
  }
  for (const { kind, count, low, high } of FIELDS) {
    const sum = { count: 0, halves: 0n };
    for (const counters of dailyCounters) {
      sum.count += kernel.count(counters + count);
      sum.halves += kernel.u64(counters + low) + (kernel.u64(counters + high) << LOW_BITS);
    }
    sums[kind] = sum;
  }
  return sums;
}

const ORDER_FIELDS = FIELDS.filter(({ kind }) => kind !== "fill");
const FILL_FIELDS = FIELDS.filter(({ kind }) => kind === "fill");

function countOf(kernel: Kernel, counters: number, fields: typeof FIELDS): number {
  let sum = 0;
  for (const { count } of fields) sum += kernel.count(counters + count);
  return sum;
}

function halvesOf(kernel: Kernel, counters: number, fields: typeof FIELDS): Halves {
  let sum = 0;
  for (const { low, high } of fields) sum += kernel.count(counters + low) + kernel.count(counters + high) * 2 ** 63;
  if (Number.isSafeInteger(sum)) return sum;
  const sums = readSums(kernel, [counters]);
  return fields.reduce((total, { kind }) => total + sums[kind].halves, 0n);
}

/** A row's four sums so far. An observer asks for them after every event. */
export function readRowSums(kernel: Kernel, counters: number, removesBusts: boolean): PairSums {
  const busted = removesBusts ? readSums(kernel, [counters]).busted : undefined;
  const traded = halvesOf(kernel, counters, FILL_FIELDS);
  return {
    orderCount: countOf(kernel, counters, ORDER_FIELDS),
    tradeCount: countOf(kernel, counters, FILL_FIELDS) - (busted?.count ?? 0),
    orderHalves: halvesOf(kernel, counters, ORDER_FIELDS),
    tradeHalves: busted ? BigInt(traded) - busted.halves : traded,
  };
}

export function writeSums(kernel: Kernel, counters: number, kind: CountedKind, count: number, pieces: string): void {
  const halves = Fraction.of(pieces).times(2).floor();
  kernel.write(RECORDS.DailyCounters, counters, {
    [`${kind}Count`]: count,
    [`${kind}Volume`]: BigInt.asUintN(Number(LOW_BITS), halves),
    [`${kind}VolumeHigh`]: halves >> LOW_BITS,
  });
}

export function volumeOf(halves: bigint, pieceVolume = "1"): string {
  if (pieceVolume === "1" && halves % 2n === 0n) return String(halves / 2n);
  return Fraction.of(halves).times(pieceVolume).over(2).toDecimal();
}

export function evaluateSums(
  catalog: Catalog,
  { day, member, instrument, rules }: CountersKey,
  sums: Sums,
): EvaluatedRow {
  const { labels, bounds, pieceVolume } = frameOf(catalog, day, member, instrument, rules);
  const share = (kind: CountedKind | "busted") => ({
    count: sums[kind].count,
    volume: volumeOf(sums[kind].halves, pieceVolume),
  });
  const removesBusts = catalog.otrOptions.busts === "removed";
  const totals = {
    orderCount: sums.new.count + sums.modify.count + sums.cancel.count + sums.trigger.count,
    tradeCount: sums.fill.count - (removesBusts ? sums.busted.count : 0),
    orderVolume: volumeOf(sums.new.halves + sums.modify.halves + sums.cancel.halves + sums.trigger.halves, pieceVolume),
    tradeVolume: volumeOf(sums.fill.halves - (removesBusts ? sums.busted.halves : 0n), pieceVolume),
  };
  const basis = {
    countMinimum: bounds.countMinimum,
    volumeMinimum: bounds.volumeMinimum,
    entries: share("new"),
    modifications: share("modify"),
    cancels: share("cancel"),
    triggers: share("trigger"),
    ...((sums.busted.count !== 0 || sums.busted.halves !== 0n) && { busted: share("busted") }),
  };
  return {
    row: { ...labels, ...totals, ...evaluateRow(totals, bounds) },
    basis,
    rules,
    hasBusts: basis.busted !== undefined,
    expiredCancels: sums.expiredCancels,
    unmatchedBusts: sums.unmatchedBusts,
  };
}
