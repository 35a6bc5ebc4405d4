import smallKernel from "tickgate:small-kernel";
import type { Gate } from "../../src/api/index.js";
import { createKernelGate } from "../../src/api/index.js";
import type { Config } from "../../src/rules/index.js";
import { createCatalog, nearbyVenueClassOf } from "../../src/rules/index.js";
import { compile } from "./compile.js";

export * from "../../src/entries/common.js";

let forChecks: Promise<WebAssembly.Module> | undefined;
let forScoring: Promise<WebAssembly.Module> | undefined;

/** A gate on the WebAssembly kernel. Rejects with a `ConfigError` that lists every fault of the configuration. */
export async function createGate(config?: Config): Promise<Gate> {
  forChecks ??= compile(smallKernel);
  return createKernelGate(await forChecks, createCatalog(config), nearbyVenueClassOf, scoringKernel);
}

/** The log scanners are half of the kernel, so they are fetched only when a log is scored. */
async function scoringKernel(): Promise<WebAssembly.Module> {
  const { default: wholeKernel } = await import("tickgate:whole-kernel");
  forScoring ??= compile(wholeKernel);
  return forScoring;
}
