export { keepRepeatsFrom, mayHaveMissedRepeats } from "../base/repeats";
export { keepFixParties } from "./audit-trail";
export { dropCancelIndex } from "./cancel-index";
export { FIX_COUNTS } from "./counts";
export { applyMessages, startFixLedger } from "./log";
export { readMessages, startFixReader, translateMessages } from "./read";
export { isReported } from "./requests";
export { planTag } from "./tags";
