/** Where a live gate keeps its journal, one for each day, and its latest snapshot. Each write is durable when it returns. */
export interface Store {
  /** Whether a start verifies a day's journal from its beginning, and not only from the snapshot on. */
  readonly verifiesWholeDay: boolean;
  /** The fewest bytes of journal between two snapshots. */
  readonly snapshotBytes: number;
  /** What errors call a day's journal, or with no day the snapshot. */
  nameOf(day?: string): string;
  /** The days that have a journal, from this one on, in order. */
  daysFrom(day: string): Promise<string[]>;
  /** `offset` is 0, or where an `append` ended. */
  read(day: string, offset: number): AsyncIterable<Uint8Array>;
  /** `offset` is the journal's present length. */
  append(day: string, offset: number, bytes: Uint8Array): Promise<void>;
  truncate(day: string, length: number): Promise<void>;
  readSnapshot(): Promise<Uint8Array | undefined>;
  /** Replaces the earlier one whole, or not at all. */
  writeSnapshot(bytes: Uint8Array): Promise<void>;
}

/** The end of the journal. Before the first record, `day` is "". */
export interface Position {
  seq: number;
  day: string;
  line: number;
  end: number;
}

export const START: Position = { seq: 0, day: "", line: 0, end: 0 };
