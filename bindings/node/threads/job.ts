import { readSync } from "node:fs";
import type { MessagePort } from "node:worker_threads";
import type { ScoreOptions } from "../../../src/engine/index.js";
import type { KernelScorer, RandomAccess, Seed } from "../../../src/engine/wasm/index.js";
import type { EventLogOptions, EventLogPlan, LinesSource } from "../../../src/io/index.js";
import { InputError, TickgateError } from "../../../src/model/index.js";
import type { Catalog, ParsedConfig, TextClasses } from "../../../src/rules/index.js";
import { fileError } from "../files.js";

/** A log that is read at offsets. Its ranges are numbered on from those of the files before it. */
export interface RangedFile {
  name: string;
  descriptor: number;
  size: number;
  /** A table has the first, JSON Lines the second, and a FIX log neither. */
  plan: EventLogPlan | undefined;
  lines: LinesSource | undefined;
  dataOffset: number;
  firstRange: number;
  ranges: number;
  rangeBytes: number;
}

/** How the main thread scores such files: on one ledger, or on a divided one. */
export interface RangeScorer {
  readonly scorer: KernelScorer;
  readonly rangeBytes: number;
  /** Tells the other threads of the files that come next. */
  offer(files: RangedFile[]): void;
  score(file: RangedFile): Promise<void>;
}

/** Files to read for the main thread's ledger. */
export interface ReadAheadJob {
  shared: SharedArrayBuffer;
  files: RangedFile[];
  classes: TextClasses;
  /** How to read JSON Lines. */
  options: EventLogOptions;
  /** If any of the files is a FIX log. */
  fix: (Pick<EventLogOptions, "member" | "values"> & Pick<Catalog, "names">) | undefined;
}

/** What a thread needs to keep one part of a divided ledger. */
export interface PartSetup {
  shared: SharedArrayBuffer;
  part: number;
  parts: number;
  config: ParsedConfig;
  options: Pick<ScoreOptions, "language" | "member">;
  wantsFindings: boolean;
  wantsExamples: boolean;
}

export type Job =
  { readAhead: ReadAheadJob } | { beginPart: PartSetup } | { scorePart: RangedFile[] } | { endPart: true };

/** A thread's first message. It is then sent jobs. */
export interface ThreadData {
  module: WebAssembly.Module;
  seed: Seed;
  index: number;
  /** For its answers, which the main thread takes without a turn of the event loop. */
  port: MessagePort;
}

/** Stops the reading of a range that has anything to tell the user. The main thread then reads it, in its turn. */
export function decline(): never {
  throw new TickgateError("left to the main thread");
}

/** A `RangeError` is a frame that does not fit its slot. */
export const isDeclined = (error: unknown): boolean => error instanceof TickgateError || error instanceof RangeError;

export function boundsOf(
  { dataOffset, size, firstRange, rangeBytes }: RangedFile,
  range: number,
): { from: number; stop: number } {
  const from = dataOffset + (range - firstRange) * rangeBytes;
  return { from, stop: Math.min(from + rangeBytes, size) };
}

export function randomAccessTo({ name, descriptor, size }: RangedFile): RandomAccess {
  function readSome(into: Uint8Array, done: number, position: number): number {
    try {
      return readSync(descriptor, into, done, into.length - done, position + done);
    } catch (error) {
      throw fileError(name, error);
    }
  }
  return {
    size,
    read(into, position) {
      for (let done = 0; done < into.length; ) {
        const bytes = readSome(into, done, position);
        if (bytes === 0) throw new InputError({ file: name }, "the file got shorter while it was read; score it again");
        done += bytes;
      }
    },
  };
}
