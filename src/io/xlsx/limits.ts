import { LimitError } from "../../model/errors.js";

/** The packed file and the shared strings are held in memory. A sheet is streamed. */
export const XLSX_LIMITS = {
  fileBytes: 33_554_432,
  xmlBytes: 134_217_728,
  cells: 10_000_000,
  /** The parser holds a tag or a text until its end. */
  tokenChars: 4_194_304,
} as const;

export function tooLarge(file: string, limit: string): LimitError {
  return new LimitError({ file }, `the workbook is past the limit of ${limit}; save it as CSV`);
}
