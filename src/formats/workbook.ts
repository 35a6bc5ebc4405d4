import { strFromU8, strToU8, type Unzipped, unzipSync, zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { InputError, LimitError, printable } from "../model/errors.js";
import { type Chunks, collect } from "./bytes.js";

/** A workbook is held in memory whole. */
export const XLSX_LIMITS = { fileBytes: 33_554_432, xmlBytes: 134_217_728, cells: 10_000_000 } as const;

/** A date's UTC fields are the wall-clock time in the cell. */
export type Cell = string | boolean | Date | { digits: string } | null;

export interface Sheet {
  name: string;
  rows: Cell[][];
}

const WORKSHEET = /worksheets\/[^/]+\.xml$/;

export async function openWorkbook(chunks: Chunks, file: string, maxBytes = Infinity): Promise<Sheet[]> {
  const bytes = await collect(chunks, XLSX_LIMITS.fileBytes);
  if (!bytes) throw tooLarge(file, `${XLSX_LIMITS.fileBytes} bytes`);
  try {
    const parts = unpack(bytes, file, Math.min(maxBytes, XLSX_LIMITS.xmlBytes));
    const sheets = await parse(parts);
    await roundTimes(sheets, parts);
    return sheets;
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = printable(error instanceof Error ? error.message : String(error)).slice(0, 200);
    throw new InputError({ file }, `the workbook is damaged or cut short (${detail}); save it again, or as CSV`);
  }
}

function tooLarge(file: string, limit: string): LimitError {
  return new LimitError({ file }, `the workbook is past the limit of ${limit}; save it as CSV`);
}

/** read-excel-file bounds nothing and reads `#N/A` as a blank, so its input is measured and mended first. */
function unpack(bytes: Uint8Array, file: string, maxXmlBytes: number): Unzipped {
  let xmlBytes = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      if (!/^xl\/.*\.xml(?:\.rels)?$/.test(name)) return false;
      xmlBytes += Math.max(size, originalSize);
      if (xmlBytes > maxXmlBytes) throw tooLarge(file, `${maxXmlBytes} bytes unpacked`);
      return true;
    },
  });
  if (!parts["xl/workbook.xml"]) {
    throw new InputError({ file }, "this is a zip archive but no xlsx workbook; unpack it, or save it as CSV or xlsx");
  }
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    if (!WORKSHEET.test(name)) continue;
    const xml = strFromU8(part);
    cells += area(xml);
    if (cells > XLSX_LIMITS.cells) throw tooLarge(file, `${XLSX_LIMITS.cells} cells`);
    if (xml.includes(' t="e"')) parts[name] = strToU8(xml.replace(/ t="e"(?=[^<>]{0,200}>)/g, ' t="str"'));
  }
  return parts;
}

/** Rows times columns up to the last cell with content: the parser fills that whole rectangle. */
function area(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters = "", row, isEmpty] of xml.matchAll(/\sr=["']([A-Z]*)(\d+)["'][^<>/]{0,200}(\/?)/g)) {
    rows = Math.max(rows, Number(row));
    if (isEmpty) continue;
    columns = Math.max(
      columns,
      [...letters].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows * columns;
}

async function parse(parts: Unzipped): Promise<Sheet[]> {
  // Stored entries also keep the parser from starting worker threads, which not every runtime has.
  const stored = zipSync(parts, { level: 0 });
  const sheets = await readWorkbook(stored.buffer as ArrayBuffer, { parseNumber: (digits) => ({ digits }) });
  return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as Cell[][] }));
}

/**
 * The parser rounds times down to the millisecond, so 9:05:00 can come out as 9:04:59.999.
 * Without the styles it gives the cells' own numbers, which tell that from a real .999.
 */
async function roundTimes(sheets: Sheet[], parts: Unzipped): Promise<void> {
  const isInDoubt = (cell: Cell): cell is Date => cell instanceof Date && cell.getUTCMilliseconds() === 999;
  if (!sheets.some(({ rows }) => rows.some((row) => row.some(isInDoubt)))) return;
  const unstyled = Object.entries(parts).map(([name, part]) => [
    name,
    WORKSHEET.test(name) ? strToU8(strFromU8(part).replace(/ s="\d+"/g, "")) : part,
  ]);
  const serials = await parse(Object.fromEntries(unstyled));
  for (const [index, { rows }] of sheets.entries()) {
    for (const [line, row] of rows.entries()) {
      for (const [column, cell] of row.entries()) {
        const serial = serials[index]?.rows[line]?.[column];
        if (!isInDoubt(cell) || !serial || typeof serial !== "object" || serial instanceof Date) continue;
        if (Math.round(Number(serial.digits) * 86_400_000) % 1000 === 0) cell.setTime(cell.getTime() + 1);
      }
    }
  }
}
