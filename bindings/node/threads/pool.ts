import { setImmediate } from "node:timers/promises";
import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import { printable, TickgateError } from "../../../src/model/index.js";
import { startThread } from "../start-thread.js";
import type { Job, ThreadData } from "./job.js";
import { spareThreads, THREAD_OPTIONS } from "./spare.js";

/** The threads beside the main one. There may be none. */
export class Pool {
  readonly #workers: Worker[] = [];
  readonly #ports: MessagePort[] = [];
  #failure: Error | undefined;
  #stopped: Promise<unknown> | undefined;

  constructor(readonly kernel: Pick<ThreadData, "module" | "seed">) {}

  get size(): number {
    return this.#workers.length;
  }

  growTo(size: number): void {
    while (this.size < size) {
      const { port1, port2 } = new MessageChannel();
      const [worker = startThread(THREAD_OPTIONS)] = spareThreads;
      if (spareThreads.delete(worker)) worker.ref();
      const start: ThreadData = { ...this.kernel, index: this.size, port: port2 };
      worker.postMessage(start, [port2]);
      worker.on("error", (error) => this.#fail(error.message)).on("exit", (code) => this.#fail(`exit code ${code}`));
      this.#workers.push(worker);
      this.#ports.push(port1);
    }
  }

  #fail(cause: string): void {
    this.#failure ??= new TickgateError(
      `a worker thread died (${printable(cause)}); score the files again, or pass --threads 1`,
    );
  }

  send(thread: number, job: Job): void {
    this.#workers[thread]?.postMessage(job);
  }

  /** A thread's next answer, if it has sent one. */
  receive(thread: number): unknown {
    return receiveMessageOnPort(this.#ports[thread] as MessagePort)?.message;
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
