import { randomBytes } from "node:crypto";
import { mkdir, open, readdir, readFile, rename, rm, rmdir } from "node:fs/promises";
import { join } from "node:path";
import type { HistoryStore, StoredFile } from "../../src/api/index.js";
import { InputError, OrderError } from "../../src/model/index.js";
import { fileError } from "./files.js";
import { writeProblem } from "./write-errors.js";

// A run writes its files into a draft folder, and renames that to the next number. The rename is atomic, and fails
// if another run has taken the number. So there is no lock that a killed run could leave behind.

const RUN_FOLDER = /^run-(\d+)$/;
const DRAFT_FOLDER = /^\.draft-(\d+)-[0-9a-f]+$/;

const runFolder = (revision: number): string => `run-${String(revision).padStart(6, "0")}`;
const numberIn = (name: string, pattern: RegExp): number | undefined => Number(pattern.exec(name)?.[1]) || undefined;
const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException).code;
/** A file that cannot be removed does no harm. */
const ignore = (): undefined => undefined;

/** A history in a folder, which is made when the first day is stored. */
export function historyFolder(path: string): HistoryStore {
  if (typeof path !== "string" || path === "") throw new OrderError("history", "give the path of a folder");

  async function names(): Promise<string[]> {
    return readdir(path).catch((error: unknown) => {
      if (codeOf(error) === "ENOENT") return [];
      throw codeOf(error) === "ENOTDIR"
        ? new InputError({ file: path }, "a history is a folder, and this is a file")
        : fileError(path, error);
    });
  }

  async function latest(): Promise<number> {
    return (await names()).reduce((highest, name) => Math.max(highest, numberIn(name, RUN_FOLDER) ?? 0), 0);
  }

  async function read({ revision, name }: StoredFile): Promise<string | undefined> {
    const file = join(path, runFolder(revision), name);
    return readFile(file, "utf8").catch((error: unknown) => {
      if (codeOf(error) === "ENOENT") return undefined;
      throw fileError(file, error);
    });
  }

  async function commit(revision: number, files: Iterable<readonly [string, string]>): Promise<boolean> {
    const draft = join(path, `.draft-${revision}-${randomBytes(8).toString("hex")}`);
    const isOvertaken = async (): Promise<boolean> => (await latest()) !== revision - 1;
    try {
      await mkdir(draft, { recursive: true });
      for (const [name, text] of files) await writeDurably(join(draft, name), text);
      await syncFolder(draft);
      if (await isOvertaken()) return false;
      await rename(draft, join(path, runFolder(revision)));
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      if (await isOvertaken()) return false;
      throw new InputError({ file: path }, `cannot write the history: ${writeProblem(error)}. It is as it was before`);
    } finally {
      await rm(draft, { recursive: true, force: true }).catch(ignore);
    }
    await syncFolder(path);
    await removeDrafts(revision);
    return true;
  }

  /** A draft for a number that is taken can never be committed, whether or not its run is still alive. */
  async function removeDrafts(upTo: number): Promise<void> {
    const drafts = (await names()).filter((name) => (numberIn(name, DRAFT_FOLDER) ?? Infinity) <= upTo);
    for (const name of drafts) await rm(join(path, name), { recursive: true, force: true }).catch(ignore);
  }

  async function remove(files: readonly StoredFile[]): Promise<void> {
    for (const { revision, name } of files) {
      await rm(join(path, runFolder(revision), name)).catch(ignore);
      await rmdir(join(path, runFolder(revision))).catch(ignore);
    }
  }

  return { name: path, latest, read, commit, remove };
}

async function writeDurably(path: string, text: string): Promise<void> {
  const file = await open(path, "wx");
  try {
    await file.writeFile(text);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** So that a folder's names outlast a power cut. Windows has no way to ask for that. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path).catch(ignore);
  await folder?.sync().catch(ignore);
  await folder?.close();
}
