// `tickgate/worker` under Node. Its types are those of index.ts.
import { createGate } from "../node/index.js";
import { type DurableGateClass, durableObjectOn } from "./live/durable-object.js";
import type { WorkerEnv, WorkerOptions } from "./settings.js";
import { type ConfigSource, type TickgateWorker, workerOn } from "./worker.js";

export function createWorker(config?: ConfigSource, options?: WorkerOptions): TickgateWorker {
  return workerOn(createGate, config, options);
}

export function createDurableObject(config?: ConfigSource, options?: WorkerOptions): DurableGateClass<WorkerEnv> {
  return durableObjectOn(createGate, config, options);
}

export const TickgateState = createDurableObject();

export default createWorker();
