import { Worker, type WorkerOptions } from "node:worker_threads";
import { builtFile } from "./built-file.js";

/** A thread that runs score-worker.ts. */
export function startThread(options: WorkerOptions): Worker {
  return new Worker(builtFile("score-worker.cjs"), options);
}
