import type { OtrOptions, OtrRow, ScoreResult } from "./result.js";

export const SUM_FIELDS = ["orderCount", "tradeCount", "orderVolume", "tradeVolume"] as const;
export type RowSums = Pick<OtrRow, (typeof SUM_FIELDS)[number]>;

/** What one trader, algorithm, client, minute or order added to a row. The key of none is `""`. */
export interface RowPart extends RowSums {
  key: string;
}

export interface LogPlace {
  file: string;
  line: number;
}

/** The place is that of the order's first event on the row's day. */
export type OrderPart = RowPart & LogPlace;

/** The event after which a ratio stayed above its limit. `time` is `HH:MM:SS` in Budapest. */
export interface Crossing extends LogPlace {
  time: string;
}

/** How one judged ratio stands to its limit. Amounts are weighted counts, or volumes. */
export interface RatioExplanation {
  kind: "count" | "volume";
  minimum: number;
  breach: boolean;
  /** `null` if there is no breach, or if the breach began in an earlier run of the same day. */
  passedLimit: Crossing | null;
  /** Either would have kept the ratio within its limit. Both are 0 if there is no breach. */
  fewerOrders: string;
  moreTrades: string;
}

/** A row's figures under one setting of the open readings. */
export interface Reading extends RowSums, Pick<OtrRow, "countRatio" | "volumeRatio" | "breach"> {
  options: OtrOptions;
}

export const GROUPINGS = ["byTrader", "byAlgorithm", "byClient", "byMinute"] as const;
export type Grouping = (typeof GROUPINGS)[number];

/** Each grouping adds up to the row. Minutes are in order of time, and the other parts have the largest first. */
export interface ExplainedRow extends OtrRow, Record<Grouping, RowPart[]> {
  topOrders: OrderPart[];
  /** The ratio that is nearer to its limit, or further past it, comes first. */
  ratios: RatioExplanation[];
  /** The configured setting comes first. */
  readings: Reading[];
}

export interface Explanation {
  rows: ExplainedRow[];
  /** Of the whole log, as `score` gives it. */
  result: ScoreResult;
}
