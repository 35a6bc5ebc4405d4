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
 * The kernel for browsers, deflated and in base64. With `hostSource`, it keeps only the exports that this source names
 * before it loads anything further.
 */
export async function packedKernel(hostSource?: string): Promise<string> {
  const whole = await readFile("dist/kernel.wasm");
  if (hostSource === undefined) return pack(whole);
  const host = await build({
    entryPoints: [hostSource],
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
  return pack(small.emitBinary());
}

const pack = (bytes: Uint8Array): string => deflateSync(bytes, { level: 9 }).toString("base64");
