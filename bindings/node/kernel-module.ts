import { readFileSync } from "node:fs";
import { builtFile } from "./built-file.js";

let compiled: WebAssembly.Module | undefined;

/** Compiled once. A module has no state, so its instances share none. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(readFileSync(builtFile("kernel.wasm")));
  return compiled;
}
