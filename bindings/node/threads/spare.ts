import type { Worker, WorkerOptions } from "node:worker_threads";

export const THREAD_OPTIONS: WorkerOptions = {
  // The loaders and hooks that the caller's process has would only slow the start.
  execArgv: [],
  resourceLimits: { maxYoungGenerationSizeMb: 4 },
};

/** A thread takes about as long to start as this takes to score. */
export const BYTES_PER_THREAD = 48 * 2 ** 20;

/** Threads that the command has started before it needs them. A pool takes these first. */
export const spareThreads = new Set<Worker>();
