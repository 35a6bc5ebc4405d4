import { InputError, quote } from "../model/errors.js";
import { INPUT_FORMATS, type InputFormat } from "../model/inputs.js";
import { LF, startsWith } from "./bytes.js";
import { decodeLoosely } from "./encoding.js";
import { SCORED_LOG } from "./events/report-columns.js";
import { findFixMessage } from "./fix/detect.js";
import { ColumnMatcher, type Head, hasHeader } from "./table/header.js";
import type { OpenedInput, ReadOptions } from "./types.js";

const SAVE_AS = "save it as CSV or xlsx";
const UNPACK = "unpack it, or compress it with gzip";
const FOREIGN_FORMATS: [magic: string, problem: string][] = [
  ["\xd0\xcf\x11\xe0", `an old or password-protected Excel workbook; ${SAVE_AS}`],
  ["%PDF-", "a PDF document; export the data as CSV or xlsx"],
  ["PAR1\x15", `a Parquet file; ${SAVE_AS}`],
  ["\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"],
  ["\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"],
  ["\x28\xb5\x2f\xfd", `a zstd archive; ${UNPACK}`],
  ["\xfd7zXZ", `an xz archive; ${UNPACK}`],
  ["7z\xbc\xaf", `a 7-Zip archive; ${UNPACK}`],
  ["BZh91AY", `a bzip2 archive; ${UNPACK}`],
];
const JSON_OBJECT = /^\{\s*["}]/;
const SNIFFED_BYTES = 8192;
/** SOH, tab, line ends, form feed, DOS's end of file, and the escape of a coloured log. */
const TEXT_CONTROLS = [0x01, 0x09, 0x0a, 0x0c, 0x0d, 0x1a, 0x1b];

/** Tells by content what an input is, and refuses one that is empty or not text. */
export function kindOf(input: Head, options: ReadOptions): OpenedInput["kind"] {
  const place = { file: input.name };
  const foreign = FOREIGN_FORMATS.find(([magic]) => startsWith(input.head, magic));
  if (foreign) throw new InputError(place, `this is ${foreign[1]}`);

  if (options.inputFormat !== undefined) return kindNamed(options.inputFormat, input);
  if (startsAsEventTable(input, options)) return "table";
  const text = decodeLoosely(input.head).trimStart();
  if (text === "" && input.headIsWhole) throw new InputError(place, "the file is empty");
  const isJson = JSON_OBJECT.test(text);
  if (findFixMessage(text) >= 0 && !namesEventFields(input, options)) return "fix";
  if (isBinary(input.head)) {
    throw new InputError(place, "this is a binary file; give CSV, xlsx, JSON Lines or a FIX log, plain or gzipped");
  }
  if (/^\[\s*\{/.test(text)) {
    throw new InputError(place, "this is a JSON array; write it as JSON Lines, one object a line (jq -c '.[]')");
  }
  return isJson ? "json-lines" : "table";
}

/** Whether it has the header of an event log, or starts with an object that has an event's keys. */
export function namesEventFields(input: Head, options: ReadOptions): boolean {
  if (startsAsEventTable(input, options)) return true;
  const text = decodeLoosely(input.head).trimStart();
  return JSON_OBJECT.test(text) ? hasEventKeys(text, options) : hasHeader(input, SCORED_LOG, options);
}

function kindNamed(format: InputFormat, { name: file, head }: Head): OpenedInput["kind"] {
  if (!INPUT_FORMATS.includes(format)) {
    throw new InputError({ file }, `${quote(format)} is no input format; give one of ${INPUT_FORMATS.join(", ")}`);
  }
  if (head.length === 0) throw new InputError({ file }, "the file is empty");
  return ({ csv: "table", xlsx: "table", jsonl: "json-lines", fix: "fix" } as const)[format];
}

/** The usual case, which needs no look at the rest of the head. */
function startsAsEventTable({ name, head }: Head, options: ReadOptions): boolean {
  const firstLine = head.subarray(0, head.subarray(0, SNIFFED_BYTES).indexOf(LF) + 1);
  if (/^\s*[[{]/.test(decodeLoosely(firstLine)) || isBinary(head)) return false;
  return hasHeader({ name, head: firstLine, headIsWhole: true }, SCORED_LOG, options);
}

/** A tenth of random bytes are control characters. A stray one in a text is its row's fault, not the file's. */
function isBinary(head: Uint8Array): boolean {
  const sample = head.subarray(0, SNIFFED_BYTES);
  let controls = 0;
  for (const byte of sample) if (byte < 0x20 && !TEXT_CONTROLS.includes(byte)) controls++;
  return controls > 3 && controls > sample.length / 20;
}

function hasEventKeys(text: string, options: ReadOptions): boolean {
  const firstLine = text.split(/[\r\n]/, 1).join("");
  const keys = Array.from(firstLine.matchAll(/"([^"]{1,80})"\s*:/g), ([, key = ""]) => key);
  return new ColumnMatcher(SCORED_LOG, options).survey(keys).missing.length === 0;
}
