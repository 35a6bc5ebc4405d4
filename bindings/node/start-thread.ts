import { Worker, type WorkerOptions } from "node:worker_threads";
import { builtFile, THREAD_FILE } from "./built-file.js";

/** A thread that runs score-worker.ts. */
export function startThread(options: WorkerOptions): Worker {
  return new Worker(builtFile(THREAD_FILE), options);
}
