import { InputError, quote } from "../model/errors.js";
import { bomLength, cellEncoding, decodeText } from "./encoding.js";
import type { ColumnMatcher } from "./table/header.js";
import { checkWidth, ignoredNotice } from "./table/layout.js";
import { numberAsCell } from "./table/numbers.js";
import { readRows } from "./table/rows.js";
import type { Layout, OpenedInput, ReadOptions } from "./types.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const REMEMBERED_LAYOUTS = 256;
const REPORTED_KEYS = 100;

/** Reads each line's object as a row whose header is its keys. `readerFor` is asked once for a set of keys. */
export function readJsonLines<Key extends string, Row>(
  input: OpenedInput,
  matcher: ColumnMatcher<Key>,
  options: ReadOptions,
  readerFor: (layout: Layout<Key>) => (cells: string[], line: number) => Row | undefined,
): AsyncGenerator<(Row | InputError)[]> {
  const file = input.name;
  const start = { file, delimiter: undefined, dataOffset: bomLength(input.head), dataLine: 1 };
  const encoding = cellEncoding(input.head, options.encoding, file);
  const { decimal = "canonical", dateOrder, idsAsText = false } = options;
  const readers = new Map<string, { columns: (Key | null)[]; read: ReturnType<typeof readerFor> }>();
  const reported = new Set<string>();

  function plan(headings: string[], line: number) {
    checkWidth(headings, file, line);
    const columns = matcher.assign(headings, file, line);
    for (const [index, key] of headings.entries()) {
      if (columns[index] !== null || matcher.isIgnoredOnPurpose(key) || reported.has(key)) continue;
      if (reported.size === REPORTED_KEYS) break;
      reported.add(key);
      options.onNotice?.(`${file}: ${ignoredNotice([key])}`);
    }
    const layout = { ...start, delimiter: 0x2c, encoding, decimal, dateOrder, idsAsText, columns, headings } as const;
    return { columns, read: readerFor(layout) };
  }

  return readRows(input.chunks, start, (bytes, line) => {
    const text = decodeText(bytes, encoding)?.trim();
    if (text === "") return undefined;
    const record = parseObject(text, options);
    if (!record) throw new InputError({ file, line }, `${quote(text ?? "the line")} is not one whole JSON object`);
    const headings = Object.keys(record);
    const signature = JSON.stringify(headings);
    if (readers.size === REMEMBERED_LAYOUTS) readers.clear();
    const reader = readers.get(signature) ?? plan(headings, line);
    readers.set(signature, reader);
    const cells = Object.values(record).map((value, index) => {
      if (value === null || reader.columns[index] === null) return "";
      if (typeof value !== "object") return String(value).trim();
      if (matcher.spec.columns[reader.columns[index] as Key].kind === "list" && Array.isArray(value))
        return value.join();
      throw new InputError({ file, line, column: quote(headings[index]) }, `${quote(value)} is not a text or a number`);
    });
    return reader.read(cells, line);
  });
}

/** Numbers come back as their own digits: `JSON.parse` alone would round a long id or price. */
function parseObject(text: string | undefined, options: ReadOptions): object | undefined {
  if (!text?.startsWith("{")) return undefined;
  try {
    const record: object = JSON.parse(text);
    if (!Object.values(record).some((value) => typeof value === "number")) return record;
    const asText = (token: string) => (token.startsWith('"') ? token : `"${numberAsCell(token, options)}"`);
    return JSON.parse(text.replace(STRING_OR_NUMBER, asText));
  } catch {
    return undefined;
  }
}
