import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import binaryen from "assemblyscript/binaryen";
import { build, type Plugin } from "esbuild";

const { Features } = binaryen;
const KERNEL_FEATURES =
  Features.SIMD128 |
  Features.BulkMemory |
  Features.BulkMemoryOpt |
  Features.SignExt |
  Features.NontrappingFPToInt |
  Features.MutableGlobals;

const skipLazyImports: Plugin = {
  name: "skip-lazy-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind }) => (kind === "dynamic-import" ? { external: true } : undefined));
  },
};

/**
 * The kernel for browsers, deflated and in base64: whole, and without the log scanners, which are half of it.
 * The small one keeps every export that `gateSource` names before it loads anything further.
 */
export async function packedKernels(gateSource: string): Promise<{ whole: string; small: string }> {
  const whole = await readFile("dist/kernel.wasm");
  const host = await build({
    entryPoints: [gateSource],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    plugins: [skipLazyImports],
  });
  const named = new Set(host.outputFiles[0]?.text.match(/\w+/g));
  const small = binaryen.readBinary(whole);
  small.setFeatures(KERNEL_FEATURES);
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(whole))) {
    if (!named.has(name)) small.removeExport(name);
  }
  binaryen.setOptimizeLevel(2);
  binaryen.setShrinkLevel(2);
  // The second pass takes what the first one has uncovered.
  small.optimize();
  small.optimize();
  return { whole: pack(whole), small: pack(small.emitBinary()) };
}

const pack = (bytes: Uint8Array): string => deflateSync(bytes, { level: 9 }).toString("base64");
