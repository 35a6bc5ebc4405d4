import { MS_PER_DAY } from "../../model/days.js";
import { StringReader, unescapeString } from "./strings.js";
import type { Sheet, Workbook } from "./workbook.js";
import { type Attributes, parseInSteps, type XmlHandler } from "./xml.js";

/** A text, a number as it is stored, or a date whose UTC fields are the wall-clock time in the cell. */
export type Cell = string | { digits: string } | Date;

/** A row that has a value. Blank cells are holes. */
export interface Row {
  number: number;
  cells: (Cell | undefined)[];
}

const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
const MAX_COLUMNS = 16_384;

/** From 0, for a reference such as `AB12`. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; at < reference.length; at++) {
    const letter = (reference.charCodeAt(at) | 0x20) - 0x60;
    if (letter < 1 || letter > 26) break;
    column = column * 26 + letter;
  }
  if (column < 1 || column > MAX_COLUMNS) throw new Error(`${reference} is no cell reference`);
  return column - 1;
}

/** Turns a sheet's elements into rows. A row or a cell with no reference follows the one before it. */
class RowReader implements XmlHandler {
  /** The rows that are complete and have not been taken. */
  readonly rows: Row[] = [];
  readonly #inline = new StringReader();
  #inData = false;
  #row: Row = { number: 0, cells: [] };
  #rowIsNumbered = false;
  #column = -1;
  #cell: Attributes = {};
  #field: "value" | "formula" | undefined;
  #value = "";
  #formula: string | undefined;

  constructor(private readonly workbook: Workbook) {}

  open(name: string, attributes: () => Attributes): void {
    if (!this.#inData) this.#inData = name === "sheetData";
    else if (name === "c") this.#openCell(attributes());
    else if (name === "v") this.#field = "value";
    else if (name === "f") [this.#field, this.#formula] = ["formula", ""];
    else if (name === "row") this.#openRow(attributes());
    else this.#inline.open(name);
  }

  text(text: string): void {
    if (this.#field === "value") this.#value += text;
    else if (this.#field === "formula") this.#formula += text;
    else this.#inline.text(text);
  }

  close(name: string): void {
    if (!this.#inData) return;
    this.#field = undefined;
    if (name === "c") {
      const cell = this.#cellValue();
      if (cell !== "") this.#row.cells[this.#column] = cell;
    } else if (name === "row") {
      if (this.#row.cells.length > 0) this.rows.push(this.#row);
    } else if (name === "sheetData") this.#inData = false;
    else this.#inline.close(name);
  }

  #openRow({ r }: Attributes): void {
    this.#row = { number: this.#row.number + 1, cells: [] };
    this.#column = -1;
    this.#rowIsNumbered = false;
    if (r !== undefined) this.#numberRow(r);
  }

  #numberRow(text: string): void {
    const number = Number(text);
    if (!Number.isInteger(number) || number < this.#row.number) throw new Error(`the row ${text} is out of order`);
    this.#row.number = number;
    this.#rowIsNumbered = true;
  }

  #openCell(attributes: Attributes): void {
    const { r } = attributes;
    this.#column = r === undefined ? this.#column + 1 : columnOf(r);
    if (r !== undefined && !this.#rowIsNumbered) this.#numberRow(r.replace(/^\D+/, ""));
    this.#cell = attributes;
    this.#value = "";
    this.#formula = undefined;
  }

  #cellValue(): Cell {
    const { t: type, s: style = 0 } = this.#cell;
    const inline = this.#inline.take();
    if (inline !== "" || type === "inlineStr" || type === "str") return inline || unescapeString(this.#value);
    const value = this.#value.trim();
    // A formula that was never calculated must not pass for a blank.
    if (value === "") return this.#formula === undefined ? "" : `=${this.#formula}`;
    if (type === "s") return this.#sharedString(value);
    if (type === "b") return String(value === "1" || value === "true");
    if (type === "e" || type === "d") return value;
    const { dateStyles, date1904 } = this.workbook;
    if (!dateStyles[Number(style)]) return { digits: value };
    return new Date(DAY_ZERO[date1904 ? 1904 : 1900] + Math.round(Number(value) * MS_PER_DAY));
  }

  #sharedString(index: string): string {
    const text = this.workbook.sharedStrings[Number(index)];
    if (text === undefined) throw new Error(`it has no shared string ${index}`);
    return text;
  }
}

/** A sheet's rows that have a value, in batches of at least `batchRows` but for the last. None is empty. */
export async function* rowsOf(workbook: Workbook, { path }: Sheet, batchRows: number): AsyncGenerator<Row[]> {
  if (path === undefined) return;
  const reader = new RowReader(workbook);
  for await (const _ of parseInSteps(workbook.archive, path, reader)) {
    if (reader.rows.length >= batchRows) yield reader.rows.splice(0);
  }
  if (reader.rows.length > 0) yield reader.rows;
}
