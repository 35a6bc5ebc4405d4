import { LIMITS } from "../../model/limits.js";
import type { BatchReader } from "./batch-reader.js";

/** Enough to finish nearly any record that starts in a range. */
const OVERHANG_BYTES = 4096;

/** A file that can be read at any offset. */
export interface RandomAccess {
  size: number;
  /** Fills all of `into`. */
  read(into: Uint8Array, position: number): void;
}

/**
 * Reads the records of a file that start in a range of bytes, straight from the file into the kernel's memory.
 * Ranges can be read in any order, and by any thread.
 */
export class RangeReader {
  /** The file offset of the buffer's first byte, and of the end of what it holds. */
  #base = 0;
  #loaded = 0;

  /** `readBatch` is for a caller that takes the records another way than batch by batch. */
  constructor(
    readonly records: BatchReader,
    private readonly file: RandomAccess,
    private readonly readBatch: BatchReader["readBatch"] = records.readBatch.bind(records),
  ) {}

  #addressOf(offset: number): number {
    return this.records.buffer.start + offset - this.#base;
  }

  #loadTo(offset: number): void {
    const end = Math.min(offset, this.file.size);
    this.file.read(
      this.records.encoder.kernel.bytes.subarray(this.#addressOf(this.#loaded), this.#addressOf(end)),
      this.#loaded,
    );
    this.#loaded = end;
  }

  /** `start` is where a record starts. It gives where the first record from `stop` on starts. */
  read(start: number, stop: number, onBatch?: () => void): number {
    this.#base = this.#loaded = start;
    this.#loadTo(stop + OVERHANG_BYTES);
    return this.#readFrom(start, stop, onBatch);
  }

  /** As `read`, from what seems to be the first record from `from` on. Only the end of the range before can confirm it. */
  guess(from: number, stop: number, onBatch?: () => void): { start: number; end: number } {
    this.#base = this.#loaded = Math.max(from - 1, 0);
    this.#loadTo(stop + OVERHANG_BYTES);
    const start = this.records.guessStart(this.#addressOf(from), this.#addressOf(this.#loaded)) - this.#addressOf(0);
    this.records.line = 0;
    return { start, end: this.#readFrom(start, stop, onBatch) };
  }

  #readFrom(start: number, stop: number, onBatch?: () => void): number {
    const { records } = this;
    let at = this.#addressOf(start);
    while (at < this.#addressOf(stop)) {
      const isLast = this.#loaded === this.file.size;
      const next = this.readBatch(
        at,
        this.#addressOf(stop),
        records.buffer.usableEnd(this.#addressOf(this.#loaded), isLast),
        isLast,
      );
      if (next !== at) onBatch?.();
      else if (!isLast) this.#loadTo(stop + LIMITS.rowBytes + OVERHANG_BYTES);
      else {
        records.refuseRemains(records.encoder.kernel.bytes.subarray(at, this.#addressOf(this.#loaded)));
        return this.file.size;
      }
      at = next;
    }
    return at - this.#addressOf(0);
  }
}
