// The calls that read their logs more than once. A gate loads this file only when one of them is made.
export { explain } from "./explain/explain.js";
export { scoreIntoHistory } from "./history/score-days.js";
export { logsOf } from "./passes.js";
export { reconcile } from "./reconcile/reconcile.js";
