// What the bindings may use of this folder.
export type * from "./finding.js";
export * from "./terms.js";
