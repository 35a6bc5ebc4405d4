import type { ColumnSet } from "../io/columns/types.js";
import type { EventLogPlan, OpenedInput } from "../io/types.js";
import type { ReportTexts } from "../model/report-fields.js";
import type { Totals } from "../otr/totals.js";

/** An engine's part in one run. Sources are given in order, and open orders carry over between them. */
export interface Scorer {
  /** Before each input, once `run.input` is its account. */
  beginInput?(): void;
  /** Throws an `OrderError` for a malformed event, and then changes nothing. `report` is from `readReport`. */
  event(event: unknown, line: number, report?: ReportTexts): void;
  table(input: OpenedInput, plan: EventLogPlan): Promise<void>;
  /** An engine without it reads JSON Lines row by row. */
  jsonLines?(input: OpenedInput): Promise<void>;
  fix(input: OpenedInput): Promise<void>;
  /** Writes each row's findings as bits. */
  columns(set: ColumnSet, findings: BigUint64Array, firstLine: number): Promise<void>;
  /** After each input: adds what the engine has counted of it to `run.input`. */
  endInput(): void;
  totals(): Totals;
}
