import { Decimal } from "decimal.js";
import { MS_PER_DAY } from "../../model/days.js";
import { InputError, printable, quote } from "../../model/errors.js";
import { type Chunks, collect, HEAD_BYTES, peek } from "../bytes.js";
import { BOM } from "../encoding.js";
import { quoted } from "../table/csv-writer.js";
import { delimiterByte, hasHeader } from "../table/header.js";
import { listed } from "../table/layout.js";
import { numberAsCell, SPREADSHEET_DIGITS } from "../table/numbers.js";
import type { ReadOptions, TableSpec } from "../types.js";
import { type Cell, type Sheet, sheetsOf, tooLarge, XLSX_LIMITS } from "./workbook.js";

const CHUNK_CHARS = 65_536;
/** A cell with only a time of day lies on the first day of its workbook's calendar, in 1899 or 1904. */
const FIRST_REAL_YEAR = 1905;

/** One worksheet as UTF-8 CSV, a line for each of its rows. */
export async function* sheetAsCsv(
  chunks: Chunks,
  file: string,
  options: ReadOptions,
  spec: TableSpec<string>,
): AsyncGenerator<Uint8Array> {
  const workbook = await collect(chunks, XLSX_LIMITS.fileBytes);
  if (!workbook) throw tooLarge(file, `${XLSX_LIMITS.fileBytes} bytes`);
  try {
    const sheets = await sheetsOf(workbook, file, options.maxBytes);
    const sheet =
      options.sheet === undefined
        ? await fittingSheet(sheets, file, options, spec)
        : namedSheet(sheets, file, options.sheet);
    yield* csvOf(sheet, file, options);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = printable(error instanceof Error ? error.message : String(error)).slice(0, 200);
    throw new InputError({ file }, `the workbook is damaged or cut short (${detail}); save it again, or as CSV`);
  }
}

function namedSheet(sheets: Sheet[], file: string, wanted: string): Sheet {
  const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw new InputError({ file }, `there is no sheet ${quote(wanted)}; give --sheet one of ${namesOf(sheets)}`);
}

/** The first sheet that has the header, or else the first that has anything. */
async function fittingSheet(
  sheets: Sheet[],
  file: string,
  options: ReadOptions,
  spec: TableSpec<string>,
): Promise<Sheet> {
  const filled = sheets.filter(({ isEmpty }) => !isEmpty);
  let [chosen] = filled;
  if (!chosen) throw new InputError({ file }, "the workbook is empty");
  if (filled.length === 1) return chosen;
  for (const sheet of spec.positional ? [] : filled) {
    if (!hasHeader({ name: file, ...(await peek(csvOf(sheet, file, options), HEAD_BYTES)) }, spec, options)) continue;
    chosen = sheet;
    break;
  }
  const others = namesOf(filled.filter((sheet) => sheet !== chosen));
  options.onNotice?.(`${file}: read the sheet ${quote(chosen.name)} and not ${others} (--sheet picks another)`);
  return chosen;
}

function namesOf(sheets: Sheet[]): string {
  return listed(sheets.map(({ name }) => name));
}

async function* csvOf(sheet: Sheet, file: string, options: ReadOptions): AsyncGenerator<Uint8Array> {
  // Not a comma, under which a text cell's 1.500 would be taken as a decimal without asking.
  const delimiter = String.fromCharCode(delimiterByte(options.delimiter ?? ";", file));
  const encoder = new TextEncoder();
  yield encoder.encode(BOM);
  for await (const rows of sheet.rows()) {
    for (const lines of linesOf(rows, delimiter, options)) yield encoder.encode(lines);
  }
}

/** A few lines at a time: one shared string can fill any number of cells. */
function* linesOf(rows: Cell[][], delimiter: string, options: ReadOptions): Generator<string> {
  const timed = columnsWithTimes(rows);
  let lines = "";
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      const text = textOf(cell, timed.has(column), options).replace(/[\r\n]+/g, " ");
      lines += text.includes(delimiter) || text.includes('"') ? quoted(text) : text;
      lines += column === row.length - 1 ? "\n" : delimiter;
      if (lines.length < CHUNK_CHARS) continue;
      yield lines;
      lines = "";
    }
  }
  yield lines;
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
