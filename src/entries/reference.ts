import { gateOn } from "../api/gate.js";
import type { Gate } from "../api/types.js";
import { referenceEngine } from "../engine/reference/engine.js";
import { createCatalog } from "../rules/catalog/catalog.js";
import { LiveMarket } from "../rules/catalog/live-market.js";
import type { Config } from "../rules/config/index.js";

export * from "./common.js";

/** The same gate in plain TypeScript on decimal.js, for pages that forbid WebAssembly. */
export async function createGate(config?: Config): Promise<Gate> {
  const market = new LiveMarket(createCatalog(config));
  return gateOn(referenceEngine(market.catalog), market);
}
