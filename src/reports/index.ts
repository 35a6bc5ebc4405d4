export { type CsvOptions, resultCsv } from "./csv.js";
export { resultHtml } from "./html/page.js";
export { resultJson } from "./json.js";
export { type MergeOptions, mergeResults, type NamedResult } from "./merge.js";
export { MergeError } from "./merge-error.js";
export { type MonthlyStatement, monthlyView } from "./monthly.js";
export type { ViewOptions } from "./overview.js";
export { isFlagged } from "./verdict.js";
