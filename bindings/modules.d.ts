/// <reference types="react" />
// Modules that the build supplies: see scripts/build/bundle.ts.

/** workerd compiles an imported .wasm file itself, and refuses to compile bytes. */
declare module "tickgate:kernel-module" {
  const kernel: WebAssembly.Module;
  export default kernel;
}

/** The kernel without its log scanners, deflated, in base64. */
declare module "tickgate:small-kernel" {
  const packed: string;
  export default packed;
}

/** The kernel without its ledger too, packed in the same way. */
declare module "tickgate:check-kernel" {
  const packed: string;
  export default packed;
}

/** All of the kernel, packed in the same way. */
declare module "tickgate:whole-kernel" {
  const packed: string;
  export default packed;
}

/** The whole script of the Web Worker that scores a log. */
declare module "tickgate:score-worker" {
  const script: string;
  export default script;
}

/** All of the kernel in base64, for Node's library. */
declare module "tickgate:kernel-base64" {
  const kernel: string;
  export default kernel;
}

/** The whole script of a scoring thread under Node. */
declare module "tickgate:thread-script" {
  const script: string;
  export default script;
}

declare module "*.css" {
  const styles: string;
  export default styles;
}
