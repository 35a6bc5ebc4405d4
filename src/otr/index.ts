// What the bindings may use of this folder.
export * from "./flagged.js";
export * from "./merge.js";
export * from "./result.js";
export * from "./usage.js";
