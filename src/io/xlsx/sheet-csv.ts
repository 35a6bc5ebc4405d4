import { Decimal } from "decimal.js";
import { isoDate, MS_PER_DAY } from "../../model/days.js";
import { BOM } from "../encoding.js";
import { quoted } from "../table/csv-writer.js";
import { delimiterByte } from "../table/header.js";
import { numberAsCell, SPREADSHEET_DIGITS } from "../table/numbers.js";
import type { ReadOptions, TableSpec } from "../types.js";
import { tooLarge, XLSX_LIMITS } from "./limits.js";
import { type Cell, type Row, rowsOf } from "./sheet.js";
import type { Sheet, Workbook } from "./workbook.js";

const CHUNK_CHARS = 65_536;
/** The first batch holds the header, wherever it may be, and so tells how wide the table is. */
const BATCH_ROWS = 1000;
/** A cell with only a time of day lies on the first days of its workbook's calendar, in 1899, 1900 or 1904. */
const FIRST_REAL_YEAR = 1905;

/** One worksheet as UTF-8 CSV, with a line for each of its rows. */
export async function* csvOf(
  workbook: Workbook,
  sheet: Sheet,
  options: ReadOptions,
  spec: TableSpec<string>,
): AsyncGenerator<Uint8Array> {
  const writer = new LineWriter(workbook.archive.file, options, spec);
  const encoder = new TextEncoder();
  yield encoder.encode(BOM);
  for await (const rows of rowsOf(workbook, sheet, BATCH_ROWS)) {
    for (const lines of writer.linesOf(rows)) yield encoder.encode(lines);
  }
}

class LineWriter {
  readonly #delimiter: string;
  /** In these columns midnight is a time; in the others a date is only a date. */
  readonly #columnsWithTimes = new Set<number>();
  #width: number | undefined;
  #lines = 0;
  #hasLeftOutCells = false;

  constructor(
    private readonly file: string,
    private readonly options: ReadOptions,
    private readonly spec: TableSpec<string>,
  ) {
    // Not a comma, under which a text cell's 1.500 would be taken as a decimal without asking.
    this.#delimiter = String.fromCharCode(delimiterByte(options.delimiter ?? ";", file));
  }

  /** A few lines at a time: one shared string can fill any number of cells. */
  *linesOf(rows: Row[]): Generator<string> {
    this.#width ??= rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 1);
    for (const row of rows) this.#noteTimes(row);
    const blankLine = `${this.#delimiter.repeat(this.#width - 1)}\n`;
    let text = "";
    for (const row of rows) {
      const width = this.#widthOf(row, this.#width);
      if (row.number * width > XLSX_LIMITS.cells) throw tooLarge(this.file, `${XLSX_LIMITS.cells} cells`);
      text += blankLine.repeat(row.number - this.#lines - 1);
      this.#lines = row.number;
      for (let column = 0; column < width; column++) {
        text += this.#textOf(row.cells[column], column) + (column === width - 1 ? "\n" : this.#delimiter);
        if (text.length < CHUNK_CHARS) continue;
        yield text;
        text = "";
      }
    }
    yield text;
  }

  #noteTimes({ cells }: Row): void {
    cells.forEach((cell, column) => {
      if (cell instanceof Date && cell.getTime() % MS_PER_DAY !== 0) this.#columnsWithTimes.add(column);
    });
  }

  /** A cell to the right of the table has no heading, so it is ignored like any unknown column. */
  #widthOf({ number, cells }: Row, tableWidth: number): number {
    if (cells.length <= tableWidth) return tableWidth;
    if (this.spec.positional) return cells.length;
    if (!this.#hasLeftOutCells) {
      this.options.onNotice?.(`${this.file}: cells to the right of the table are ignored, from row ${number} on`);
    }
    this.#hasLeftOutCells = true;
    return tableWidth;
  }

  #textOf(cell: Cell | undefined, column: number): string {
    if (cell === undefined) return "";
    if (cell instanceof Date) return dateText(cell, this.#columnsWithTimes.has(column));
    const raw = typeof cell === "string" ? cell : numberAsCell(asShown(cell.digits), this.options);
    const text = raw.replace(/[\r\n]+/g, " ");
    return text.includes(this.#delimiter) || text.includes('"') ? quoted(text) : text;
  }
}

function dateText(cell: Date, hasTime: boolean): string {
  const year = cell.getUTCFullYear();
  if (!(year >= 0 && year <= 9999)) return "#DATE!";
  if (year >= FIRST_REAL_YEAR && !hasTime) return isoDate(cell.getTime() / MS_PER_DAY);
  const text = cell.toISOString().slice(0, cell.getUTCMilliseconds() === 0 ? -5 : -1);
  return year < FIRST_REAL_YEAR ? text.slice(text.indexOf("T") + 1) : text;
}

/** Excel stores 223.82 as 223.81999999999999, and shows fifteen digits of it. */
function asShown(digits: string): string {
  if (digits.length <= SPREADSHEET_DIGITS || !/^-?\d+\.\d+(?:e-\d\d?)?$/i.test(digits)) return digits;
  return new Decimal(digits).toSignificantDigits(SPREADSHEET_DIGITS, Decimal.ROUND_HALF_UP).toFixed();
}
