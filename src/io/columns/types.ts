import type { InputMaps } from "../../model/input-maps.js";
import type { Field } from "../../model/order.js";
import type { SplitEvent } from "../../model/read-report.js";
import type { ReportColumn, ReportField } from "../../model/report-fields.js";
import type { ScoreResult } from "../../model/result.js";

export type IntegerArray =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | BigInt64Array | BigUint64Array;

/**
 * One field of many events.
 * - An integer array holds order ids, whole amounts (0 is blank), or times in nanoseconds since 1970 UTC.
 * - `{ units, decimals }` holds amounts: 2706050n at 2 decimals is 27060.5, and 0 is blank.
 * - `{ dictionary, indices }` holds anything; an entry of "" is blank.
 * - A plain array holds what an event's field may; it is the slowest form.
 * - A string is the value of every row.
 */
export type ColumnInput =
  | IntegerArray
  | { units: IntegerArray; decimals: number }
  | { dictionary: readonly unknown[]; indices: IntegerArray }
  | readonly unknown[]
  | string;

export type EventColumns = Partial<Record<Field | ReportField, ColumnInput>>;

/** An Apache Arrow `Table`, whose headings and words are those of CSV. */
export interface ArrowTable {
  readonly schema: object;
  readonly batches: readonly object[];
}

export interface ColumnOptions extends InputMaps {
  /** The member of rows that name none. */
  member?: string;
  /** What an Arrow timestamp with no time zone is in. Such a column is refused without it. */
  zonelessTimes?: "utc" | "budapest";
}

export interface ColumnsResult {
  /** For each row, the bit `1n << BigInt(CODES.indexOf(code))` of each of its findings. */
  findings: BigUint64Array;
  result: ScoreResult;
}

/** Arrow's bitmap of the rows that are not null. */
export interface Validity {
  bits: Uint8Array;
  offset: number;
}

/** How a column lies in memory, where the kernel can read it as it is. */
export type Encoding =
  | { form: "dictionary"; values: IntegerArray; dictionary: readonly unknown[] }
  | { form: "amounts"; values: IntegerArray; valueBytes: number; decimals: number; zeroIsBlank: boolean }
  | { form: "times"; values: IntegerArray; perSecond: number; isLocal: boolean }
  | { form: "ids"; values: IntegerArray }
  | { form: "utf8"; values: Uint8Array; offsets: Int32Array };

export interface Column {
  field: Field | ReportColumn;
  /** As an event's field would have it. */
  valueAt(row: number): unknown;
  encoding?: Encoding;
  validity?: Validity;
}

/** Columns of one length. An Arrow table has one for each of its batches. */
export interface ColumnSet {
  rows: number;
  columns: Column[];
  /** One row, for an engine that does not read the columns as they lie. */
  rowAt(row: number): SplitEvent;
  /** Whether only `rowAt` gives the rows rightly. */
  isRowByRow: boolean;
}

export function valuesAt(columns: readonly Column[], row: number): Record<string, unknown> {
  return Object.fromEntries(columns.map((column) => [column.field, column.valueAt(row)]));
}
