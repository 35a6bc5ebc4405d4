// `tickgate/worker` in workerd.
import type { Config } from "../../src/rules/index.js";
import { drain } from "./drain.js";
import { createGate } from "./gate.js";
import type { WorkerOptions } from "./settings.js";
import { type TickgateWorker, workerOn } from "./worker.js";

export type { WorkerEnv, WorkerLimits, WorkerOptions } from "./settings.js";
export type { TickgateWorker };

/** The HTTP API for one configuration. Throws a `ConfigError` if that or the options are faulty. */
export function createWorker(config?: Config, options?: WorkerOptions): TickgateWorker {
  const worker = workerOn(createGate, config, options);
  return {
    async fetch(request, env) {
      const response = await worker.fetch(request, env);
      if (!response.ok) await drain(request);
      return response;
    },
  };
}

export default createWorker();
