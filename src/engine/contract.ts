import type { CheckResult } from "../findings/finding.js";
import type { Day } from "../model/days.js";
import type { RiskLimit } from "../model/instrument-rules.js";
import type { PriceMath } from "../model/price-math.js";
import type { Shape } from "../model/read-order.js";
import type { Language, Side, VenueClass } from "../model/vocabulary.js";
import type { EvaluatedRow, Totals } from "../otr/totals.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { LiveEvent } from "./live-event.js";
import type { LedgerState } from "./monitor-state.js";
import type { Run } from "./run.js";
import type { Scorer } from "./scorer.js";

/** What the kernel and the reference engine each provide. A gate is built on either. */
export interface Engine {
  math: PriceMath;
  /** For a monitor. A run of `score` always knows every MIC. */
  venueClassOf(venue: string): VenueClass;
  check(order: unknown, language: Language): CheckResult;
  ledger(riskLimitOf: Catalog["riskLimit"]): LiveLedger;
  /** Loads the code that reads files. */
  scorer(run: Run): Promise<Scorer>;
}

/** Sums of price × quantity, before any nominal or contract size. */
export type Exposure = Record<Side, string> & { netBought: string };

/** Open orders and sums that take one event at a time. */
export interface LiveLedger {
  /** Throws for a malformed event, and changes nothing. `member` and `day` are for an event that leaves them out. */
  read(input: unknown, shape: Shape, member: string, day: Day): LiveEvent;
  row(member: string, symbol: string, day: Day): EvaluatedRow;
  exposure(member: string, symbol: string, day: Day): Exposure;
  /** For an engine that keeps its own copy of the limits. */
  changeRiskLimit?(member: string, symbol: string, limit: RiskLimit): void;
  /** Gives an open order an id that no other has on that day. */
  rename(member: string, symbol: string, day: Day, from: string, to: string): void;
  clearOrders(): void;
  totals(): Totals;
  save(): LedgerState;
  restore(state: LedgerState): void;
}
