// `tickgate/worker` in workerd.
import type { Config } from "../../src/config/index.js";
import { createGate } from "./gate.js";
import type { WorkerOptions } from "./settings.js";
import { type TickgateWorker, workerOn } from "./worker.js";

export type { WorkerEnv, WorkerLimits, WorkerOptions } from "./settings.js";
export type { TickgateWorker };

/** The HTTP API for one configuration. Throws a `ConfigError` if that or the options are faulty. */
export function createWorker(config?: Config, options?: WorkerOptions): TickgateWorker {
  return workerOn(createGate, config, options);
}

export default createWorker();
