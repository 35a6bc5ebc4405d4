// What the bindings may use of this folder.
export type * from "./input-account.js";
export * from "./input-account.js";
export * from "./run.js";
export * from "./score-options.js";
export * from "./scorer.js";
