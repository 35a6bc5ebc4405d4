/**
 * Where a history is kept. Each run adds one revision, which is a set of text files that never change. In Node,
 * `historyFolder(path)` gives a store.
 */
export interface HistoryStore {
  /** What errors call it. */
  readonly name: string;
  /** The number of the latest revision, or 0 if there is none. */
  latest(): Promise<number>;
  /** `undefined` if there is no such file. */
  read(file: StoredFile): Promise<string | undefined>;
  /** Adds all the files or none. It adds none, and gives false, unless the latest revision is the one before. */
  commit(revision: number, files: Iterable<readonly [name: string, text: string]>): Promise<boolean>;
  /** For files that the latest revision has replaced. To leave them is no error. */
  remove(files: readonly StoredFile[]): Promise<void>;
}

export interface StoredFile {
  revision: number;
  name: string;
}
