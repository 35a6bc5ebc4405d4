import { existsSync } from "node:fs";

/** It runs score-worker.cjs from saved bytecode. */
export const THREAD_FILE = "thread.cjs";

/** A file of the build: beside the command, or in dist/ when this runs from source. The library uses embedded/. */
export function builtFile(name: string): URL {
  const beside = new URL(name, import.meta.url);
  return existsSync(beside) ? beside : new URL(`../../dist/${name}`, import.meta.url);
}
