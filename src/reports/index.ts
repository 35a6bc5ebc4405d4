// What the bindings may use of this folder.
export * from "./columns.js";
export * from "./csv.js";
export * from "./html/page.js";
export * from "./json.js";
export * from "./overview.js";
export * from "./shorten.js";
export * from "./wording.js";
