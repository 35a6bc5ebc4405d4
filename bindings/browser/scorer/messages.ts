import type { RowChoice } from "../../../src/api/index.js";
import type { ScoreOptions } from "../../../src/engine/index.js";
import type { ScoreResult } from "../../../src/model/index.js";
import type { ExplanationView } from "../../../src/reports/index.js";
import type { Config } from "../../../src/rules/index.js";
import type { Summary } from "./summary.js";

export type JobOptions = Pick<
  ScoreOptions,
  | "language"
  | "member"
  | "skipBadRows"
  | "decimal"
  | "dateOrder"
  | "idsAsText"
  | "encoding"
  | "sheet"
  | "timeZone"
  | "keepParties"
>;

/** What the page sends its Web Worker. */
export interface Job {
  files: File[];
  config: Config | undefined;
  options: JobOptions;
  /** Explain this row instead. */
  row?: RowChoice;
}

export interface Scored {
  result: ScoreResult;
  summary: Summary;
  downloads: { json: Blob; html: Blob };
}

export type Reply = { bytes: number } | Scored | ExplanationView | { failure: string };
