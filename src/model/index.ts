// What the bindings may use of this folder.
export * from "./codes.js";
export * from "./decimal-text.js";
export * from "./errors.js";
export * from "./explanation.js";
export * from "./fraction.js";
export * from "./inputs.js";
export * from "./instrument-rules.js";
export * from "./limits.js";
export * from "./order.js";
export * from "./price-math.js";
export * from "./reconciliation.js";
export * from "./result.js";
export * from "./time.js";
export * from "./valuation.js";
export * from "./vocabulary.js";
