// What the bindings may use of this folder.

export * from "./explain/explain.js";
export * from "./history/read-history.js";
export * from "./history/score-days.js";
export * from "./history/store.js";
export * from "./kernel-checks.js";
export * from "./kernel-gate.js";
export * from "./passes.js";
export * from "./reconcile/reconcile.js";
export * from "./score/inputs.js";
export * from "./score/score.js";
export * from "./tools/tools.js";
export * from "./types.js";
