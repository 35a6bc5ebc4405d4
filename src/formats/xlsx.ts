import { Decimal } from "decimal.js";
import { InputError, quote } from "../model/errors.js";
import type { Chunks } from "./bytes.js";
import { quoted } from "./csv-writer.js";
import { BOM } from "./encoding.js";
import { delimiterByte } from "./header.js";
import { numberAsCell, SPREADSHEET_DIGITS } from "./numbers.js";
import type { ReadOptions } from "./types.js";
import { type Cell, openWorkbook, type Sheet } from "./workbook.js";

const ROWS_PER_CHUNK = 1024;
const MS_PER_DAY = 86_400_000;
/** A cell with only a time of day lies on the first day of its workbook's calendar, in 1899 or 1904. */
const FIRST_REAL_YEAR = 1905;

/** One worksheet as UTF-8 CSV, a line for each of its rows. */
export async function* sheetAsCsv(chunks: Chunks, file: string, options: ReadOptions): AsyncGenerator<Uint8Array> {
  const { rows } = chooseSheet(await openWorkbook(chunks, file, options.maxBytes), file, options);
  // Not a comma, under which a text cell's 1.500 would be taken as a decimal without asking.
  const delimiter = String.fromCharCode(delimiterByte(options.delimiter ?? ";", file));
  const timed = columnsWithTimes(rows);
  const field = (cell: Cell, column: number) => {
    const text = textOf(cell, timed.has(column), options).replace(/[\r\n]+/g, " ");
    return text.includes(delimiter) || text.includes('"') ? quoted(text) : text;
  };
  const encoder = new TextEncoder();
  yield encoder.encode(BOM);
  for (let at = 0; at < rows.length; at += ROWS_PER_CHUNK) {
    const lines = rows.slice(at, at + ROWS_PER_CHUNK).map((row) => `${row.map(field).join(delimiter)}\n`);
    yield encoder.encode(lines.join(""));
  }
}

function chooseSheet(sheets: Sheet[], file: string, { sheet: wanted, onNotice }: ReadOptions): Sheet {
  const names = (some: Sheet[]) => some.map(({ name }) => quote(name)).join(", ");
  if (wanted !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
    if (sheet) return sheet;
    throw new InputError({ file }, `there is no sheet ${quote(wanted)}; give --sheet one of ${names(sheets)}`);
  }
  const [first, ...others] = sheets.filter(({ rows }) => rows.length > 0);
  if (!first) throw new InputError({ file }, "the workbook is empty");
  if (others.length > 0) {
    onNotice?.(`${file}: read the sheet ${quote(first.name)} and not ${names(others)} (--sheet picks another)`);
  }
  return first;
}

/** In these columns midnight is a time; in the others a date is only a date. */
function columnsWithTimes(rows: Cell[][]): Set<number> {
  const columns = new Set<number>();
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      if (cell instanceof Date && cell.getTime() % MS_PER_DAY !== 0) columns.add(column);
    }
  }
  return columns;
}

function textOf(cell: Cell, hasTime: boolean, options: ReadOptions): string {
  if (cell === null) return "";
  if (typeof cell !== "object") return String(cell);
  if (!(cell instanceof Date)) return numberAsCell(asShown(cell.digits), options);
  const [date = "", time] = cell
    .toJSON()
    ?.replace(/(?:\.000)?Z$/, "")
    .split("T") ?? ["#DATE!"];
  if (time === undefined) return date;
  if (cell.getUTCFullYear() < FIRST_REAL_YEAR) return time;
  return hasTime ? `${date}T${time}` : date;
}

/** Excel stores 223.82 as 223.81999999999999, and shows fifteen digits of it. */
function asShown(digits: string): string {
  if (digits.length <= SPREADSHEET_DIGITS || !/^-?\d+\.\d+(?:e-\d\d?)?$/i.test(digits)) return digits;
  return new Decimal(digits).toSignificantDigits(SPREADSHEET_DIGITS, Decimal.ROUND_HALF_UP).toFixed();
}
