import type { InputMaps } from "../model/input-maps.js";
import type { InputFormat } from "../model/inputs.js";
import type { Notice } from "../model/notice.js";
import type { Field, OrderEvent } from "../model/order.js";
import type { ReportColumn, ReportTexts } from "../model/report-fields.js";

export type ByteSource =
  string | Uint8Array | ArrayBuffer | Blob | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

/** How to read what a file does not make plain. Most have a command-line flag of the same name. */
export interface ReadOptions extends InputMaps {
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";
  delimiter?: string;
  encoding?: string;
  /** Take ids such as `1.23E+17` as they stand. */
  idsAsText?: boolean;
  /** The worksheet of an xlsx file, by name or number. */
  sheet?: string;
  /** What times with no offset are in: `UTC`, an offset, or a name such as `Europe/London`. Budapest by default. */
  timeZone?: string;
  /** What a log is, where its content misleads. gzip, UTF-16 and xlsx are still undone. */
  inputFormat?: InputFormat;
  /** Refuse an input of more bytes than this, before or after it is unpacked. */
  maxBytes?: number;
  /** Told what was worked out about a file: its code page, titles skipped, and the like. */
  onNotice?: (notice: string) => void;
}

/** An input with gzip, UTF-16 and xlsx undone, so that ASCII characters are ASCII bytes. */
export interface OpenedInput {
  name: string;
  kind: "table" | "fix" | "json-lines";
  /** The first bytes of `chunks`: the same bytes however the source was cut. */
  head: Uint8Array;
  headIsWhole: boolean;
  /** Whether `chunks` are the source's own bytes, so that a file can be read at offsets instead. */
  verbatim: boolean;
  /** Every byte from the start. A chunk is valid only until the next one is asked for. */
  chunks: AsyncIterable<Uint8Array>;
  /** Releases the source. Safe to call at any time, and twice. */
  close(): Promise<void>;
}

export interface ColumnSpec {
  /** Other headings for the column. Case, accents, spacing and punctuation never matter. */
  aliases?: readonly string[];
  /** Vaguer headings, best first. One is read only where the file has nothing better. */
  fallbacks?: readonly string[];
  /** Whether the header must have it. Its cells may still be blank. */
  required?: boolean;
  /** Another column that will do for a required one. */
  or?: string;
  /**
   * `decimal` and `date` cells tell the file's decimal mark and its order of day and month; times are `date` too.
   * In JSON Lines a `list` may be an array, which is joined with commas.
   */
  kind?: "decimal" | "date" | "list";
}

export interface TableSpec<Key extends string> {
  /** For messages, such as "a price list". */
  subject: string;
  /** A key is a heading too, in camelCase or snake_case. */
  columns: Readonly<Record<Key, ColumnSpec>>;
  /** The header may be left out, and then the columns come in the order of `columns`. */
  positional?: boolean;
  /** Rows with too few or too many cells are handed over as they are, not as errors. */
  ragged?: boolean;
}

/** All that it takes to read any row of one table. Plain data, so that it can go to a worker thread. */
export interface Layout<Key extends string = string> {
  file: string;
  /** A byte. */
  delimiter: number;
  /**
   * `point` and `comma` are settled, and the other mark groups thousands. Otherwise each cell speaks for itself:
   * `1,500` is refused; `1.500` is refused under `unsettled` and is one and a half under `canonical`.
   */
  decimal: "point" | "comma" | "canonical" | "unsettled";
  dateOrder: "dmy" | "mdy" | undefined;
  encoding: string | undefined;
  idsAsText: boolean;
  /** `null` is an ignored column. */
  columns: (Key | null)[];
  headings: string[];
  /** The byte offset and the line of the first row below the header. */
  dataOffset: number;
  dataLine: number;
}

/** `date` is a date column beside the time column. */
export type EventColumn = Field | "date";

export type LogColumn = EventColumn | ReportColumn;

/** By column, what each of the file's words stands for. */
export type ValueMaps = Record<string, Record<string, string>>;

export interface EventLogPlan extends Layout<LogColumn> {
  values: ValueMaps;
  /** That of the times with no offset, unless it is Budapest's. */
  timeZone: string | undefined;
  /** `RowStyle` bits. */
  style: number;
  /** Whether it has a venue, an ExecID or another column of an execution report, so that its rows depend on each other. */
  hasReportColumns: boolean;
  /** The member of rows that name none. */
  member: string | undefined;
  /** For the result: the columns that are ignored. */
  notices: Notice[];
}

/** What one row of a log says. A row whose `report.kind` is `skip` has no other content. */
export interface LogRow {
  event: OrderEvent;
  report?: ReportTexts;
}

/** A row with the line that it starts on. */
export interface NumberedEvent extends LogRow {
  line: number;
}
