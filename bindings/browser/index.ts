import packed from "tickgate:kernel-packed";
import type { Config } from "../../src/config/index.js";
import type { Gate } from "../../src/gate/types.js";
import { createKernelGate } from "../../src/kernel/gate.js";

export * from "../../src/index.js";

let kernel: Promise<WebAssembly.Module> | undefined;

/** A gate on the WebAssembly kernel. Rejects with a `ConfigError` that lists every fault of the configuration. */
export async function createGate(config?: Config): Promise<Gate> {
  kernel ??= compileKernel();
  return createKernelGate(await kernel, config);
}

// The kernel travels inside the script because bundlers do not agree on how a library may name a file beside it.
async function compileKernel(): Promise<WebAssembly.Module> {
  const deflated = Uint8Array.from(atob(packed), (char) => char.charCodeAt(0));
  const bytes = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}
