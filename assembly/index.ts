import { createBatch } from "./base/batch";
import { seedHashes } from "./base/key";
import { createTableReader } from "./csv/rows";
import { BATCH_EVENTS } from "./generated/layout";
import { createMemberInstruments } from "./ledger/member-instruments";
import { createOrders } from "./ledger/orders";
import { createTokens } from "./text/tokens";

export { BATCH, SINGLE_EVENT, TEXT } from "./base/batch";
export { lengthOf, textOf } from "./base/key";
export { limitMemory, reserve } from "./base/memory";
export * from "./calls";
export * from "./columns";
export { planColumn, planReports, planTable } from "./csv/plan";
export { readRows } from "./csv/rows";
export * from "./fix/index";
export { ROW_COUNTS } from "./inputs/counts";
export { keepOtherVenueOrder, otherVenueOrderAt, otherVenueSlots } from "./inputs/other-venues";
export { planOverlap } from "./inputs/overlap";
export { clearReport, reportOf, reportPlanes, singleReport } from "./inputs/report-cells";
export { applyRows, applySingleRow } from "./inputs/rows";
export { planJsonLines, readJsonLines } from "./json/lines";
export { applyBatch, translateBatch } from "./ledger/batch";
export { CHECK_DETAILS } from "./ledger/check-details";
export { setControls } from "./ledger/controls";
export { COVERAGE } from "./ledger/coverage";
export { findingCounts, wantFindings } from "./ledger/findings";
export { allowAliases, memberInstrumentOf } from "./ledger/member-instruments";
export {
  closeAllOrders,
  copyCounters,
  memberInstrumentAsOf,
  openOrderOf,
  restoreOrder,
  rollToDay,
} from "./ledger/monitor";
export { startObserving } from "./ledger/observed";
export { createCounters, setOtrOptions } from "./ledger/otr";
export { oldestTrade, rememberTrade } from "./ledger/trades";
export * from "./parts/index";
export { setEncodings } from "./text/number";
export { planTimeZone } from "./text/time-zone";
export { forgetTokens, keepTokensOf } from "./text/tokens";

// An instance starts only the parts that it needs, in this order.

export function start(seedLow: u32, seedHigh: u32, readsBatches: bool): void {
  seedHashes(seedLow, seedHigh);
  createBatch(readsBatches ? BATCH_EVENTS : 0);
  if (!readsBatches) return;
  createTableReader();
  createTokens();
}

export function startLedger(): void {
  createMemberInstruments();
  createOrders();
}
