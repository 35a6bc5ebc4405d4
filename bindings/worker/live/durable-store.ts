import type { Store } from "./store.js";

/** What is used of a Durable Object's storage. */
export interface DurableStorage {
  list<Value>(options: {
    prefix: string;
    start?: string;
    startAfter?: string;
    limit?: number;
  }): Promise<Map<string, Value>>;
  put(key: string, value: unknown): Promise<void>;
  delete(key: string): Promise<boolean>;
  sync(): Promise<void>;
}

/** Under the size of a value on either kind of storage. */
const PIECE_BYTES = 120_000;
const PIECES_PER_READ = 64;
const SNAPSHOT = "snapshot/";
const DAYS = "day/";

const prefixOf = (day: string): string => `journal/${day}/`;
const keyAt = (prefix: string, offset: number): string => prefix + String(offset).padStart(15, "0");

/**
 * The journal and the snapshot in a Durable Object's storage, in pieces under their offsets. Writes with no `await`
 * between them are one transaction there, so nothing is ever torn.
 */
export class DurableStore implements Store {
  /** An object starts again after a few idle seconds, so a start must be short. */
  readonly verifiesWholeDay = false;
  readonly snapshotBytes = 256 * 1024;

  constructor(private readonly storage: DurableStorage) {}

  nameOf(day?: string): string {
    return `the Durable Object's ${day === undefined ? "snapshot" : `journal of ${day}`}`;
  }

  async daysFrom(day: string): Promise<string[]> {
    return [...(await this.storage.list<string>({ prefix: DAYS, start: DAYS + day })).values()];
  }

  async *read(day: string, offset: number): AsyncGenerator<Uint8Array> {
    for await (const [, piece] of this.#pieces(prefixOf(day), offset)) yield piece;
  }

  append(day: string, offset: number, bytes: Uint8Array): Promise<void> {
    const writes = this.#put(prefixOf(day), offset, bytes);
    return this.#commit(offset === 0 ? [...writes, this.storage.put(DAYS + day, day)] : writes);
  }

  async truncate(day: string, length: number): Promise<void> {
    const keys = await this.#keys(prefixOf(day), length);
    await this.#commit(keys.map((key) => this.storage.delete(key)));
  }

  async readSnapshot(): Promise<Uint8Array | undefined> {
    const pieces: Uint8Array<ArrayBuffer>[] = [];
    for await (const [, piece] of this.#pieces(SNAPSHOT, 0)) pieces.push(piece);
    return pieces.length === 0 ? undefined : new Uint8Array(await new Blob(pieces).arrayBuffer());
  }

  async writeSnapshot(bytes: Uint8Array): Promise<void> {
    const spare = await this.#keys(SNAPSHOT, bytes.length);
    await this.#commit([...spare.map((key) => this.storage.delete(key)), ...this.#put(SNAPSHOT, 0, bytes)]);
  }

  #put(prefix: string, offset: number, bytes: Uint8Array): Promise<void>[] {
    return Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, index) => {
      const start = index * PIECE_BYTES;
      return this.storage.put(keyAt(prefix, offset + start), bytes.slice(start, start + PIECE_BYTES));
    });
  }

  async #commit(writes: Promise<unknown>[]): Promise<void> {
    await Promise.all(writes);
    await this.storage.sync();
  }

  async #keys(prefix: string, offset: number): Promise<string[]> {
    const keys: string[] = [];
    for await (const [key] of this.#pieces(prefix, offset)) keys.push(key);
    return keys;
  }

  async *#pieces(prefix: string, offset: number): AsyncGenerator<[string, Uint8Array<ArrayBuffer>]> {
    let from: { start: string } | { startAfter: string } = { start: keyAt(prefix, offset) };
    for (;;) {
      const page: Map<string, Uint8Array<ArrayBuffer>> = await this.storage.list({
        prefix,
        ...from,
        limit: PIECES_PER_READ,
      });
      yield* page;
      if (page.size < PIECES_PER_READ) return;
      from = { startAfter: [...page.keys()].at(-1) as string };
    }
  }
}
