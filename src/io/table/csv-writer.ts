import { BOM } from "../encoding.js";

/** `hungarian` has semicolons and decimal commas, for Excel. */
export const CSV_DIALECTS = ["standard", "hungarian"] as const;
export type CsvDialect = (typeof CSV_DIALECTS)[number];

/**
 * A column holds text unless it says otherwise. A `number` cell is a plain decimal with a point, and gets the
 * dialect's mark. A `verbatim` cell is text for a program, and gets no tab to keep Excel from converting it.
 */
export type CsvColumn = string | { name: string; kind: "text" | "number" | "verbatim" };
export type CsvCell = string | number | bigint | boolean | null | undefined;

/** Gives a file's text a line at a time, so that any number of rows can be streamed. */
export interface CsvWriter {
  /** The byte-order mark if the dialect has one: all that a file without a header starts with. */
  start: string;
  /** `start`, then the header's line. */
  header: string;
  /** One row with its line end. */
  row(cells: readonly CsvCell[]): string;
  /** For a caller that joins the cells of very many rows itself. */
  cell(value: CsvCell, column: number): string;
  delimiter: string;
  lineEnd: string;
}

const DIALECTS = {
  standard: { start: "", delimiter: ",", mark: ".", lineEnd: "\n", keepsTextInExcel: false },
  hungarian: { start: BOM, delimiter: ";", mark: ",", lineEnd: "\r\n", keepsTextInExcel: true },
};

const PLAIN_WORD = /^\w[\w-]*$/;
const NUMBER = /^-?\d+(?:\.\d+)?$/;
const COMMA_NUMBER = /^-?\d+,\d+$/;
const FORMULA_START = /^(?:\s*[=+\-@＝＋－＠]|[\t\r\n])/;
/** Excel splits at its locale's delimiter, not the file's, and then quotes protect nothing after the first cell. */
const FORMULA_AFTER_DELIMITER = /([,;\t\r\n])(?="*(?:[=@]|[-+](?![\d.,]+(?:$|;))))/g;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
const EXCEL_CONVERTS = /^\d[\d\s.,:/%eE+-]*$/;
const EXCEL_KEEPS = /^(?:0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d)$/;

/** Writes CSV row by row. Text that a spreadsheet could run as a formula is kept as text. */
export function createCsvWriter(columns: readonly CsvColumn[], dialect: CsvDialect = "standard"): CsvWriter {
  const { start, delimiter, mark, lineEnd, keepsTextInExcel } = DIALECTS[dialect];
  const kinds = columns.map((column) => (typeof column === "string" ? "text" : column.kind));

  function cell(value: CsvCell, index: number): string {
    const text = String(value ?? "");
    if (Number.isSafeInteger(value) || (!keepsTextInExcel && PLAIN_WORD.test(text))) return text;
    if ((kinds[index] === "number" || typeof value === "number") && NUMBER.test(text)) return text.replace(".", mark);
    const safe = withoutFormula(text);
    // A trailing tab stops Excel from rounding a long id, dropping its zeros or making a date of it.
    const isAtRisk = keepsTextInExcel && kinds[index] !== "verbatim" && EXCEL_CONVERTS.test(safe);
    if (isAtRisk && !EXCEL_KEEPS.test(safe)) return quoted(`${safe}\t`);
    return NEEDS_QUOTES.test(safe) && !(mark === "," && COMMA_NUMBER.test(safe)) ? quoted(safe) : safe;
  }

  const row = (cells: readonly CsvCell[]) => cells.map(cell).join(delimiter) + lineEnd;
  return {
    start,
    header: start + row(columns.map((column) => (typeof column === "string" ? column : column.name))),
    row,
    cell,
    delimiter,
    lineEnd,
  };
}

/** A whole table at once. */
export function toCsv(columns: readonly CsvColumn[], rows: Iterable<readonly CsvCell[]>, dialect?: CsvDialect): string {
  const writer = createCsvWriter(columns, dialect);
  return writer.header + Array.from(rows, writer.row).join("");
}

export function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** Whether the writer would put an apostrophe in this text. */
export function mayRunAsFormula(text: string): boolean {
  return withoutFormula(text) !== text;
}

function withoutFormula(text: string): string {
  if (NUMBER.test(text) || COMMA_NUMBER.test(text)) return text;
  return (FORMULA_START.test(text) ? "'" : "") + text.replace(FORMULA_AFTER_DELIMITER, "$1'");
}
