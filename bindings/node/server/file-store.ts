import { constants, createReadStream, fstatSync } from "node:fs";
import { type FileHandle, mkdir, open, readdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Store } from "../../worker/live/store.js";
import { MIB } from "../../worker/settings.js";
import { errorCode } from "../cli/exit.js";
import { lockFolder } from "./lock.js";

const JOURNAL_NAME = /^journal-(\d{4}-\d\d-\d\d)\.jsonl$/;
/** Orders and limits are the member's own business. */
const [FOLDER_MODE, FILE_MODE] = [0o700, 0o600];
/** Where the system has it, a write returns once it is on disk, which spares a second call. */
const SYNCED_WRITES = constants.O_DSYNC ?? 0;

async function withFile(path: string, flags: string, use: (file: FileHandle) => Promise<void>): Promise<void> {
  const file = await open(path, flags, FILE_MODE);
  try {
    await use(file);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** The journal and the snapshot as files of one folder, which one server at a time may use. */
export class FileStore implements Store {
  readonly verifiesWholeDay = true;
  readonly snapshotBytes = 32 * MIB;
  #journal: { day: string; file: FileHandle } | undefined;

  private constructor(
    private readonly folder: string,
    private readonly unlock: () => Promise<void>,
    private readonly writeSeconds: { observe(seconds: number): void },
  ) {}

  static async open(folder: string, writeSeconds: FileStore["writeSeconds"]): Promise<FileStore> {
    await mkdir(folder, { recursive: true, mode: FOLDER_MODE });
    return new FileStore(folder, await lockFolder(folder), writeSeconds);
  }

  nameOf(day?: string): string {
    return join(this.folder, day === undefined ? "snapshot.jsonl" : `journal-${day}.jsonl`);
  }

  async daysFrom(first: string): Promise<string[]> {
    const days = (await readdir(this.folder)).flatMap((name) => JOURNAL_NAME.exec(name)?.[1] ?? []);
    return days.filter((day) => day >= first).sort();
  }

  read(day: string, offset: number): AsyncIterable<Uint8Array> {
    return createReadStream(this.nameOf(day), { start: offset, highWaterMark: MIB });
  }

  async append(day: string, offset: number, bytes: Uint8Array): Promise<void> {
    const file = this.#journal?.day === day ? this.#journal.file : await this.#openJournal(day, offset);
    const startedAt = performance.now();
    for (let done = 0; done < bytes.length; ) done += (await file.write(bytes, done)).bytesWritten;
    if (SYNCED_WRITES === 0) await file.datasync();
    this.writeSeconds.observe((performance.now() - startedAt) / 1000);
    // Writing to a file that has been deleted or cut succeeds, and stores nothing that a start could read.
    const { nlink, size } = fstatSync(file.fd);
    if (nlink === 0 || size !== offset + bytes.length) throw new Error(`${this.nameOf(day)} was changed from outside`);
  }

  async truncate(day: string, length: number): Promise<void> {
    await this.#closeJournal();
    await withFile(this.nameOf(day), "r+", async (file) => {
      if ((await file.stat()).size > length) await file.truncate(length);
    }).catch((error) => {
      if (errorCode(error) !== "ENOENT" || length > 0) throw error;
    });
  }

  readSnapshot(): Promise<Uint8Array | undefined> {
    return readFile(this.nameOf()).catch((error) =>
      errorCode(error) === "ENOENT" ? undefined : Promise.reject(error),
    );
  }

  async writeSnapshot(bytes: Uint8Array): Promise<void> {
    const unfinished = `${this.nameOf()}.tmp`;
    try {
      await withFile(unfinished, "w", (file) => file.writeFile(bytes));
      await rename(unfinished, this.nameOf());
    } finally {
      await rm(unfinished, { force: true });
    }
    await this.#syncFolder();
  }

  async close(): Promise<void> {
    await this.#closeJournal();
    await this.unlock();
  }

  async #openJournal(day: string, offset: number): Promise<FileHandle> {
    await this.#closeJournal();
    const flags = constants.O_WRONLY | constants.O_APPEND | SYNCED_WRITES | (offset === 0 ? constants.O_CREAT : 0);
    this.#journal = { day, file: await open(this.nameOf(day), flags, FILE_MODE) };
    await this.#syncFolder();
    return this.#journal.file;
  }

  async #closeJournal(): Promise<void> {
    const journal = this.#journal;
    this.#journal = undefined;
    await journal?.file.close();
  }

  /** A new name is durable only once its folder is. Windows cannot open a folder, and does not need to. */
  async #syncFolder(): Promise<void> {
    if (process.platform !== "win32") await withFile(this.folder, "r", async () => undefined);
  }
}
