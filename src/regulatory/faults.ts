import { planValues } from "../io/events/event-words.js";
import { openInput } from "../io/open.js";
import { readOpenedTable, type TableRow, type TableSpec } from "../io/table/table.js";
import type { ByteSource, EventLogPlan, OpenedInput, ReadOptions } from "../io/types.js";
import type { Severity } from "../model/codes.js";
import { InputError } from "../model/errors.js";
import { type Config, parseConfigPart } from "../rules/config/index.js";

export type FaultCode =
  | "ROW_UNREADABLE"
  | "FIELD_MISSING"
  | "FIELD_INVALID"
  | "FIELD_NOT_ALLOWED"
  | "FIELD_CONFLICT"
  | "TIME_OFFSET_WRONG"
  | "REPORT_LATE"
  | "DUPLICATE_REFERENCE"
  | "DUPLICATE_CANCELLATION"
  | "CANCELLATION_UNMATCHED"
  | "STRIKE_OFF_GRID"
  | "STRIKE_OUT_OF_RANGE"
  | "LOCAL_CODE_ASSUMED"
  | "ISIN_ASSUMED"
  | "CODE_TYPE_ASSUMED"
  | "DUPLICATE_TRADE_NUMBER"
  | "DUPLICATE_ACCOUNT"
  | "ACCOUNT_UNKNOWN"
  | "LONG_CODE_MISSING"
  | "ACCOUNTABILITY_LEVEL_EXCEEDED";

export interface FieldFault {
  /** The field's number in its source document, or else its column. `null` if it has neither. */
  field: number | null;
  name: string;
  severity: Severity;
  code: FaultCode;
  value: string;
  message: string;
  /** The source document and its part. */
  rule: string;
}

export interface Fault extends FieldFault {
  file: string;
  line: number;
}

export interface CheckOptions extends ReadOptions {
  config?: Config;
  /** Takes the faults as they are found, so that they need no memory. Reading waits for it. */
  onFaults?: (faults: Fault[]) => void | Promise<void>;
}

export interface CheckSummary {
  records: number;
  rejects: number;
  warnings: number;
  /** Empty if `onFaults` took them. */
  faults: Fault[];
}

export type WordMaps = EventLogPlan["values"];

/** A further input of a check. */
export interface NamedSource {
  source: ByteSource;
  name: string;
}

export const isReject = ({ severity }: FieldFault): boolean => severity === "reject";

export const byField = (left: FieldFault, right: FieldFault): number => (left.field ?? 0) - (right.field ?? 0);

/** Counts a run's records and faults, and keeps the faults or passes them on. */
export class FaultLog {
  readonly summary: CheckSummary = { records: 0, rejects: 0, warnings: 0, faults: [] };
  #pending: Fault[] = [];

  readonly #options: CheckOptions;

  constructor(options: CheckOptions) {
    const { columns, values } = parseConfigPart(options.config ?? {});
    this.#options = { ...options, columns: options.columns ?? columns, values: options.values ?? values };
  }

  /** The user's own words for a file's sides, capacities and names. */
  wordMaps(file: string): WordMaps {
    return planValues(this.#options.values ?? {}, file);
  }

  add(file: string, line: number, faults: readonly FieldFault[]): void {
    for (const fault of faults) {
      this.summary[isReject(fault) ? "rejects" : "warnings"]++;
      (this.#options.onFaults ? this.#pending : this.summary.faults).push({ file, line, ...fault });
    }
  }

  async flush(): Promise<void> {
    if (this.#pending.length > 0) await this.#options.onFaults?.(this.#pending.splice(0));
  }

  open({ source, name }: NamedSource, spec: TableSpec<string>): Promise<OpenedInput> {
    return openInput(source, name, this.#options, undefined, spec);
  }

  /** The rows of a table, in batches. One that cannot be split into cells is logged in its turn and left out. */
  async *rows<Key extends string>(
    input: NamedSource | OpenedInput,
    spec: TableSpec<Key>,
  ): AsyncGenerator<Iterable<TableRow<Key>>> {
    const opened = "source" in input ? await this.open(input, spec) : input;
    for await (const batch of readOpenedTable(opened, spec, this.#options)) {
      this.summary.records += batch.length;
      yield this.#readable(batch);
      await this.flush();
    }
  }

  *#readable<Key extends string>(batch: readonly (TableRow<Key> | InputError)[]): Generator<TableRow<Key>> {
    for (const row of batch) {
      if (row instanceof InputError) this.add(row.file, row.line ?? 0, [unreadableRow(row.problem, row.column)]);
      else yield row;
    }
  }
}

export function unreadableRow(message: string, name = "record"): FieldFault {
  return { field: null, name, severity: "reject", code: "ROW_UNREADABLE", value: "", message, rule: "file layout" };
}

const LISTED_FAULTS = 20;

/** For an input that others rest on: throws one error that lists the faults that reject, if there are any. */
export function refuseFaults(faults: readonly Fault[]): void {
  const [first, ...others] = faults.filter(isReject);
  if (!first) return;
  const lines = others.slice(0, LISTED_FAULTS).map(describeFault);
  if (others.length > LISTED_FAULTS) lines.push(`and ${others.length - LISTED_FAULTS} more`);
  throw new InputError(
    { file: first.file, line: first.line, column: first.name },
    [first.message, ...lines].join("\n"),
  );
}

export function describeFault({ file, line, field, name, message }: Fault): string {
  return `${file}, line ${line}, ${field === null ? name : `field ${field} (${name})`}: ${message}`;
}
