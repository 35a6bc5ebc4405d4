import checkKernel from "tickgate:check-kernel";
import type { CheckGate } from "../../src/api/index.js";
import { createKernelCheckGate } from "../../src/api/index.js";
import type { Config } from "../../src/rules/index.js";
import { createCatalog } from "../../src/rules/index.js";
import { compile } from "./compile.js";

export * from "../../src/entries/common.js";

let kernel: Promise<WebAssembly.Module> | undefined;

/** A gate with no monitor and no scoring. Rejects with a `ConfigError` that lists every fault of the configuration. */
export async function createGate(config?: Config): Promise<CheckGate> {
  kernel ??= compile(checkKernel);
  return createKernelCheckGate(await kernel, createCatalog(config));
}
