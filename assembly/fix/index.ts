export { keepRepeatsFrom, mayHaveMissedRepeats } from "../base/repeats";
export { keepFixParties } from "./audit-trail";
export { dropCancelIndex } from "./cancel-index";
export { aliasOf, filledQtyOf, orderWithId, restoreAlias } from "./carried";
export { FIX_COUNTS } from "./counts";
export { applyMessages, startFixLedger } from "./log";
export {
  clOrdIdElsewhere,
  instrumentElsewhere,
  lastDayElsewhere,
  olderElsewhere,
  orderIdElsewhere,
  restoreClOrdIdElsewhere,
  restoreElsewhere,
} from "./other-venues";
export { readMessages, startFixReader, translateMessages } from "./read";
export { isReported } from "./requests";
export { planTag } from "./tags";
