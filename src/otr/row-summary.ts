import { type Day, dayOf } from "../model/days.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import type { OtrRow } from "../model/result.js";
import type { Market } from "../model/vocabulary.js";
import type { MarketDay } from "../rules/catalog/notices.js";
import type { EvaluatedRow } from "./totals.js";

/** All that the rest of a result needs of its rows, from one pass over them. */
export class RowSummary {
  readonly members = new Set<string>();
  readonly unknownInstruments = new Set<string>();
  readonly unvaluedInstruments = new Set<string>();
  readonly marketDays: MarketDay[] = [];
  readonly rulebooks = new Map<InstrumentRules["rulebook"], InstrumentRules["sanctions"]>();
  readonly breaches: OtrRow[] = [];
  readonly withBusts: EvaluatedRow[] = [];
  expiredCancels = 0;
  unmatchedBusts = 0;
  readonly #latestDays = { current: new Map<Market, string>(), stale: new Map<Market, string>() };

  /** `rows` are sorted by day. */
  constructor(rows: readonly EvaluatedRow[]) {
    for (const evaluated of rows) this.#add(evaluated);
  }

  #add(evaluated: EvaluatedRow): void {
    const { row, rules } = evaluated;
    this.members.add(row.member);
    this.expiredCancels += evaluated.expiredCancels;
    this.unmatchedBusts += evaluated.unmatchedBusts;
    if (row.breach) this.breaches.push(row);
    if (evaluated.hasBusts) this.withBusts.push(evaluated);
    if (!rules) {
      this.unknownInstruments.add(row.instrument);
      return;
    }
    if (row.volumeRatio === null && evaluated.basis.volumeMinimum === null)
      this.unvaluedInstruments.add(row.instrument);
    this.rulebooks.set(rules.rulebook, rules.sanctions);
    const latest = rules.staleBand ? this.#latestDays.stale : this.#latestDays.current;
    if (latest.get(rules.market) === row.day) return;
    latest.set(rules.market, row.day);
    this.marketDays.push([rules.market, dayOf(row.day) as Day, rules.staleBand]);
  }
}
