import { InputError, printable, quote } from "../../model/errors.js";
import { type Chunks, collect, HEAD_BYTES, peek } from "../bytes.js";
import { hasHeader } from "../table/header.js";
import { listed } from "../table/layout.js";
import type { ReadOptions, TableSpec } from "../types.js";
import { Archive } from "./archive.js";
import { tooLarge, XLSX_LIMITS } from "./limits.js";
import { rowsOf } from "./sheet.js";
import { csvOf } from "./sheet-csv.js";
import { readWorkbook, type Sheet, type Workbook } from "./workbook.js";

/** The worksheet that `options.sheet` names, or that fits `spec`, as UTF-8 CSV. */
export async function* sheetAsCsv(
  chunks: Chunks,
  file: string,
  options: ReadOptions,
  spec: TableSpec<string>,
): AsyncGenerator<Uint8Array> {
  const bytes = await collect(chunks, XLSX_LIMITS.fileBytes);
  if (!bytes) throw tooLarge(file, `${XLSX_LIMITS.fileBytes} bytes`);
  try {
    const maxBytes = Math.min(options.maxBytes ?? Infinity, XLSX_LIMITS.xmlBytes);
    const workbook = await readWorkbook(await Archive.open(bytes, file, maxBytes));
    const sheet =
      options.sheet === undefined ? await fittingSheet(workbook, options, spec) : namedSheet(workbook, options.sheet);
    yield* csvOf(workbook, sheet, options, spec);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = printable(error instanceof Error ? error.message : String(error)).slice(0, 200);
    throw new InputError({ file }, `the workbook is damaged or cut short (${detail}); save it again, or as CSV`);
  }
}

function namedSheet({ sheets, archive: { file } }: Workbook, wanted: string): Sheet {
  const sheet = sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ?? sheets[Number(wanted) - 1];
  if (sheet) return sheet;
  throw new InputError({ file }, `there is no sheet ${quote(wanted)}; give --sheet one of ${namesOf(sheets)}`);
}

async function hasAnyValue(workbook: Workbook, sheet: Sheet): Promise<boolean> {
  for await (const _ of rowsOf(workbook, sheet, 1)) return true;
  return false;
}

/** The first sheet that has the header, or else the first that has anything. */
async function fittingSheet(workbook: Workbook, options: ReadOptions, spec: TableSpec<string>): Promise<Sheet> {
  const { file } = workbook.archive;
  const filled: Sheet[] = [];
  for (const sheet of workbook.sheets) if (await hasAnyValue(workbook, sheet)) filled.push(sheet);
  let [chosen] = filled;
  if (!chosen) throw new InputError({ file }, "the workbook is empty");
  if (filled.length === 1) return chosen;
  for (const sheet of spec.positional ? [] : filled) {
    const csv = csvOf(workbook, sheet, { ...options, onNotice: undefined }, spec);
    const head = await peek(csv, HEAD_BYTES);
    await csv.return(undefined);
    if (!hasHeader({ name: file, ...head }, spec, options)) continue;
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
