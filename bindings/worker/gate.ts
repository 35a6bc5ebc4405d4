import kernel from "tickgate:kernel-module";
import type { Gate } from "../../src/api/index.js";
import { createKernelGate } from "../../src/api/index.js";
import type { Config } from "../../src/rules/index.js";
import { createCatalog, venueClassOf } from "../../src/rules/index.js";

export * from "../../src/entries/common.js";

/** A gate on the WebAssembly kernel. Rejects with a `ConfigError` that lists every fault of the configuration. */
export async function createGate(config?: Config): Promise<Gate> {
  return createKernelGate(kernel, createCatalog(config), venueClassOf);
}
