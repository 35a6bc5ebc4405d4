import { type CsvColumn, type CsvDialect, createCsvWriter } from "../../io/table/csv-writer.js";
import type { TableRow, TableSpec } from "../../io/table/table.js";
import { InputError } from "../../model/errors.js";
import { type FaultLog, type NamedSource, unreadableRow } from "../faults.js";
import { HEADINGS, MIFID_FIELDS, type MifidRecord } from "./fields.js";

type Row = TableRow<string>;

const WIDTH = MIFID_FIELDS.length;
const MAX_TITLES = 10;
const BLANK_RECORD = Object.fromEntries(MIFID_FIELDS.map((field) => [field, ""])) as MifidRecord;

/** The reader knows our own headings. It takes any other header for a row, and `Preamble` picks that out. */
const REPORT: TableSpec<string> = {
  subject: "a MiFID transaction report",
  positional: true,
  ragged: true,
  columns: Object.fromEntries(HEADINGS.map((heading) => [heading, { required: true }])),
};

export function recordFrom(fields: Partial<MifidRecord>): MifidRecord {
  const record = { ...BLANK_RECORD };
  for (const field of MIFID_FIELDS) record[field] = fields[field] ?? "";
  return record;
}

/** Hands over each record of a report. A row of another width is logged instead: its fields cannot be told. */
export async function readReport(
  input: NamedSource,
  log: FaultLog,
  onRecord: (record: MifidRecord, line: number) => void,
): Promise<void> {
  const preamble = new Preamble();
  let hasRecord = false;
  const take = (row: Row): void => {
    const problem = widthProblem(row.cells);
    if (problem) log.add(input.name, row.line, [unreadableRow(problem)]);
    else onRecord(recordOf(row), row.line);
    hasRecord ||= !problem;
  };

  for await (const rows of log.rows(input, REPORT)) {
    for (const row of rows) for (const record of preamble.records(row)) take(record);
  }
  if (!hasRecord && preamble.held.length > 0 && preamble.skipped === 0) {
    throw new InputError(
      { file: input.name, line: preamble.held[0]?.line },
      `this is not ${REPORT.subject} of 40 fields`,
    );
  }
  for (const row of preamble.held) take(row);
  log.summary.records -= preamble.skipped;
  await log.flush();
}

function recordOf(row: Row): MifidRecord {
  const record = { ...BLANK_RECORD };
  for (const [at, field] of MIFID_FIELDS.entries()) record[field] = row.text(HEADINGS[at] as string);
  return record;
}

/** A delimiter at the end of the line does no harm. */
function widthProblem(cells: readonly string[]): string | undefined {
  if (cells.length >= WIDTH && cells.findLastIndex((cell) => cell !== "") < WIDTH) return undefined;
  const hint = cells.length < WIDTH ? "blank fields need their delimiters too" : "quote each that holds the delimiter";
  return `the record has ${cells.length} ${cells.length === 1 ? "field" : "fields"}, not ${WIDTH}; ${hint}`;
}

/** Tells a header in any words, the titles above it and its repeats from the records. */
class Preamble {
  skipped = 0;
  /** Rows that are titles if a header follows, and faulty records if none does. */
  held: Row[] = [];
  #headers: (readonly string[])[] = [];
  #isOver = false;

  /** The rows that are known to be records once this one has been seen. */
  records(row: Row): Row[] {
    if (this.#isOver ? this.#repeatsHeader(row.cells) : isHeader(row.cells)) {
      if (!this.#isOver) this.#headers.push(row.cells);
      this.skipped += this.held.splice(0).length + 1;
      return [];
    }
    if (this.#isOver) return [row];
    this.#isOver = this.#headers.length > 0 || this.held.length === MAX_TITLES || !isTitle(row.cells);
    this.held.push(row);
    return this.#isOver ? this.held.splice(0) : [];
  }

  #repeatsHeader(cells: readonly string[]): boolean {
    return this.#headers.some((header) => header.every((heading, at) => heading === cells[at]));
  }
}

/** A record has blanks, dates and repeated codes. Headings have none of these, but for a name used twice. */
function isHeader(cells: readonly string[]): boolean {
  const headings = cells.slice(0, WIDTH);
  const isHeading = (cell: string): boolean => cell !== "" && !/\d[-:.]\d\d[-:.]\d/.test(cell);
  return widthProblem(cells) === undefined && headings.every(isHeading) && new Set(headings).size > WIDTH * 0.75;
}

function isTitle(cells: readonly string[]): boolean {
  return cells.filter((cell) => cell !== "").length < WIDTH / 4;
}

export interface MifidWriter {
  header: string;
  /** One record as a line, with its line end. */
  row(record: MifidRecord): string;
}

/** Lines of a report file. The numbers keep their decimal commas in both dialects, as the guide demands. */
export function createMifidWriter(dialect: CsvDialect = "hungarian"): MifidWriter {
  const columns = HEADINGS.map((name): CsvColumn => ({ name, kind: "verbatim" }));
  const { header, row } = createCsvWriter(columns, dialect);
  return { header, row: (record) => row(MIFID_FIELDS.map((field) => record[field])) };
}
