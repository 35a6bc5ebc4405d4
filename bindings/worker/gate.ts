import kernel from "tickgate:kernel-module";
import { createCatalog } from "../../src/catalog/catalog.js";
import type { Config } from "../../src/config/index.js";
import type { Gate } from "../../src/gate/types.js";
import { createKernelGate } from "../../src/kernel/gate.js";

export * from "../../src/index.js";

/** A gate on the WebAssembly kernel. Rejects with a `ConfigError` that lists every fault of the configuration. */
export async function createGate(config?: Config): Promise<Gate> {
  return createKernelGate(kernel, createCatalog(config));
}
