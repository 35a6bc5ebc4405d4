// `tickgate/worker` in workerd.

import { drain } from "./drain.js";
import { createGate } from "./gate.js";
import { type DurableGateClass, durableObjectOn } from "./live/durable-object.js";
import type { WorkerEnv, WorkerOptions } from "./settings.js";
import { type ConfigSource, type TickgateWorker, workerOn } from "./worker.js";

export type { WorkerEnv, WorkerLimits, WorkerOptions } from "./settings.js";
export type { ConfigSource, TickgateWorker };

/** The HTTP API for one configuration. Throws a `ConfigError` if that or the options are faulty. */
export function createWorker<Env extends WorkerEnv = WorkerEnv>(
  config?: ConfigSource<Env>,
  options?: WorkerOptions,
): TickgateWorker {
  const worker = workerOn(createGate, config, options);
  return {
    async fetch(request, env) {
      const response = await worker.fetch(request, env);
      if (!response.ok) await drain(request);
      return response;
    },
  };
}

/**
 * The class of the Durable Object that keeps the members' monitors. Give it the same arguments as `createWorker`,
 * export it, and bind it as `TICKGATE_STATE`.
 */
export function createDurableObject<Env extends WorkerEnv = WorkerEnv>(
  config?: ConfigSource<Env>,
  options?: WorkerOptions,
): DurableGateClass<Env> {
  return durableObjectOn(createGate, config, options);
}

/** The Durable Object of the default worker, which is configured by variables alone. */
export const TickgateState = createDurableObject();

/** The HTTP API with the bundled rulebooks and no configuration. */
export default createWorker();
