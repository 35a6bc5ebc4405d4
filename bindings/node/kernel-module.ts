import { existsSync, readFileSync } from "node:fs";

let compiled: WebAssembly.Module | undefined;

/** A file of the build: beside a bundle, or in dist/ when this runs from source. */
export function builtFile(name: string): URL {
  const beside = new URL(name, import.meta.url);
  return existsSync(beside) ? beside : new URL(`../../dist/${name}`, import.meta.url);
}

/** Compiled once. A module has no state, so its instances share none. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(builtFile("kernel.wasm")));
  return compiled;
}
