import { createGate as createKernelGate } from "../../bindings/node/index.js";
import { createGate as createReferenceGate } from "../../src/entries/reference.js";

export { createKernelGate, createReferenceGate };

export const ENGINES = [
  { engine: "wasm", createGate: createKernelGate },
  { engine: "reference", createGate: createReferenceGate },
];
