import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { printable, TickgateError } from "../../../src/model/index.js";
import { builtFile } from "../kernel-module.js";
import type { Job, ThreadData } from "./job.js";
import { Ring } from "./ring.js";

/** The threads that read ahead of the main one. There may be none. */
export class Pool {
  readonly ring: Ring;
  readonly #workers: Worker[];
  #failure: Error | undefined;
  #stopped: Promise<unknown> | undefined;

  constructor(threads: number, data: Omit<ThreadData, "shared" | "index">) {
    this.ring = Ring.create(threads > 0);
    this.#workers = Array.from({ length: threads }, (_, index) => {
      const workerData: ThreadData = { ...data, shared: this.ring.shared, index };
      const worker = new Worker(builtFile("score-worker.cjs"), {
        workerData,
        // The loaders and hooks that the caller's process has would only slow the start.
        execArgv: [],
        resourceLimits: { maxYoungGenerationSizeMb: 4 },
      });
      return worker
        .on("error", (error) => this.#fail(error.message))
        .on("exit", (code) => this.#fail(`exit code ${code}`));
    });
  }

  #fail(cause: string): void {
    this.#failure ??= new TickgateError(
      `a worker thread died (${printable(cause)}); score the files again, or pass --threads 1`,
    );
  }

  offer(job: Job): void {
    for (const worker of this.#workers) worker.postMessage(job);
  }

  /** Lets the event loop turn, which is how signals and a thread's death are heard of. */
  async yieldToEventLoop(): Promise<void> {
    await setImmediate();
    if (this.#failure) throw this.#failure;
  }

  /** Once it resolves, no thread reads a file any more. */
  stop(): Promise<unknown> {
    this.#stopped ??= Promise.all(this.#workers.map((worker) => worker.terminate()));
    return this.#stopped;
  }
}
