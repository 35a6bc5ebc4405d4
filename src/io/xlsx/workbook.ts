import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from "fflate";
import readWorkbook, { readSheet } from "read-excel-file/universal";
import { MS_PER_DAY } from "../../model/days.js";
import { InputError, LimitError } from "../../model/errors.js";

// read-excel-file bounds nothing, reads #N/A as a blank, rounds times down and overflows the stack on a long sheet.
// So it is given a sheet that has been measured and mended, a piece at a time.

/** A workbook's XML is held in memory whole. */
export const XLSX_LIMITS = { fileBytes: 33_554_432, xmlBytes: 134_217_728, cells: 10_000_000 } as const;

const PIECE_ROWS = 20_000;
const WORKSHEET = /^xl\/(?:work|chart)sheets\/[\w .-]+\.xml$/;
const ADDRESS = /(?<=\sr=["'])([A-Z]*)(\d+)(?=["'][^<>]{0,400}>)/g;
const OPTIONS = { parseNumber: (digits: string) => ({ digits }) };

/** A date's UTC fields are the wall-clock time in the cell. */
export type Cell = string | boolean | Date | { digits: string } | null;

export interface Sheet {
  name: string;
  isEmpty: boolean;
  /** Every row from the first, in pieces, all of one width. */
  rows(): AsyncGenerator<Cell[][]>;
}

export function tooLarge(file: string, limit: string): LimitError {
  return new LimitError({ file }, `the workbook is past the limit of ${limit}; save it as CSV`);
}

export async function sheetsOf(workbook: Uint8Array, file: string, maxBytes = Infinity): Promise<Sheet[]> {
  const parts = unpack(workbook, file, Math.min(maxBytes, XLSX_LIMITS.xmlBytes));
  // With each sheet reduced to one cell that holds its path, the parser tells which path has which name.
  const skeleton = { ...parts };
  for (const path of Object.keys(parts).filter((name) => WORKSHEET.test(name))) {
    skeleton[path] = sheetOf(`<row r="1"><c r="A1" t="str"><v>${path}</v></c></row>`);
  }
  const named = await readWorkbook(packed(skeleton));
  return named.map(({ sheet: name, data }, index) => {
    const path = String(data[0]?.[0]);
    const xml = Object.hasOwn(parts, path) ? strFromU8(parts[path] as Uint8Array) : undefined;
    if (xml === undefined) throw new Error(`sheet ${index + 1} is not where it should be`);
    const parse = (rowsXml: string) =>
      readSheet(packed({ ...skeleton, [path]: sheetOf(rowsXml) }), index + 1, OPTIONS) as Promise<Cell[][]>;
    return { name, isEmpty: !/<(?:\w+:)?(?:v|is)>/.test(xml), rows: () => rowsOf(mendedRows(xml), file, parse) };
  });
}

function unpack(workbook: Uint8Array, file: string, maxXmlBytes: number): Unzipped {
  let xmlBytes = 0;
  const parts = unzipSync(workbook, {
    filter: ({ name, size, originalSize }) => {
      if (!/^xl\/.*\.xml(?:\.rels)?$/.test(name)) return false;
      xmlBytes += Math.max(size, originalSize);
      if (xmlBytes > maxXmlBytes) throw tooLarge(file, `${maxXmlBytes} bytes unpacked`);
      return true;
    },
  });
  if (parts["xl/workbook.xml"]) return parts;
  throw new InputError({ file }, "this is a zip archive but no xlsx workbook; unpack it, or save it as CSV or xlsx");
}

/** Stored entries also keep the parser from starting worker threads, which not every runtime has. */
function packed(parts: Unzipped): ArrayBuffer {
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

function sheetOf(rowsXml: string): Uint8Array<ArrayBuffer> {
  return strToU8(`<worksheet><sheetData>${rowsXml}</sheetData></worksheet>`);
}

/**
 * A sheet's `row` elements, without the cells and rows that have only a style. Error values become text, and so do
 * ISO dates, which the parser would take in the host's time zone.
 */
function mendedRows(xml: string): string {
  const start = xml.search(/<(?:\w+:)?row[\s>]/);
  const end = xml.search(/<\/(?:\w+:)?sheetData>/);
  if (start < 0) return "";
  if (end < start) throw new Error("the sheet has no end");
  return xml
    .slice(start, end)
    .replace(/ t=["'][de]["'](?=[^<>]{0,400}>)/g, ' t="str"')
    .replace(/<c [^<>]*\/>/g, "")
    .replace(/<row [^<>]*(?:\/>|><\/row>)/g, "");
}

type Parse = (rowsXml: string) => Promise<Cell[][]>;

async function* rowsOf(xml: string, file: string, parse: Parse): AsyncGenerator<Cell[][]> {
  const { height, width } = extentOf(xml);
  if (height * width > XLSX_LIMITS.cells) throw tooLarge(file, `${XLSX_LIMITS.cells} cells`);
  let rowsAbove = 0;
  for (const piece of piecesOf(xml)) {
    const moved = rowsAbove === 0 ? piece : piece.replace(ADDRESS, (_, letters, row) => letters + (row - rowsAbove));
    const rows = await parse(moved);
    await roundTimes(rows, () => parse(moved.replace(/ s=["']\d+["']/g, "")));
    for (const row of rows) while (row.length < width) row.push(null);
    rowsAbove += rows.length;
    yield rows;
  }
}

/** Up to the last row and column that are named: the parser fills that whole rectangle. */
function extentOf(xml: string): { height: number; width: number } {
  let [height, width] = [0, 1];
  for (const [, letters = "", row] of xml.matchAll(/[\s:]r\s*=\s*["'](?:([A-Z]*)(\d+)["'])?/g)) {
    if (row === undefined) throw new Error("a cell's address is malformed");
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    height = Math.max(height, Number(row));
    width = Math.max(width, column);
  }
  return { height, width };
}

function* piecesOf(xml: string): Generator<string> {
  let [start, count] = [0, 0];
  for (const { index } of xml.matchAll(/<(?:\w+:)?row[\s>]/g)) {
    if (++count % PIECE_ROWS !== 0) continue;
    yield xml.slice(start, index);
    start = index;
  }
  yield xml.slice(start);
}

/** 9:05:00 can come out as 9:04:59.999. The cells' own numbers, read without styles, tell that from a real .999. */
async function roundTimes(rows: Cell[][], readUnstyled: () => Promise<Cell[][]>): Promise<void> {
  const isInDoubt = (cell: Cell): cell is Date => cell instanceof Date && cell.getUTCMilliseconds() === 999;
  if (!rows.some((row) => row.some(isInDoubt))) return;
  const serials = await readUnstyled();
  for (const [line, row] of rows.entries()) {
    for (const [column, cell] of row.entries()) {
      const serial = serials[line]?.[column];
      if (!isInDoubt(cell) || !serial || typeof serial !== "object" || serial instanceof Date) continue;
      if (Math.round(Number(serial.digits) * MS_PER_DAY) % 1000 === 0) cell.setTime(cell.getTime() + 1);
    }
  }
}
