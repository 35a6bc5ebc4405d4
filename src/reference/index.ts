import { createCatalog } from "../catalog/catalog.js";
import type { Config } from "../config/index.js";
import { gateOn } from "../gate/gate.js";
import type { Gate } from "../gate/types.js";
import { referenceEngine } from "./engine.js";

export * from "../index.js";

/** The same gate in plain TypeScript on decimal.js, for pages that forbid WebAssembly. */
export async function createGate(config?: Config): Promise<Gate> {
  const catalog = createCatalog(config);
  return gateOn(referenceEngine(catalog), catalog);
}
