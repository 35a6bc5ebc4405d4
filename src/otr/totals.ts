import type { InstrumentRules } from "../model/instrument-rules.js";
import type { FindingCounts, OtrBasis, OtrRow } from "../model/result.js";

/** `row` and `basis` may be worked out anew each time, from a ledger that must not have changed meanwhile. */
export interface EvaluatedRow {
  row: OtrRow;
  basis: OtrBasis;
  rules: InstrumentRules | undefined;
  /** For the notices. */
  hasBusts: boolean;
  expiredCancels: number;
  unmatchedBusts: number;
}

export interface Totals {
  events: number;
  findings: FindingCounts;
  /** By day, member and instrument. */
  rows: EvaluatedRow[];
}
