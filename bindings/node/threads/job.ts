import { readSync } from "node:fs";
import type { RandomAccess, Seed } from "../../../src/engine/wasm/index.js";
import type { EventLogOptions, EventLogPlan } from "../../../src/io/index.js";
import { InputError } from "../../../src/model/index.js";
import type { Catalog, TextClasses } from "../../../src/rules/index.js";
import { fileError } from "../files.js";

export const RANGE_BYTES = 256 * 1024;

/** A table or a FIX log that is read at offsets. Its ranges are numbered on from those of the files before it. */
export interface RangedFile {
  name: string;
  descriptor: number;
  size: number;
  /** A FIX log has none. */
  plan: EventLogPlan | undefined;
  dataOffset: number;
  firstRange: number;
  ranges: number;
}

export interface Job {
  files: RangedFile[];
  classes: TextClasses;
  /** If any of the files is a FIX log. */
  fix: (Pick<EventLogOptions, "member" | "values"> & Pick<Catalog, "names">) | undefined;
}

/** What a thread is started with. It is then sent jobs. */
export interface ThreadData {
  module: WebAssembly.Module;
  seed: Seed;
  shared: SharedArrayBuffer;
  index: number;
}

export function boundsOf({ dataOffset, size, firstRange }: RangedFile, range: number): [from: number, stop: number] {
  const from = dataOffset + (range - firstRange) * RANGE_BYTES;
  return [from, Math.min(from + RANGE_BYTES, size)];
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
