// Takes the place of ../kernel-module.ts in the library, which must still work when a bundler has moved its code.
import kernel from "tickgate:kernel-base64";

let compiled: WebAssembly.Module | undefined;

export function kernelModule(): WebAssembly.Module {
  compiled ??= new WebAssembly.Module(Buffer.from(kernel, "base64"));
  return compiled;
}
