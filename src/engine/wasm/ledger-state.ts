import { CODES } from "../../model/codes.js";
import { type Day, dayOf, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import { fromUnits, toUnits } from "../../model/fixed-point.js";
import { SIDES } from "../../model/vocabulary.js";
import { COUNTED_KINDS, type LedgerState, ORDER_MARKS, type SavedCounters, type SavedOrder } from "../monitor-state.js";
import { Flag, SIZES } from "./constants.js";
import { readFacts, readOrderId, writeFacts } from "./facts.js";
import type { CountersEntry, Ledger } from "./ledger.js";
import { DAILY_COUNTERS, DETAILS, EXPIRY_BUCKET, MEMBER_INSTRUMENT, OPEN_ORDER, RECORDS, RISK } from "./records.js";
import { readSums, volumeOf, writeSums } from "./sums.js";

const MARK_FLAGS = {
  partial: Flag.Partial,
  triggered: Flag.Triggered,
  filled: Flag.Filled,
  ghost: Flag.FillPlaceholder,
};
const RESERVED = { buy: "reservedBuy", sell: "reservedSell" } as const;

export function saveCounters({ kernel }: Ledger, { member, instrument, day, address }: CountersEntry): SavedCounters {
  const sums = readSums(kernel, [address]);
  const counted = COUNTED_KINDS.map((kind) => [kind, { count: sums[kind].count, pieces: volumeOf(sums[kind].halves) }]);
  const netBought = fromUnits(kernel.i192(kernel.u32(address + DAILY_COUNTERS.risk) + RISK.netBought));
  return {
    member,
    instrument,
    day: isoDate(day),
    events: kernel.count(address + DAILY_COUNTERS.events),
    netBought,
    ...Object.fromEntries(counted),
  };
}

export function saveOrder(
  { kernel, encoder }: Ledger,
  { member, instrument }: CountersEntry,
  order: number,
  lastDay: Day,
): SavedOrder {
  const details = kernel.u32(order + OPEN_ORDER.details);
  const marks = ORDER_MARKS.filter((mark) => (kernel.bytes[order + OPEN_ORDER.flags] as number) & MARK_FLAGS[mark]);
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
  };
}

export function saveLedger(ledger: Ledger): LedgerState {
  const { kernel } = ledger;
  const state: LedgerState = { findings: ledger.findingCounts(), books: [], tallies: [], orders: [] };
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
  const flags = order.marks.reduce((all, mark) => all | MARK_FLAGS[mark], otherFlags);
  kernel.write(RECORDS.Event, event, { scope, flags, time: day * SECONDS_PER_DAY });
  for (const side of SIDES) {
    const { price = "0", qty = "0" } = order.held[side] ?? {};
    kernel.write(RECORDS.Details, reserved, {
      [`${RESERVED[side]}Price`]: toUnits(price),
      [`${RESERVED[side]}Qty`]: BigInt(qty),
    });
  }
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
  const reserved = kernel.create(RECORDS.Details, {});
  for (const order of state.orders)
    restoreOrder(ledger, order, encoder.scopeOf(order.member, order.instrument, 0), reserved);
}
