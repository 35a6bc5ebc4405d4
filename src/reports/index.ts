// What the bindings may use of this folder.
export * from "./columns.js";
export * from "./csv.js";
export * from "./explanation/chart.js";
export * from "./explanation/formats.js";
export * from "./explanation/texts.js";
export * from "./explanation/view.js";
export * from "./html/page.js";
export * from "./inputs.js";
export * from "./json.js";
export * from "./month.js";
export * from "./notices.js";
export * from "./overview.js";
export * from "./shorten.js";
export * from "./texts/index.js";
export * from "./verdict.js";
export * from "./wording.js";
export * from "./workbook.js";
