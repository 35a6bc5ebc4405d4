import { JOURNAL_HEADER, type JournalRecord, journalLine } from "../../../src/io/index.js";
import type { Position, Store } from "./store.js";

interface Batch {
  day: string;
  lines: string[];
  /** Settles with the journal's end once the batch is stored. */
  stored: Promise<Position>;
}

const encoder = new TextEncoder();

/**
 * Appends records in order. Those that arrive during one write go together in the next, so many requests share one
 * flush to disk. After a failed write every later one fails too, since each record builds on those before it.
 */
export class JournalWriter {
  /** How much has been appended since the writer was made. */
  bytes = 0;
  #seq: number;
  #day: string;
  #open: Batch | undefined;
  #last: Promise<Position>;
  /** Where the write that failed began. */
  #failed: Pick<Position, "day" | "end"> | undefined;
  #rollingBack: Promise<void> | undefined;

  constructor(
    private readonly store: Store,
    /** The end of what is surely stored. */
    public stored: Position,
  ) {
    this.#seq = stored.seq;
    this.#day = stored.day;
    this.#last = Promise.resolve(stored);
  }

  append(record: Omit<JournalRecord, "seq">, day: string): Promise<Position> {
    // A clock that is set back does not reopen an earlier day.
    if (day > this.#day) this.#day = day;
    const batch = this.#open?.day === this.#day ? this.#open : this.#startBatch();
    const line = journalLine({ seq: ++this.#seq, ...record });
    batch.lines.push(line);
    this.bytes += line.length;
    return batch.stored;
  }

  /** Settles once every record so far is stored. */
  flushed(): Promise<Position> {
    return this.#last;
  }

  /** As `flushed`, and gives the place right after the latest record: no later one joins its batch. */
  mark(): Promise<Position> {
    this.#open = undefined;
    return this.#last;
  }

  /** Waits for the writes under way, and removes what a failed one has left. */
  async rollBack(): Promise<void> {
    await this.#last.catch(() => undefined);
    const failed = this.#failed;
    if (!failed) return;
    this.#rollingBack ??= this.store.truncate(failed.day, failed.end).catch((error) => {
      this.#rollingBack = undefined;
      throw error;
    });
    await this.#rollingBack;
  }

  #startBatch(): Batch {
    const batch: Batch = { day: this.#day, lines: [], stored: this.#last.then(() => this.#write(batch)) };
    this.#last = batch.stored;
    this.#open = batch;
    return batch;
  }

  async #write(batch: Batch): Promise<Position> {
    if (this.#open === batch) this.#open = undefined;
    const { day, lines } = batch;
    const from = day === this.stored.day ? this.stored : { line: 0, end: 0 };
    const header = from.end === 0 ? [JOURNAL_HEADER] : [];
    const bytes = encoder.encode([...header, ...lines].join(""));
    await this.store.append(day, from.end, bytes).catch((error) => {
      this.#failed = { day, end: from.end };
      throw error;
    });
    const line = from.line + header.length + lines.length;
    this.stored = { seq: this.stored.seq + lines.length, day, line, end: from.end + bytes.length };
    return this.stored;
  }
}
