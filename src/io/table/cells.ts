import { InputError, LimitError, printable, quote } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { QUOTE, SPACE } from "../bytes.js";
import { decodeIfAllLegacy, decodeLoosely, decodeStrictly, decodeText, isLongerThan } from "../encoding.js";
import { fold } from "../names.js";
import type { Layout } from "../types.js";

/** Why a cell has no value: the rest of a sentence that starts with the cell's text. */
export class Unreadable {
  constructor(readonly reason: string) {}
}

export interface SplitRow {
  /** Unquoted and trimmed. */
  cells: string[];
  /** The first cell that is malformed. */
  fault?: { index: number; reason: string };
}

type Syntax = Pick<Layout, "delimiter" | "encoding">;

const DOS_END_OF_FILE = "\x1a";
const UNCLOSED = "opens a quote that is never closed; the file may be cut short";
const STRAY = 'has text after its closing quote; inside quotes, write a quote as ""';
/** Stands for bytes that the stated encoding does not have. No decoder gives a lone surrogate. */
const UNDECODABLE = "\udc00";

export function splitRow(row: Uint8Array, { delimiter, encoding }: Syntax): SplitRow {
  const text = decodeStrictly(row, encoding) ?? (encoding === undefined ? decodeIfAllLegacy(row) : undefined);
  const split = splitText(text ?? byteString(row), String.fromCharCode(delimiter));
  const { cells } = split;
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index] as string;
    if (cell !== "") cells[index] = (text === undefined ? decodeCell(cell, encoding) : cell).trim();
  }
  return split;
}

/** One character for each byte, so that each cell can be decoded on its own. */
function byteString(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 4096) {
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 4096));
  }
  return text;
}

function decodeCell(cell: string, encoding: string | undefined): string {
  if (!/[\x80-\xff]/.test(cell)) return cell;
  const bytes = new Uint8Array(cell.length).map((_, at) => cell.charCodeAt(at));
  return decodeText(bytes, encoding) ?? UNDECODABLE + decodeLoosely(bytes);
}

function splitText(text: string, delimiter: string): SplitRow {
  if (!text.includes('"')) return { cells: text.split(delimiter) };
  const split: SplitRow = { cells: [] };
  for (let start = 0; start <= text.length; ) {
    let open = start;
    while (text.charCodeAt(open) === SPACE) open++;
    const close = text.charCodeAt(open) === QUOTE ? closingQuote(text, open) : undefined;
    const next =
      close !== undefined && text[close + 1] === delimiter ? close + 1 : text.indexOf(delimiter, close ?? start);
    const end = next < 0 ? text.length : next;
    if (close === undefined) split.cells.push(text.slice(start, end));
    else if (close === end - 1 || (close < end && /^ +$/.test(text.slice(close + 1, end)))) {
      const cell = text.slice(open + 1, close);
      split.cells.push(cell.includes('"') ? cell.replaceAll('""', '"') : cell);
    } else {
      split.fault ??= { index: split.cells.length, reason: close === text.length ? UNCLOSED : STRAY };
      split.cells.push(text.slice(open, end));
    }
    start = end + 1;
  }
  return split;
}

/** The text's length if the quote is never closed. */
function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at < 0 ? text.length : at;
}

export function isBlankRow(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === "" || cell === DOS_END_OF_FILE);
}

/** A cell for each of the layout's columns; `undefined` for a blank row or a repeated header. */
export function readCells(row: Uint8Array, line: number, layout: Layout, ragged = false): string[] | undefined {
  const { cells, fault } = splitRow(row, layout);
  if (fault) throw cellError(layout, line, fault.index, `${quote(cells[fault.index])} ${fault.reason}`);
  if (isBlankRow(cells) || repeatsHeader(cells, layout)) return undefined;
  if (!ragged && cells.length !== layout.columns.length) fitToHeader(cells, line, layout);
  return cells;
}

function repeatsHeader(cells: readonly string[], { columns, headings }: Layout): boolean {
  const differs = (index: number): boolean =>
    columns[index] !== null && (cells[index] ?? "") !== (headings[index] ?? "");
  // Nearly every row has a date or a number, which is no other spelling of a heading, and this spares the folding.
  if (columns.some((_, index) => differs(index) && (cells[index] ?? "") <= "9")) return false;
  return columns.every((_, index) => !differs(index) || fold(cells[index] ?? "") === fold(headings[index] ?? ""));
}

function fitToHeader(cells: string[], line: number, layout: Layout): void {
  const width = layout.columns.length;
  const counts = `the row has ${cells.length} ${cells.length === 1 ? "cell" : "cells"} where ${width} are expected`;
  const extra = cells.find((cell, index) => index >= width && cell !== "");
  if (extra !== undefined) {
    const hint = `a cell that holds ${quote(String.fromCharCode(layout.delimiter))} must be in quotes`;
    throw new InputError({ file: layout.file, line }, `${counts}, so ${quote(extra)} has no column; ${hint}`);
  }
  if (layout.headings.some((heading, index) => index >= cells.length && heading !== "")) {
    const problem = `${counts} and ends with ${quote(cells.at(-1))}; it may be cut short`;
    throw cellError(layout, line, cells.length, problem);
  }
  while (cells.length < width) cells.push("");
}

/** Refuses what no cell that is read may hold, whatever its column. */
export function checkCell(cell: string, layout: Layout, line: number, index: number): void {
  if (isLongerThan(cell, LIMITS.cellBytes)) {
    const problem = `${quote(cell)} is longer than the limit of ${LIMITS.cellBytes} bytes for a cell`;
    throw new LimitError(placeOf(layout, line, index), problem);
  }
  if (cell.includes("\0")) throw cellError(layout, line, index, `${quote(cell)} holds a NUL byte; the file is damaged`);
  if (cell.startsWith(UNDECODABLE)) {
    throw cellError(
      layout,
      line,
      index,
      `${quote(cell.slice(1))} is not ${layout.encoding ?? "Unicode"} text; check --encoding`,
    );
  }
}

/** The value that was read from a cell, or its error. */
export function settle<Value>(
  value: Value | Unreadable,
  cell: string,
  layout: Layout,
  line: number,
  index: number,
): Value {
  if (value instanceof Unreadable) throw cellError(layout, line, index, `${quote(cell)} ${value.reason}`);
  return value;
}

export function cellError(layout: Layout, line: number, index: number, problem: string): InputError {
  return new InputError(placeOf(layout, line, index), problem);
}

function placeOf({ file, headings }: Layout, line: number, index: number) {
  return { file, line, column: printable(headings[index]?.slice(0, 80) || String(index + 1)) };
}
