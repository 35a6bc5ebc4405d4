import { SUM_FIELDS } from "./explanation.js";
import type { OtrOptions, OtrRow } from "./result.js";

/** What the exchange's statement may give for a day and an instrument. */
export const FIGURES = [...SUM_FIELDS, "countRatio", "volumeRatio"] as const;
export type Figure = (typeof FIGURES)[number];

type RowName = Pick<OtrRow, "day" | "member" | "instrument">;

/** A figure of the statement that the logs do not give. `logs` is `null` for a ratio that cannot be judged. */
export interface Difference extends RowName {
  /** In the statement. */
  line: number;
  figure: Figure;
  statement: string;
  logs: string | null;
}

export interface SettingOutcome {
  options: OtrOptions;
  /** How many of the compared figures differ. */
  differences: number;
  reproduces: boolean;
}

export interface Reconciliation {
  /** No figure differs under the configured readings, and neither side has a row that the other lacks. */
  agrees: boolean;
  /** The rows that both sides have, and their figures. */
  comparedRows: number;
  comparedFigures: number;
  /** Under the configured readings. */
  differences: Difference[];
  onlyInStatement: (RowName & { line: number })[];
  /** Of the statement's members, from its first day to its last. */
  onlyInLogs: RowName[];
  /** Every setting of the open readings, the configured one first. */
  readings: SettingOutcome[];
  notices: string[];
}
