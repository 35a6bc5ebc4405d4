import { InputError, quote } from "../model/errors.js";
import { bomLength, cellEncoding, decodeText } from "./encoding.js";
import type { ColumnMatcher } from "./table/header.js";
import { checkWidth, ignoredNotice } from "./table/layout.js";
import { numberAsCell } from "./table/numbers.js";
import { readRows } from "./table/rows.js";
import type { Layout, OpenedInput, ReadOptions } from "./types.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const COMMA = 0x2c;
const REMEMBERED_LAYOUTS = 256;
const REPORTED_KEYS = 100;

type RowReader<Row> = (cells: string[], line: number) => Row | undefined;

/** Reads each line's object as a row whose header is its keys. `readerFor` is asked once for a list of keys. */
export class JsonLineReader<Key extends string, Row> {
  /** What the layouts of all lines have in common. It has no columns. */
  readonly layout: Layout<Key>;
  readonly #readers = new Map<string, { columns: (Key | null)[]; read: RowReader<Row> }>();
  readonly #reported = new Set<string>();

  constructor(
    { name: file, head }: Pick<OpenedInput, "name" | "head">,
    private readonly matcher: ColumnMatcher<Key>,
    private readonly options: ReadOptions,
    private readonly readerFor: (layout: Layout<Key>) => RowReader<Row>,
  ) {
    const { decimal = "canonical", dateOrder, idsAsText = false } = options;
    const encoding = cellEncoding(head, options.encoding, file);
    const start = { file, delimiter: COMMA, dataOffset: bomLength(head), dataLine: 1 };
    this.layout = { ...start, encoding, decimal, dateOrder, idsAsText, columns: [], headings: [] };
  }

  /** How many ignored keys have had their notice. */
  get reportedKeys(): number {
    return this.#reported.size;
  }

  /** Whether a line in which this key is ignored would get a notice. */
  wouldReport(key: string): boolean {
    return this.#reported.size < REPORTED_KEYS && !this.#reported.has(key) && !this.matcher.isIgnoredOnPurpose(key);
  }

  /** Throws an `InputError` if no line can have these keys. */
  layoutOf(headings: string[], line: number): Layout<Key> {
    checkWidth(headings, this.layout.file, line);
    return { ...this.layout, columns: this.matcher.assign(headings, this.layout.file, line), headings };
  }

  readAll(chunks: OpenedInput["chunks"]): AsyncGenerator<(Row | InputError)[]> {
    return readRows(chunks, { ...this.layout, delimiter: undefined }, (bytes, line) => this.read(bytes, line));
  }

  /** One line without its line end; `undefined` for a blank one. */
  read(bytes: Uint8Array, line: number): Row | undefined {
    const { file, encoding } = this.layout;
    const text = decodeText(bytes, encoding)?.trim();
    if (text === "") return undefined;
    const record = parseObject(text, this.options);
    if (!record) throw new InputError({ file, line }, `${quote(text ?? "the line")} is not one whole JSON object`);
    const headings = Object.keys(record);
    const { columns, read } = this.#readerOf(headings, line);
    const cells = Object.values(record).map((value, index) => {
      const column = columns[index];
      if (value === null || !column) return "";
      if (typeof value !== "object") return String(value).trim();
      if (this.matcher.spec.columns[column].kind === "list" && Array.isArray(value)) return value.join();
      throw new InputError({ file, line, column: quote(headings[index]) }, `${quote(value)} is not a text or a number`);
    });
    return read(cells, line);
  }

  #readerOf(headings: string[], line: number) {
    const signature = JSON.stringify(headings);
    const known = this.#readers.get(signature);
    if (known) return known;
    const layout = this.layoutOf(headings, line);
    for (const [index, key] of headings.entries()) {
      if (layout.columns[index] !== null || !this.wouldReport(key)) continue;
      this.#reported.add(key);
      this.options.onNotice?.(`${layout.file}: ${ignoredNotice([key])}`);
    }
    const reader = { columns: layout.columns, read: this.readerFor(layout) };
    if (this.#readers.size === REMEMBERED_LAYOUTS) this.#readers.clear();
    this.#readers.set(signature, reader);
    return reader;
  }
}

export function readJsonLines<Key extends string, Row>(
  input: OpenedInput,
  matcher: ColumnMatcher<Key>,
  options: ReadOptions,
  readerFor: (layout: Layout<Key>) => RowReader<Row>,
): AsyncGenerator<(Row | InputError)[]> {
  return new JsonLineReader(input, matcher, options, readerFor).readAll(input.chunks);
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
