import type { FixExports } from "./fix-layout.js";

/** What assembly/index.ts exports. Records are passed by address, and a boolean comes back as 0 or 1. */
export interface KernelExports extends FixExports {
  memory: WebAssembly.Memory;
  BATCH: WebAssembly.Global;
  FINDINGS: WebAssembly.Global;
  CHECK_DETAILS: WebAssembly.Global;
  SINGLE_EVENT: WebAssembly.Global;
  TEXT: WebAssembly.Global;

  start(seedLow: number, seedHigh: number, readsBatches: boolean): void;
  startLedger(): void;
  limitMemory(bytes: number): void;
  reserve(bytes: number): number;
  textOf(entry: number): number;
  lengthOf(entry: number): number;

  beginEvent(event: number): void;
  clearEvent(event: number): void;
  detailsFor(event: number): number;
  putAmount(event: number, reader: number, target: number, length: number): number;
  putTime(event: number, length: number): number;
  putExpireDate(event: number, length: number): number;
  putOrderId(event: number, length: number): void;
  checkOne(event: number, rules: number, traderLimit: number, controls: number): void;
  applyOne(event: number): void;
  renameOne(event: number, day: number, formerLength: number): void;
  previewOne(event: number, counters: number): number;
  copyCounters(copy: number, counters: number, rules: number): void;
  openOrderOf(event: number): number;
  setControls(controls: number): void;

  setOtrOptions(countsOrdersOnce: boolean, modifyReplaces: boolean): void;
  wantFindings(low: number, high: number): void;
  findingCounts(): number;
  startObserving(): void;
  createCounters(rules: number, risk: number): number;
  memberInstrumentOf(scope: number): number;
  memberInstrumentAsOf(scope: number, day: number): number;
  rollToDay(scope: number, day: number): number;
  closeAllOrders(memberInstrument: number): void;
  restoreOrder(event: number, memberInstrument: number, day: number, lastDay: number, reserved: number): void;

  oldestTrade(): number;
  rememberTrade(event: number, day: number, qty: bigint, counted: boolean): number;

  planTable(delimiter: number, decimalStyle: number, columns: number, dateColumn: number, member: number): void;
  setEncodings(possible: number): void;
  planColumn(index: number, reader: number, target: number, field: number): void;
  planJsonLines(dateColumn: number, isUtf8: boolean, takesFractions: boolean): void;
  readJsonLines(from: number, stop: number, to: number): number;
  readRows(from: number, stop: number, to: number): number;
  translateBatch(members: number, instruments: number, firstLine: number): void;
  applyBatch(findings: number): void;
  ROW_COUNTS: WebAssembly.Global;
  COVERAGE: WebAssembly.Global;
  planReports(style: number): void;
  planTimeZone(): void;
  planOverlap(compares: boolean, rememberFrom: number, keptDay: number): void;
  allowAliases(): void;
  reportPlanes(): number;
  reportOf(event: number): number;
  singleReport(): number;
  clearReport(cells: number): void;
  applyRows(findings: number, hasReports: boolean): void;
  applySingleRow(event: number): void;
  otherVenueSlots(): number;
  otherVenueOrderAt(slot: number): number;
  keepOtherVenueOrder(id: number, scope: number, source: number, day: number): void;

  routeRows(router: number, from: number, stop: number, to: number): number;
  addCounters(counters: number, others: number): void;
  rememberNoTrades(): void;
  openOrderCount(): number;

  scratchEvent(): number;
  beginColumns(rows: number, firstLine: number, member: number): void;
  readDictionary(slice: number, table: number, entries: number): number;
  readAmounts(slice: number, reader: number, scale: number, zeroIsBlank: boolean): number;
  readEpochs(slice: number, perSecond: number, isLocal: boolean): number;
  readNumberIds(slice: number): number;
  readTextIds(slice: number, text: number): number;

  forgetTokens(): void;
  keepTokensOf(dialect: number): void;
}

/** What assembly/host.ts imports. Whoever drives the kernel sets the ones that it can be asked. */
export interface KernelHost {
  tokenCode(field: number, start: number, length: number): number;
  countersOf(scope: number, day: number, line: number): number;
  controlsOf(event: number, counters: number): number;
  traderLimitOf(event: number, counters: number): number;
  readRow(event: number, start: number, end: number): void;
  zoneOffsetAt(written: number): number;
  isoTimeOf(start: number, length: number, timeOffset: number): number;
  badMessage(fault: number, tag: number, start: number, length: number): void;
  report(event: number, counters: number, findingsLow: number, findingsHigh: number): void;
  admitsRecord(time: number): boolean;
  eventApplied(event: number, counters: number, isOpen: number): void;
  orderRenaming(order: number, event: number, counters: number): void;
  refuse(limitKind: number, line: number): never;
}
