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

declare module "*.css" {
  const styles: string;
  export default styles;
}
