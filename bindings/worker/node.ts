// `tickgate/worker` under Node. Its types are those of index.ts.
import type { Config } from "../../src/rules/index.js";
import { createGate } from "../node/index.js";
import type { WorkerOptions } from "./settings.js";
import { type TickgateWorker, workerOn } from "./worker.js";

export function createWorker(config?: Config, options?: WorkerOptions): TickgateWorker {
  return workerOn(createGate, config, options);
}

export default createWorker();
