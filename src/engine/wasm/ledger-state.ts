import { CODES } from "../../model/codes.js";
import { type Day, dayOf, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import { fromUnits, toUnits } from "../../model/fixed-point.js";
import { SIDES } from "../../model/vocabulary.js";
import {
  COUNTED_KINDS,
  type LedgerState,
  ORDER_HISTORY,
  ORDER_MARKS,
  type SavedCounters,
  type SavedOrder,
  type SavedTrade,
} from "../monitor-state.js";
import { Flag, OrderFlag, SIZES } from "./constants.js";
import { readFacts, readOrderId, writeFacts } from "./facts.js";
import type { CountersEntry, Ledger } from "./ledger.js";
import { instrumentOf, memberOf } from "./names.js";
import {
  DAILY_COUNTERS,
  DETAILS,
  EXPIRY_BUCKET,
  MEMBER_INSTRUMENT,
  OPEN_ORDER,
  RECORDS,
  RISK,
  TRADE,
} from "./records.js";
import { readSums, volumeOf, writeSums } from "./sums.js";

const MARK_FLAGS = {
  partial: Flag.Partial,
  triggered: Flag.Triggered,
  filled: Flag.Filled,
  ghost: Flag.FillPlaceholder,
};
const HISTORY_FLAGS = {
  enteredOutOfHours: OrderFlag.EnteredOutOfHours,
  resized: OrderFlag.Resized,
  entryFinal: OrderFlag.EntryFinal,
};
const RESERVED = { buy: "reservedBuy", sell: "reservedSell" } as const;

export function saveCounters({ kernel }: Ledger, { member, instrument, day, address }: CountersEntry): SavedCounters {
  const sums = readSums(kernel, [address]);
  const counted = COUNTED_KINDS.map((kind) => [kind, { count: sums[kind].count, pieces: volumeOf(sums[kind].halves) }]);
  const netBought = fromUnits(kernel.i192(kernel.u32(address + DAILY_COUNTERS.risk) + RISK.netBought));
  const { expiredCancels, unmatchedBusts, busted } = sums;
  const adjustments = {
    expiredCancels,
    unmatchedBusts,
    bustedCount: busted.count,
    bustedPieces: volumeOf(busted.halves),
  };
  return {
    member,
    instrument,
    day: isoDate(day),
    events: kernel.count(address + DAILY_COUNTERS.events),
    netBought,
    ...Object.fromEntries(counted),
    ...(Object.values(adjustments).some(Number) && { adjustments }),
  };
}

export function saveOrder(
  { kernel, encoder }: Ledger,
  { member, instrument }: CountersEntry,
  order: number,
  lastDay: Day,
): SavedOrder {
  const details = kernel.u32(order + OPEN_ORDER.details);
  const flags = kernel.bytes[order + OPEN_ORDER.flags] as number;
  const marks = ORDER_MARKS.filter((mark) => flags & MARK_FLAGS[mark]);
  const history = ORDER_HISTORY.filter((key) => flags & HISTORY_FLAGS[key]);
  const executedQty = kernel.u64(details + DETAILS.executedQty);
  const { phase, ...facts } = marks.includes("ghost") ? {} : readFacts(encoder.writer, order);
  const reserved: SavedOrder["held"] = {};
  for (const side of SIDES) {
    const qty = kernel.u64(details + DETAILS[`${RESERVED[side]}Qty`]);
    if (qty > 0n)
      reserved[side] = { price: fromUnits(kernel.u64(details + DETAILS[`${RESERVED[side]}Price`])), qty: String(qty) };
  }
  const day = isoDate(kernel.view.getUint16(order + OPEN_ORDER.day, true));
  const orderId = readOrderId(kernel, order);
  return {
    member,
    instrument,
    orderId,
    ...facts,
    day,
    lastDay: lastDay === SIZES.NEVER ? null : isoDate(lastDay),
    marks,
    held: reserved,
    ...(executedQty > 0n && { executedQty: String(executedQty) }),
    ...Object.fromEntries(history.map((key) => [key, true])),
  };
}

function saveTrades(ledger: Ledger): SavedTrade[] {
  const { kernel } = ledger;
  const trades: SavedTrade[] = [];
  for (let trade = kernel.calls.oldestTrade(); trade !== 0; trade = kernel.u32(trade + TRADE.next)) {
    const scope = kernel.u32(trade + TRADE.scope);
    trades.push({
      member: ledger.encoder.members.nameOf(memberOf(scope)),
      instrument: ledger.encoder.instruments.nameOf(instrumentOf(scope)),
      orderId: readOrderId(kernel, trade),
      day: isoDate(kernel.view.getUint16(trade + TRADE.day, true)),
      qty: String(kernel.u64(trade + TRADE.qty)),
      counted: kernel.bytes[trade + TRADE.counted] === 1,
      busted: kernel.bytes[trade + TRADE.busted] === 1,
    });
  }
  return trades;
}

function restoreTrade(
  { kernel, encoder }: Ledger,
  { member, instrument, orderId, day, qty, counted, busted }: SavedTrade,
): void {
  const { calls, singleEvent: event } = kernel;
  calls.beginEvent(event);
  calls.putOrderId(event, kernel.putText(orderId));
  kernel.write(RECORDS.Event, event, { scope: encoder.scopeOf(member, instrument, 0) });
  kernel.write(RECORDS.Trade, calls.rememberTrade(event, dayOf(day) as Day, BigInt(qty), counted), { busted });
}

export function saveLedger(ledger: Ledger): LedgerState {
  const { kernel } = ledger;
  const state: LedgerState = {
    findings: ledger.findingCounts(),
    books: [],
    tallies: [],
    orders: [],
    trades: saveTrades(ledger),
  };
  for (const counters of ledger.dailyCounters.values()) {
    state.tallies.push(saveCounters(ledger, counters));
    const memberInstrument = kernel.calls.memberInstrumentOf(counters.scope);
    if (kernel.u32(memberInstrument + MEMBER_INSTRUMENT.day) !== counters.day) continue;
    state.books.push({ member: counters.member, instrument: counters.instrument, day: isoDate(counters.day) });
    for (const [order, lastDay] of openOrdersOf(ledger, counters.scope))
      state.orders.push(saveOrder(ledger, counters, order, lastDay));
  }
  return state;
}

/** The address and the last day of each order that a member has open in an instrument. */
export function* openOrdersOf({ kernel }: Ledger, scope: number): Generator<[order: number, lastDay: Day]> {
  let bucket = kernel.u32(kernel.calls.memberInstrumentOf(scope) + MEMBER_INSTRUMENT.earliest);
  for (; bucket !== 0; bucket = kernel.u32(bucket + EXPIRY_BUCKET.later)) {
    for (
      let order = kernel.u32(bucket + EXPIRY_BUCKET.slots);
      order !== 0;
      order = kernel.u32(order + OPEN_ORDER.next)
    ) {
      if (kernel.u32(order + OPEN_ORDER.expiryBucket) !== 0) yield [order, kernel.u32(bucket + EXPIRY_BUCKET.lastDay)];
    }
  }
}

/** `reserved` is a scratch `Details`. */
export function restoreOrder(ledger: Ledger, order: SavedOrder, scope: number, reserved: number, otherFlags = 0): void {
  const { kernel, encoder } = ledger;
  const { calls, singleEvent: event } = kernel;
  const day = dayOf(order.day) as Day;
  const memberInstrument = calls.rollToDay(
    scope,
    kernel.u32(calls.memberInstrumentOf(scope) + MEMBER_INSTRUMENT.day) || day,
  );
  calls.beginEvent(event);
  writeFacts(encoder.writer, order, event);
  calls.putOrderId(event, kernel.putText(order.orderId));
  let flags = order.marks.reduce((all, mark) => all | MARK_FLAGS[mark], otherFlags);
  for (const key of ORDER_HISTORY) if (order[key]) flags |= HISTORY_FLAGS[key];
  kernel.write(RECORDS.Event, event, { scope, flags, time: day * SECONDS_PER_DAY });
  for (const side of SIDES) {
    const { price = "0", qty = "0" } = order.held[side] ?? {};
    kernel.write(RECORDS.Details, reserved, {
      [`${RESERVED[side]}Price`]: toUnits(price),
      [`${RESERVED[side]}Qty`]: BigInt(qty),
    });
  }
  kernel.write(RECORDS.Details, reserved, { executedQty: BigInt(order.executedQty ?? 0) });
  const lastDay =
    order.lastDay === null ? SIZES.NEVER : Math.max(0, Math.min(dayOf(order.lastDay) as Day, SIZES.NEVER));
  calls.restoreOrder(event, memberInstrument, day, lastDay, reserved);
}

export function restoreCounters(ledger: Ledger, counters: SavedCounters, scope: number): void {
  const { kernel } = ledger;
  const { address } = ledger.countersOf(scope, dayOf(counters.day) as Day, 0);
  kernel.write(RECORDS.DailyCounters, address, { events: counters.events });
  kernel.write(RECORDS.Risk, kernel.u32(address + DAILY_COUNTERS.risk), { netBought: toUnits(counters.netBought) });
  for (const kind of COUNTED_KINDS) writeSums(kernel, address, kind, counters[kind].count, counters[kind].pieces);
  if (!counters.adjustments) return;
  const { bustedPieces, ...counts } = counters.adjustments;
  kernel.write(RECORDS.DailyCounters, address, { ...counts, bustedVolume: BigInt(bustedPieces) });
}

export function restoreLedger(ledger: Ledger, state: LedgerState): void {
  const { kernel, encoder } = ledger;
  const counts = kernel.calls.findingCounts();
  for (const [bit, code] of CODES.entries())
    kernel.view.setBigUint64(counts + bit * 8, BigInt(state.findings[code] ?? 0), true);
  for (const counters of state.tallies)
    restoreCounters(ledger, counters, encoder.scopeOf(counters.member, counters.instrument, 0));
  for (const { member, instrument, day } of state.books)
    kernel.calls.rollToDay(encoder.scopeOf(member, instrument, 0), dayOf(day) as Day);
  for (const trade of state.trades ?? []) restoreTrade(ledger, trade);
  const reserved = kernel.create(RECORDS.Details, {});
  for (const order of state.orders)
    restoreOrder(ledger, order, encoder.scopeOf(order.member, order.instrument, 0), reserved);
}
