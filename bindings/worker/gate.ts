import kernel from "tickgate:kernel-module";
import { createKernelGate } from "../../src/api/kernel-gate.js";
import type { Gate } from "../../src/api/types.js";
import { createCatalog } from "../../src/rules/catalog/catalog.js";
import type { Config } from "../../src/rules/config/index.js";

export * from "../../src/entries/common.js";

/** A gate on the WebAssembly kernel. Rejects with a `ConfigError` that lists every fault of the configuration. */
export async function createGate(config?: Config): Promise<Gate> {
  return createKernelGate(kernel, createCatalog(config));
}
