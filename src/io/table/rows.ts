import { InputError, LimitError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { type Chunks, CR, LF, QUOTE, SPACE } from "../bytes.js";

const AT_CELL_START = 0;
const IN_TEXT = 1;
const IN_QUOTES = 2;
const AFTER_QUOTE = 3;

/** One row without its line end. `bytes` is valid until the next row is asked for. */
export interface RawRow {
  bytes: Uint8Array;
  line: number;
  offset: number;
}

/** Where rows start. With no delimiter, each line is a row and quotes mean nothing. */
export interface RowStart {
  file: string;
  delimiter: number | undefined;
  dataOffset: number;
  dataLine: number;
}

export function rowTooLong({ file }: { file: string }, line: number): LimitError {
  const problem = `the row is longer than the limit of ${LIMITS.rowBytes} bytes; look for a quote that is never closed`;
  return new LimitError({ file, line }, problem);
}

/** Cuts bytes into rows at the line ends outside quotes, wherever the chunks themselves are cut. */
class RowScanner {
  #state = AT_CELL_START;
  #previousByte = 0;
  #chunkOffset = 0;
  #line: number;
  #rowLine: number;
  #rowOffset: number;
  #carry = new Uint8Array(0);
  #carried = 0;

  constructor(private readonly start: RowStart) {
    this.#line = this.#rowLine = start.dataLine;
    this.#rowOffset = start.dataOffset;
  }

  /** The rows that end in this chunk. Chunks are given from the input's first byte on. */
  *rows(chunk: Uint8Array): Generator<RawRow> {
    let at = Math.max(0, this.#rowOffset - this.#chunkOffset);
    while (at < chunk.length) {
      if (this.#state !== IN_QUOTES && this.#previousByte === CR && chunk[at] === LF) {
        this.#previousByte = LF;
        this.#rowOffset++;
        at++;
        continue;
      }
      const end = this.#findRowEnd(chunk, at);
      const bytes = chunk.subarray(at, end);
      if (this.#carried + bytes.length > LIMITS.rowBytes) throw rowTooLong(this.start, this.#rowLine);
      if (end === chunk.length || this.#carried > 0) this.#keep(bytes);
      if (end === chunk.length) break;
      yield this.#row(bytes);
      at = end + 1;
      this.#rowLine = ++this.#line;
      this.#rowOffset = this.#chunkOffset + at;
    }
    this.#chunkOffset += chunk.length;
  }

  /** The last row, if it has no line end. */
  *end(): Generator<RawRow> {
    if (this.#carried > 0) yield this.#row(this.#carry);
  }

  #row(uncarried: Uint8Array): RawRow {
    const bytes = this.#carried > 0 ? this.#carry.subarray(0, this.#carried) : uncarried;
    this.#carried = 0;
    return { bytes, line: this.#rowLine, offset: this.#rowOffset };
  }

  #keep(bytes: Uint8Array): void {
    const size = this.#carried + bytes.length;
    if (size > this.#carry.length) {
      const larger = new Uint8Array(size * 2);
      larger.set(this.#carry);
      this.#carry = larger;
    }
    this.#carry.set(bytes, this.#carried);
    this.#carried = size;
  }

  #findRowEnd(chunk: Uint8Array, from: number): number {
    const delimiter = this.start.delimiter ?? -1;
    const quote = delimiter < 0 ? -1 : QUOTE;
    // In the command's bundle, each use of an imported constant is a call. Most bytes meet only this one.
    const lastSpecial = QUOTE;
    let state = this.#state;
    let previous = this.#previousByte;
    let at = from;
    for (; at < chunk.length; at++) {
      const byte = chunk[at] as number;
      if (state === IN_QUOTES) {
        if (byte === QUOTE) state = AFTER_QUOTE;
        else if (byte === CR || (byte === LF && previous !== CR)) this.#line++;
      } else if (byte === delimiter) state = AT_CELL_START;
      else if (byte > lastSpecial) state = IN_TEXT;
      else if (byte === LF || byte === CR) break;
      else if (byte === quote && state !== IN_TEXT) state = IN_QUOTES;
      else if (byte !== SPACE || state !== AT_CELL_START) state = IN_TEXT;
      previous = byte;
    }
    this.#state = at < chunk.length ? AT_CELL_START : state;
    this.#previousByte = chunk[at] ?? previous;
    return at;
  }
}

/** The rows of an input's head. The last one is cut short unless the head is the whole input. */
export function* headRows(head: Uint8Array, start: RowStart): Generator<RawRow> {
  const scanner = new RowScanner(start);
  yield* scanner.rows(head);
  yield* scanner.end();
}

/** Small batches die young, which keeps the heap small and the collector quick. */
const BATCH_ROWS = 256;

/** Reads each row, in batches. An unreadable row becomes its error; a `LimitError` comes after the rows before it. */
export async function* readRows<Row>(
  chunks: Chunks,
  start: RowStart,
  read: (bytes: Uint8Array, line: number) => Row | undefined,
): AsyncGenerator<(Row | InputError)[]> {
  const scanner = new RowScanner(start);
  for await (const chunk of chunks) yield* batchesOf(scanner.rows(chunk), read);
  yield* batchesOf(scanner.end(), read);
}

function* batchesOf<Row>(
  rows: Iterable<RawRow>,
  read: (bytes: Uint8Array, line: number) => Row | undefined,
): Generator<(Row | InputError)[]> {
  let batch: (Row | InputError)[] = [];
  try {
    for (const { bytes, line } of rows) {
      const row = bytes.length > 0 ? orRowError(() => read(bytes, line)) : undefined;
      if (row === undefined || batch.push(row) < BATCH_ROWS) continue;
      yield batch;
      batch = [];
    }
  } catch (error) {
    if (batch.length > 0) yield batch;
    throw error;
  }
  if (batch.length > 0) yield batch;
}

/** The result, or the error if it is one that spoils only its own row. */
export function orRowError<Result>(read: () => Result): Result | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError && !(error instanceof LimitError)) return error;
    throw error;
  }
}
