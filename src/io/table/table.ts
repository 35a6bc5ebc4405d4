import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { columnName } from "../../model/order.js";
import { readJsonLines } from "../json-lines.js";
import { FLAG_WORDS, type Vocabulary } from "../names.js";
import { openInput } from "../open.js";
import type { ByteSource, Layout, OpenedInput, ReadOptions, TableSpec } from "../types.js";
import { cellError, checkCell, readCells, settle, Unreadable } from "./cells.js";
import { ColumnMatcher } from "./header.js";
import { ignoredNotice, planTable } from "./layout.js";
import { readDecimal, readId } from "./numbers.js";
import { readRows } from "./rows.js";
import { readDate, readTime } from "./times.js";

export { Vocabulary } from "../names.js";
export type { ColumnSpec, TableSpec } from "../types.js";
export { orRowError } from "./rows.js";

/**
 * One row of a table. A typed reader gives `undefined` for a blank cell or an absent column, and throws an
 * `InputError` for a cell that it cannot read.
 */
export class TableRow<Key extends string> {
  constructor(
    readonly line: number,
    /** Unquoted and trimmed, in the file's order. */
    readonly cells: readonly string[],
    private readonly layout: Layout<Key>,
    private readonly indexes: ReadonlyMap<Key, number>,
  ) {}

  /** Whether the file has this column. */
  has(key: Key): boolean {
    return this.indexes.has(key);
  }

  /** The column's place in the file, from 1. */
  columnNumber(key: Key): number | undefined {
    const index = this.indexes.get(key);
    return index === undefined ? undefined : index + 1;
  }

  /** The cell as written; "" if it is blank or absent. */
  text(key: Key): string {
    const index = this.indexes.get(key);
    return index === undefined ? "" : (this.cells[index] ?? "");
  }

  /** As written, but refused if a spreadsheet has rounded it to something like 1.23E+17. */
  id(key: Key): string | undefined {
    return this.#read(key, (cell) => readId(cell, this.layout.idsAsText));
  }

  /** A plain decimal with a point, its sign and all its decimals. */
  decimal(key: Key): string | undefined {
    return this.#read(key, (cell) => readDecimal(cell, this.layout.decimal));
  }

  /** A decimal that may end in a percent sign. */
  percent(key: Key): string | undefined {
    return this.#read(key, (cell) => readDecimal(cell.replace(/\s?%$/, ""), this.layout.decimal));
  }

  /** `YYYY-MM-DD` */
  date(key: Key): string | undefined {
    return this.#read(key, (cell) => readDate(cell, this.layout.dateOrder));
  }

  /** ISO 8601, with an offset only where the cell has or implies one. */
  time(key: Key): string | undefined {
    return this.#read(key, (cell) => readTime(cell, this.layout.dateOrder));
  }

  /** The vocabulary's word for the cell. */
  word<Word extends string>(key: Key, vocabulary: Vocabulary<Word>): Word | undefined {
    return this.#read(
      key,
      (cell) => vocabulary.find(cell) ?? new Unreadable(`is not one of ${vocabulary.words.join(", ")}`),
    );
  }

  /** Yes or no, in English, Hungarian or digits. */
  flag(key: Key): boolean | undefined {
    const word = this.word(key, FLAG_WORDS);
    return word && word === "true";
  }

  /** An error at this row, under the file's own heading for the column. */
  error(key: Key, problem: string): InputError {
    const index = this.indexes.get(key);
    if (index !== undefined) return cellError(this.layout, this.line, index, problem);
    return new InputError({ file: this.layout.file, line: this.line, column: columnName(key) }, problem);
  }

  #read<Value>(key: Key, read: (cell: string) => Value | Unreadable): Value | undefined {
    const cell = this.text(key);
    return cell === "" ? undefined : settle(read(cell), cell, this.layout, this.line, this.indexes.get(key) ?? 0);
  }
}

export type TableBatch<Key extends string> = (TableRow<Key> | InputError)[];

/**
 * Streams a CSV, xlsx or JSON Lines table in batches. A row that cannot be split into its cells is yielded as its
 * error, and reading goes on. A fault of the whole file, or a `LimitError`, is thrown.
 */
export async function* readTable<Key extends string>(
  source: ByteSource,
  name: string,
  spec: TableSpec<Key>,
  options: ReadOptions = {},
): AsyncGenerator<TableBatch<Key>> {
  yield* readOpenedTable(await openInput(source, name, options, undefined, spec), spec, options);
}

/** As `readTable`, for a caller that has looked at the head. It closes the input. */
export async function* readOpenedTable<Key extends string>(
  input: OpenedInput,
  spec: TableSpec<Key>,
  options: ReadOptions,
): AsyncGenerator<TableBatch<Key>> {
  try {
    const matcher = new ColumnMatcher(spec, options);
    if (input.kind === "fix") throw new InputError({ file: input.name }, `this is a FIX log, not ${spec.subject}`);
    if (input.kind === "json-lines") return yield* readJsonLines(input, matcher, options, rowMaker);

    const { layout, ignored } = planTable(input, matcher, options);
    if (ignored.length > 0) options.onNotice?.(`${input.name}: ${ignoredNotice(ignored)}`);
    const makeRow = rowMaker(layout);
    yield* readRows(input.chunks, layout, (bytes, line) => {
      const cells = readCells(bytes, line, layout, spec.ragged);
      return cells && makeRow(cells, line, isPlain(bytes, layout));
    });
  } finally {
    await input.close();
  }
}

/** Whether a row is too short and too clean for any of its cells to need a check of its own. */
function isPlain(row: Uint8Array, { encoding }: Layout): boolean {
  return row.length * 3 <= LIMITS.cellBytes && encoding === undefined && !row.includes(0);
}

function rowMaker<Key extends string>(layout: Layout<Key>) {
  const indexes = new Map(layout.columns.flatMap((key, index) => (key === null ? [] : [[key, index] as const])));
  return (cells: string[], line: number, isChecked = false): TableRow<Key> => {
    if (!isChecked) for (const index of indexes.values()) checkCell(cells[index] ?? "", layout, line, index);
    return new TableRow(line, cells, layout, indexes);
  };
}
