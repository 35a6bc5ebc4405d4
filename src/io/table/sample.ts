import { LF } from "../bytes.js";
import { decodeIfAllLegacy, decodeStrictly } from "../encoding.js";
import type { ColumnSpec } from "../types.js";
import { splitRow } from "./cells.js";
import type { Head, Syntax } from "./header.js";
import { markShownBy } from "./numbers.js";
import { headRows } from "./rows.js";
import { orderShownBy } from "./times.js";

/** What a column's cells can tell. `unnamed` is one with no heading, of which it matters whether it is empty. */
export type SampledKind = ColumnSpec["kind"] | "unnamed";

/** A longer string is allocated outside the young heap, which costs more than reading it. */
const PIECE_BYTES = 32 * 1024;
const ABOVE_TWELVE = "(?:1[3-9]|[2-9]\\d)";
const encoder = new TextEncoder();

/** What the whole, well-formed rows of a table's head show of how it is written. */
export class Sample {
  readonly marks = new Set<"point" | "comma">();
  readonly dateOrders = new Set<"dmy" | "mdy">();
  /** The indexes of the unnamed columns that have a value. */
  readonly filled = new Set<number>();
  /** Whether the rows are valid in the stated encoding, or with none in UTF-8. */
  isDecodable = true;

  constructor(
    input: Head,
    private readonly syntax: Syntax,
    private readonly kinds: readonly SampledKind[],
  ) {
    const { head, headIsWhole } = input;
    const end = headIsWhole ? head.length : head.lastIndexOf(LF) + 1;
    let start = syntax.dataOffset;
    while (start < end) {
      const stop = head.indexOf(LF, start + PIECE_BYTES) + 1 || end;
      if (!this.#skim(head.subarray(start, stop))) break;
      start = stop;
    }
    if (start < end) this.isDecodable &&= decodeStrictly(head.subarray(start, end), syntax.encoding) !== undefined;
    let last: Uint8Array | undefined;
    for (const { bytes } of headRows(head, { ...syntax, dataOffset: start })) {
      if (last) this.#add(last, syntax);
      last = bytes;
    }
    if (last && headIsWhole) this.#add(last, syntax);
  }

  /**
   * A run may have hundreds of files, and few rows tell anything new. So one regular expression passes over the
   * others. It gives false where a line may not be a row, or the cells need decoding one by one.
   */
  #skim(piece: Uint8Array): boolean {
    const { encoding } = this.syntax;
    const strict = decodeStrictly(piece, encoding);
    this.isDecodable &&= strict !== undefined;
    const text = strict ?? (encoding === undefined ? decodeIfAllLegacy(piece) : undefined);
    if (text === undefined) return false;
    const hasQuotes = text.includes('"');
    const line = /[^\r\n]*/y;
    let dullRows = this.#dullRows(hasQuotes);
    for (let at = 0; at < text.length; ) {
      dullRows.lastIndex = at;
      dullRows.test(text);
      line.lastIndex = dullRows.lastIndex;
      const [row = ""] = line.exec(text) ?? [];
      const known = this.#known;
      if (!this.#add(encoder.encode(row), { ...this.syntax, encoding: "utf-8" })) return false;
      if (this.#known > known) dullRows = this.#dullRows(hasQuotes);
      at = line.lastIndex + 1;
    }
    return true;
  }

  get #known(): number {
    return this.marks.size + this.dateOrders.size + this.filled.size;
  }

  /** False for a malformed row. */
  #add(row: Uint8Array, syntax: Syntax): boolean {
    const { cells, fault } = splitRow(row, syntax);
    if (fault || cells.length < this.kinds.length) return !fault;
    for (const [index, kind] of this.kinds.entries()) {
      const cell = cells[index] as string;
      const mark = kind === "decimal" && markShownBy(cell);
      const order = kind === "date" && orderShownBy(cell);
      if (mark) this.marks.add(mark);
      if (order) this.dateOrders.add(order);
      if (kind === "unnamed" && cell !== "") this.filled.add(index);
    }
    return true;
  }

  /** Matches a run of lines that are whole rows and cannot add to what is known. */
  #dullRows(hasQuotes: boolean): RegExp {
    const delimiter = `\\x${this.syntax.delimiter.toString(16).padStart(2, "0")}`;
    const cell = (kind: SampledKind, index: number): string => {
      const bare = this.#dullCell(kind, index, `${delimiter}"\\r\\n`);
      return hasQuotes ? `(?:"${this.#dullCell(kind, index, '"\\r\\n')}"|${bare})` : bare;
    };
    const lastTelling = this.kinds.findLastIndex((kind) => kind !== undefined);
    const cells = this.kinds.slice(0, Math.max(1, lastTelling + 1)).map(cell);
    const rest = hasQuotes ? `(?:${delimiter}${cell(undefined, 0)})*` : `(?:${delimiter}[^\\r\\n]*)?`;
    return new RegExp(`(?:${cells.join(delimiter)}${rest}\\r?\\n)*`, "y");
  }

  /** `ends` are the characters that the cell cannot hold. */
  #dullCell(kind: SampledKind, index: number, ends: string): string {
    if (kind === "unnamed" && !this.filled.has(index)) return "";
    if (kind === "decimal") {
      // With one mark, a number shows either that mark or nothing. 1.500 shows nothing.
      const unmarked = `[^.,${ends}]*`;
      const known = Array.from(this.marks, (mark) => (mark === "point" ? "." : ",")).join("");
      return `(?:${unmarked}(?:(?![${ends}])[${known}]${unmarked})?|[1-9]\\d{0,2}(?![${ends}])[.,]\\d{3})`;
    }
    if (kind !== "date") return `[^${ends}]*`;
    const dayFirst = this.dateOrders.has("dmy") ? "" : `(?!\\s*${ABOVE_TWELVE}[/-])`;
    const monthFirst = this.dateOrders.has("mdy") ? "" : `(?!\\s*\\d\\d?[/-]${ABOVE_TWELVE})`;
    return `${dayFirst}${monthFirst}[^${ends}]*`;
  }
}
