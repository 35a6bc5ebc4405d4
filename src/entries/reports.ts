export { isFlagged } from "../otr/flagged.js";
export { type MergeOptions, mergeResults, type NamedResult } from "../otr/merge.js";
export { MergeError } from "../otr/merge-error.js";
export { type MonthlyStatement, monthlyView } from "../otr/monthly.js";
export { type CsvOptions, resultCsv } from "../reports/csv.js";
export { resultHtml } from "../reports/html/page.js";
export { resultJson } from "../reports/json.js";
export type { ViewOptions } from "../reports/overview.js";
