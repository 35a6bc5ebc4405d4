import { createBatch } from "./base/batch";
import { seedHashes } from "./base/key";
import { createTableReader } from "./csv/rows";
import { BATCH_EVENTS } from "./generated/layout";
import { createBooks } from "./ledger/member-instruments";
import { createOrders } from "./ledger/orders";
import { createWords } from "./text/tokens";

export { BATCH, SINGLE_EVENT, TEXT } from "./base/batch";
export { lengthOf, textOf } from "./base/key";
export { limitMemory, reserve } from "./base/memory";
export * from "./calls";
export * from "./columns";
export { planColumn, planTable } from "./csv/plan";
export { readRows } from "./csv/rows";
export { applyMessages, FIX_COUNTS, startFixLedger } from "./fix/log";
export { readMessages, startFixReader, translateMessages } from "./fix/read";
export { isReported } from "./fix/requests";
export { planTag } from "./fix/tags";
export { applyBatch, translateBatch } from "./ledger/batch";
export { OUTLOOK } from "./ledger/check-details";
export { findingCounts, wantFindings } from "./ledger/findings";
export { bookOf } from "./ledger/member-instruments";
export { bookAsOf, clearBook, restoreOrder, turnBook } from "./ledger/monitor";
export { createTally, setOtrOptions } from "./ledger/otr";
export { setEncodings } from "./text/number";
export { forgetWords } from "./text/tokens";

// An instance starts only the parts that it needs, in this order.

export function start(seedLow: u32, seedHigh: u32, readsBatches: bool): void {
  seedHashes(seedLow, seedHigh);
  createBatch(readsBatches ? BATCH_EVENTS : 0);
  if (!readsBatches) return;
  createTableReader();
  createWords();
}

export function startLedger(): void {
  createBooks();
  createOrders();
}
