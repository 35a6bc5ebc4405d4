// Takes the place of ../start-thread.ts in the library, which must still work when a bundler has moved its code.
import { Worker, type WorkerOptions } from "node:worker_threads";
import script from "tickgate:thread-script";

export function startThread(options: WorkerOptions): Worker {
  return new Worker(script, { ...options, eval: true });
}
