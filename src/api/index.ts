// What the bindings may use of this folder.
export * from "./kernel-gate.js";
export * from "./score/inputs.js";
export * from "./score/score.js";
export * from "./tools/tools.js";
export * from "./types.js";
