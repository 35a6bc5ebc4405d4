import { type BigIntStats, closeSync, openSync, readSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { setImmediate } from "node:timers/promises";
import { CHUNK_BYTES, HEAD_BYTES } from "../../src/io/index.js";
import { InputError, printable } from "../../src/model/index.js";

const STANDARD_INPUT = "-";
const PROBLEMS = new Map([
  ["ENOENT", "no such file"],
  ["ENOTDIR", "no such file"],
  ["EISDIR", "this is a directory; name the files in it"],
  ["EACCES", "permission to read the file is denied"],
  ["EPERM", "permission to read the file is denied"],
  ["EBUSY", "another program has locked the file; close it there"],
]);

let spareBuffer: Uint8Array | undefined;

/** The bytes of a file or a pipe, or of standard input for "-". A chunk is valid until the next one is asked for. */
export async function* fileSource(path: string): AsyncGenerator<Uint8Array> {
  // An empty file must still look like bytes, or it would pass for a list of no events.
  yield new Uint8Array(0);
  try {
    // Where standard input is a socket, as under a parent Node process, /dev/stdin cannot be opened.
    if (path === STANDARD_INPUT || path === "/dev/stdin") yield* process.stdin;
    else yield* statSync(path).isFile() ? regularChunks(path) : pipeChunks(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

/** A regular file is never idle, and a run may have hundreds: so it is read without a trip to the thread pool. */
async function* regularChunks(path: string): AsyncGenerator<Uint8Array> {
  const descriptor = openSync(path, "r");
  const buffer = spareBuffer ?? new Uint8Array(CHUNK_BYTES);
  spareBuffer = undefined;
  try {
    // The first read is only just past the head, since a file is opened once for that alone.
    for (
      let bytes = readSync(descriptor, buffer, 0, HEAD_BYTES + 4096, null);
      bytes > 0;
      bytes = readSync(descriptor, buffer)
    ) {
      // Signals and timers are heard only when the event loop turns.
      await setImmediate();
      yield buffer.subarray(0, bytes);
    }
  } finally {
    spareBuffer = buffer;
    closeSync(descriptor);
  }
}

async function* pipeChunks(path: string): AsyncGenerator<Uint8Array> {
  const handle = await open(path);
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (;;) {
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, null);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

/** A failure to read a file, in the user's terms. */
export function fileError(path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new InputError({ file: path }, PROBLEMS.get(code) ?? `the file cannot be read (${printable(message)})`);
}

/** Refuses a file that is given twice, under any name or as a copy: its events would count twice. */
export async function refuseRepeatedFiles(paths: readonly string[]): Promise<void> {
  const byIdentity = new Map<string, string>();
  const bySize = new Map<bigint, string[]>();
  for (const path of paths) {
    const stats = path === STANDARD_INPUT ? undefined : statsOf(path);
    // Some network file systems give every file the inode 0.
    const identity = stats?.ino ? `${stats.dev}:${stats.ino}` : `path ${path}`;
    const earlier = byIdentity.get(identity);
    if (earlier !== undefined) throw repeated(path, earlier === path ? "is given twice" : `is the same as ${earlier}`);
    byIdentity.set(identity, path);
    if (stats?.isFile() && stats.size > 0n) bySize.set(stats.size, [...(bySize.get(stats.size) ?? []), path]);
  }
  for (const sameSize of bySize.values()) await refuseCopies(sameSize);
}

async function refuseCopies(paths: string[]): Promise<void> {
  for (const sameStart of await groupByDigest(paths, 1)) {
    const [[first, copy] = []] = await groupByDigest(sameStart, Infinity);
    if (copy !== undefined) throw repeated(copy, `has the same content as ${first}`);
  }
}

/** The groups of two or more files whose first chunks are equal. */
async function groupByDigest(paths: string[], chunks: number): Promise<string[][]> {
  if (paths.length < 2) return [];
  const { createHash } = await import("node:crypto");
  const groups = new Map<string, string[]>();
  for (const path of paths) {
    const hash = createHash("sha256");
    let count = 0;
    for await (const chunk of fileSource(path)) {
      if (chunk.length === 0) continue;
      hash.update(chunk);
      if (++count === chunks) break;
    }
    const digest = hash.digest("hex");
    groups.set(digest, [...(groups.get(digest) ?? []), path]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

function statsOf(path: string): BigIntStats {
  try {
    return statSync(path, { bigint: true });
  } catch (error) {
    throw fileError(path, error);
  }
}

function repeated(file: string, problem: string): InputError {
  return new InputError({ file }, `the file ${printable(problem)}, so its rows would count twice; give it once`);
}
