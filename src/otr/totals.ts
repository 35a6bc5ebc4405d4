import type { InstrumentRules } from "../model/instrument-rules.js";
import type { FindingCounts, OtrBasis, OtrRow } from "../model/result.js";

export interface EvaluatedRow {
  row: OtrRow;
  basis: OtrBasis;
  rules: InstrumentRules | undefined;
  /** For the notices. */
  expiredCancels: number;
  unmatchedBusts: number;
}

export interface Totals {
  events: number;
  findings: FindingCounts;
  rows: EvaluatedRow[];
}
