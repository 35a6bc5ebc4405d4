import { wholeText } from "../../model/decimal-text.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { OtrBasis, OtrRow } from "../../model/result.js";
import { evaluateRow } from "../../otr/ratios.js";
import { frameOf, pieceVolumeOf, type RowFrame } from "../../otr/row-frame.js";
import type { EvaluatedRow } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { CountersEntry } from "./counters-index.js";
import type { Kernel } from "./instance.js";
import { DAILY_COUNTERS as COUNTERS } from "./records.js";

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
const VOLUMES = [
  COUNTERS.newVolume,
  COUNTERS.modifyVolume,
  COUNTERS.cancelVolume,
  COUNTERS.triggerVolume,
  COUNTERS.fillVolume,
];

interface Source {
  kernel: Kernel;
  catalog: Catalog;
}

/**
 * What `evaluateSums` gives, ten times as fast, for an ordinary day: one with no busts, whose volumes are whole numbers
 * that a double holds exactly. It reads the kernel's counters each time that it is asked, and keeps nothing.
 */
export class SmallSums implements EvaluatedRow {
  /** `undefined` for any other day. */
  static of(source: Source, entry: CountersEntry): SmallSums | undefined {
    const { kernel } = source;
    for (const word of RARE_WORDS) if (kernel.count(entry.address + word) !== 0) return undefined;
    const pieceVolume = pieceVolumeOf(entry.rules) ?? "1";
    if (pieceVolume.includes(".")) return undefined;
    const unit = Number(pieceVolume);
    // These are in halves. None is negative, so if their sum is exact, each is.
    let sum = 0;
    for (const volume of VOLUMES) {
      const halves = kernel.count(entry.address + volume) * unit;
      if (halves & 1) return undefined;
      sum += halves;
    }
    return Number.isSafeInteger(sum) ? new SmallSums(source, entry, unit) : undefined;
  }

  private constructor(
    private readonly source: Source,
    private readonly entry: CountersEntry,
    /** What one piece adds to a volume. */
    private readonly unit: number,
  ) {}

  get row(): OtrRow {
    const { labels, bounds } = this.#frame();
    const orderCount =
      this.#count(COUNTERS.newCount) +
      this.#count(COUNTERS.modifyCount) +
      this.#count(COUNTERS.cancelCount) +
      this.#count(COUNTERS.triggerCount);
    const orderVolume =
      this.#volume(COUNTERS.newVolume) +
      this.#volume(COUNTERS.modifyVolume) +
      this.#volume(COUNTERS.cancelVolume) +
      this.#volume(COUNTERS.triggerVolume);
    const tradeCount = this.#count(COUNTERS.fillCount);
    const tradeVolume = this.#volume(COUNTERS.fillVolume);
    const verdict = evaluateRow({ orderCount, tradeCount, orderVolume, tradeVolume }, bounds);
    // Key by key, since a spread makes an object that is slower to make and larger to keep.
    return {
      day: labels.day,
      market: labels.market,
      member: labels.member,
      instrument: labels.instrument,
      marketMaker: labels.marketMaker,
      orderCount,
      tradeCount,
      orderVolume: wholeText(orderVolume),
      tradeVolume: wholeText(tradeVolume),
      countRatio: verdict.countRatio,
      volumeRatio: verdict.volumeRatio,
      countLimit: verdict.countLimit,
      volumeLimit: verdict.volumeLimit,
      breach: verdict.breach,
    };
  }

  get basis(): OtrBasis {
    const { countMinimum, volumeMinimum } = this.#frame().bounds;
    return {
      countMinimum,
      volumeMinimum,
      entries: this.#share(COUNTERS.newCount, COUNTERS.newVolume),
      modifications: this.#share(COUNTERS.modifyCount, COUNTERS.modifyVolume),
      cancels: this.#share(COUNTERS.cancelCount, COUNTERS.cancelVolume),
      triggers: this.#share(COUNTERS.triggerCount, COUNTERS.triggerVolume),
    };
  }

  get rules(): InstrumentRules | undefined {
    return this.entry.rules;
  }

  get hasBusts(): boolean {
    return false;
  }

  get expiredCancels(): number {
    return this.#count(COUNTERS.expiredCancels);
  }

  get unmatchedBusts(): number {
    return this.#count(COUNTERS.unmatchedBusts);
  }

  #frame(): RowFrame {
    const { day, member, instrument, rules } = this.entry;
    return frameOf(this.source.catalog, day, member, instrument, rules);
  }

  #count(offset: number): number {
    return this.source.kernel.count(this.entry.address + offset);
  }

  #volume(offset: number): number {
    return (this.#count(offset) * this.unit) / 2;
  }

  #share(count: number, volume: number): OtrBasis["entries"] {
    return { count: this.#count(count), volume: wholeText(this.#volume(volume)) };
  }
}
