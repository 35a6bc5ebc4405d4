// What the bindings may use of this folder.
export * from "./scorer.js";
