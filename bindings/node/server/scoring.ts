import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { MarketData } from "../../../src/api/index.js";
import type { ScoreOptions } from "../../../src/engine/index.js";
import { Problem, type ProblemParts } from "../../worker/problem.js";
import { builtFile } from "../built-file.js";
import { errorCode } from "../cli/exit.js";
import { kernelModule } from "../kernel-module.js";

export interface ScoreJob {
  /** As JSON, which is much quicker to hand over than a long price list as objects. */
  config: string;
  marketData: MarketData;
  options: ScoreOptions;
}

/** What the thread sends. It gets a chunk for each `more`, and `undefined` at the end of the log. */
export type ScoreMessage = "more" | { result: Uint8Array<ArrayBuffer> } | { problem: ProblemParts };

const MAX_THREADS = Math.max(2, availableParallelism() - 1);
const HEAP_MIB = 2048;

/** Scores each log on a thread of its own, so that no check waits for one. Logs past `MAX_THREADS` wait their turn. */
export class Scoring {
  #running = 0;
  readonly #waiting: (() => void)[] = [];

  async score(log: AsyncIterable<Uint8Array>, job: ScoreJob): Promise<Uint8Array<ArrayBuffer>> {
    if (this.#running >= MAX_THREADS) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else this.#running++;
    try {
      return await scoreOnThread(log[Symbol.asyncIterator](), job);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#running--;
    }
  }
}

async function scoreOnThread(chunks: AsyncIterator<Uint8Array>, job: ScoreJob): Promise<Uint8Array<ArrayBuffer>> {
  const thread = new Worker(builtFile("server-score-worker.cjs"), {
    workerData: { ...job, module: kernelModule() },
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MIB },
  });
  // The request's connection keeps the server running for as long as someone waits for the result.
  thread.unref();
  try {
    return await new Promise((resolve, reject) => {
      thread.on("message", (message: ScoreMessage) => {
        if (message === "more")
          chunks.next().then(({ value }) => thread.postMessage(value && new Uint8Array(value)), reject);
        else if ("result" in message) resolve(message.result);
        else reject(new Problem(...message.problem));
      });
      thread.on("error", (error) => reject(errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" ? tooLarge() : error));
      thread.on("exit", () => reject(new Error("The scoring thread ended with no answer.")));
    });
  } finally {
    void thread.terminate();
    void chunks.return?.().catch(() => undefined);
  }
}

const tooLarge = (): Problem =>
  new Problem(413, `The log needs over ${HEAP_MIB} MiB of memory. Split it, or use the command line.`);
