import { constants, rmSync } from "node:fs";
import { access, open, readlink, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { cleanUpAtTheEnd } from "../signals.js";
import { errorCode, UsageError } from "./exit.js";
import type { Sink } from "./sink.js";

const OPEN_DESCRIPTOR = /^\/(dev\/stderr$|dev\/fd\/|proc\/self\/fd\/)/;

/** The temporary file of each output that is being written. */
const drafts = new Map<string, string>();

/** A device or a pipe is written as it is. A file is written beside its place and renamed into it. */
export async function fileSink(path: string): Promise<Sink> {
  if (path === "") throw new UsageError("an output file's name is empty");
  const existing = await stat(path).catch((error: unknown) => {
    if (errorCode(error) !== "ENOENT" || path.endsWith("/")) throw error;
  });
  if (existing && (!existing.isFile() || OPEN_DESCRIPTOR.test(path))) return directSink(path);
  if (existing) await access(path, constants.W_OK);

  const target = await followLinks(path);
  if (drafts.has(target)) throw new UsageError(`${path} is named for two outputs. Give each its own file.`);
  return draftSink(target, existing?.mode);
}

/** As `realpath`, also for a file that is yet to be made. */
async function followLinks(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? join(folder, basename(path)) : followLinks(resolve(folder, link));
}

async function directSink(path: string): Promise<Sink> {
  const file = await open(path, "a");
  return { write: (text) => file.writeFile(text), commit: () => file.close(), release: () => file.close() };
}

async function draftSink(target: string, mode: number | undefined): Promise<Sink> {
  const draft = join(dirname(target), `.tickgate-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  cleanUpAtTheEnd(removeDrafts);
  drafts.set(target, draft);
  const file = await open(draft, "wx", mode);
  return {
    write: (text) => file.writeFile(text),
    async commit() {
      if (mode !== undefined) await file.chmod(mode);
      await file.sync();
      await file.close();
      await rename(draft, target);
    },
    async release() {
      await file.close();
      rmSync(draft, { force: true });
      drafts.delete(target);
    },
  };
}

function removeDrafts(): void {
  for (const draft of drafts.values()) rmSync(draft, { force: true });
}
