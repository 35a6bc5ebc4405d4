import type { Terms } from "../model/instrument-rules.js";
import type { FindingCounts, OtrBasis, OtrRow } from "../model/result.js";

export interface JudgedRow {
  row: OtrRow;
  basis: OtrBasis;
  terms: Terms | undefined;
}

export interface Totals {
  events: number;
  findings: FindingCounts;
  rows: JudgedRow[];
}
