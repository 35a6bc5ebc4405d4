import type { EventLogPlan } from "../../io/types.js";
import type { EventEncoder } from "./event-encoder.js";
import type { InputBuffer } from "./input-buffer.js";
import type { Names } from "./names.js";
import { BATCH } from "./records.js";

/** Has the kernel read one file into batches of records: the rows of a table, or FIX messages. Places are addresses. */
export abstract class BatchReader {
  abstract readonly recordBytes: number;
  readonly #line: number;

  constructor(
    readonly encoder: EventEncoder,
    readonly buffer: InputBuffer,
  ) {
    this.#line = encoder.kernel.calls.BATCH.value + BATCH.line;
  }

  /** Each kind of name that its records hold the ids of. */
  get names(): Names[] {
    return [this.encoder.members, this.encoder.instruments];
  }

  /** The line of the next record. */
  get line(): number {
    return this.encoder.kernel.u32(this.#line);
  }

  set line(line: number) {
    this.encoder.kernel.setU32(this.#line, line);
  }

  /** Whether one account can differ from another: only if the user has listed or mapped any. */
  protected accountsMatter(values: EventLogPlan["values"]): boolean {
    return this.encoder.writer.codes.classes.accounts.size > 0 || values.account !== undefined;
  }

  /** Makes a batch of records that start before `stop`, and gives where to go on. */
  abstract readBatch(from: number, stop: number, to: number, isLast: boolean): number;

  /** Where the first record from `from` on seems to start, or `to`. The byte before `from` can be read. */
  abstract guessStart(from: number, to: number): number;

  /** For what is left unread at the end of the file. */
  abstract refuseRemains(remains: Uint8Array): void;

  /** For a batch of another instance, whose lines count from 0. It takes a table of ids for each of `names`. */
  abstract translateBatch(tables: readonly number[]): void;

  abstract applyBatch(): void;
}
