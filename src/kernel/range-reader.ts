import { LIMITS } from "../model/limits.js";
import type { TableReader } from "./table-reader.js";

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
/** Enough to finish nearly any row that starts in a range. */
const OVERHANG_BYTES = 4096;

/** A file that can be read at any offset. */
export interface RandomAccess {
  size: number;
  /** Fills all of `into`. */
  read(into: Uint8Array, position: number): void;
}

/**
 * Reads the rows of a file that start in a range of bytes, straight from the file into the kernel's memory.
 * Ranges can be read in any order, and by any thread.
 */
export class RangeReader {
  /** The file offset of the buffer's first byte, and of the end of what it holds. */
  #base = 0;
  #loaded = 0;

  constructor(
    readonly table: TableReader,
    private readonly file: RandomAccess,
  ) {}

  #addressOf(offset: number): number {
    return this.table.buffer.start + offset - this.#base;
  }

  #loadTo(offset: number): void {
    const end = Math.min(offset, this.file.size);
    this.file.read(
      this.table.intake.kernel.bytes.subarray(this.#addressOf(this.#loaded), this.#addressOf(end)),
      this.#loaded,
    );
    this.#loaded = end;
  }

  /** `start` is where a row starts. It gives where the first row from `stop` on starts. */
  read(start: number, stop: number, onBatch: () => void): number {
    this.#base = this.#loaded = start;
    this.#loadTo(stop + OVERHANG_BYTES);
    return this.#readFrom(start, stop, onBatch);
  }

  /**
   * Takes the first line from `from` on for a row. It is none if its line break is inside quotes, which only the
   * end of the range before can tell.
   */
  guess(from: number, stop: number, onBatch: () => void): { start: number; end: number } {
    this.#base = this.#loaded = from - 1;
    this.#loadTo(stop + OVERHANG_BYTES);
    const bytes = this.table.intake.kernel.bytes.subarray(this.#addressOf(this.#base), this.#addressOf(this.#loaded));
    const lineEnd = bytes.findIndex(
      (byte, at) => byte === LINE_FEED || (byte === RETURN && bytes[at + 1] !== LINE_FEED),
    );
    const start = lineEnd < 0 ? stop : from + lineEnd;
    return { start, end: this.#readFrom(start, stop, onBatch) };
  }

  #readFrom(start: number, stop: number, onBatch: () => void): number {
    const { table } = this;
    let at = this.#addressOf(start);
    while (at < this.#addressOf(stop)) {
      const isLast = this.#loaded === this.file.size;
      const next = table.readBatch(
        at,
        this.#addressOf(stop),
        table.buffer.usableEnd(this.#addressOf(this.#loaded), isLast),
      );
      if (next !== at) onBatch();
      else if (!isLast) this.#loadTo(stop + LIMITS.rowBytes + OVERHANG_BYTES);
      else {
        table.refuseRemains(table.intake.kernel.bytes.subarray(at, this.#addressOf(this.#loaded)));
        return this.file.size;
      }
      at = next;
    }
    return at - this.#addressOf(0);
  }
}
