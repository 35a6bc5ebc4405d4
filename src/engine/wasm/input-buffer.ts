import { CR, LF } from "../../io/bytes.js";
import { SIZES } from "./constants.js";
import type { Kernel } from "./instance.js";

const PIECE_BYTES = 256 * 1024;
/** An unfinished row is scanned again with what follows, so tiny chunks are gathered first. */
const MIN_NEW_BYTES = 32 * 1024;
/** Vector loads reach a little before and behind the bytes. */
const MARGIN_BYTES = 128;

/** Reads the whole rows or messages of `from` to `to`, and gives the address of the first byte that it left. */
export type Consume = (from: number, to: number, isLast: boolean) => number | Promise<number>;

/** The one region of a kernel's memory that a file's bytes pass through. */
export class InputBuffer {
  readonly start: number;

  constructor(private readonly kernel: Kernel) {
    this.start = kernel.calls.reserve(SIZES.INPUT_BYTES + 2 * MARGIN_BYTES) + MARGIN_BYTES;
  }

  /**
   * Where reading may go up to. A last line gets its missing line end. Before that, a final CR is held back, since
   * an LF may follow.
   */
  usableEnd(end: number, isLast: boolean): number {
    const { bytes } = this.kernel;
    if (end === this.start) return end;
    if (!isLast) return bytes[end - 1] === CR ? end - 1 : end;
    if (bytes[end - 1] === LF) return end;
    bytes[end] = LF;
    return end + 1;
  }

  /** Gives what is left unread at the end. */
  async stream(chunks: AsyncIterable<Uint8Array>, skipBytes: number, consume: Consume): Promise<Uint8Array> {
    let end = this.start;
    let newBytes = 0;
    for await (const chunk of chunks) {
      for (let at = Math.min(skipBytes, chunk.length); at < chunk.length; at += PIECE_BYTES) {
        const piece = chunk.subarray(at, at + PIECE_BYTES);
        this.kernel.bytes.set(piece, end);
        end += piece.length;
        newBytes += piece.length;
        if (newBytes < MIN_NEW_BYTES) continue;
        const left = await consume(this.start, this.usableEnd(end, false), false);
        this.kernel.bytes.copyWithin(this.start, left, end);
        end -= left - this.start;
        newBytes = 0;
      }
      skipBytes = Math.max(0, skipBytes - chunk.length);
    }
    const left = await consume(this.start, this.usableEnd(end, true), true);
    return this.kernel.bytes.slice(left, end);
  }
}
