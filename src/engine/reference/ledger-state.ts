import { CODES } from "../../model/codes.js";
import { type Day, dayOf, isoDate } from "../../model/days.js";
import {
  COUNTED_KINDS,
  type LedgerState,
  ORDER_HISTORY,
  ORDER_MARKS,
  type SavedCounters,
  type SavedOrder,
} from "../monitor-state.js";
import { Decimal } from "./decimal.js";
import type { Ledger } from "./ledger.js";
import { type DailyCounters, type MemberInstrument, NEVER, type OpenOrder } from "./member-instrument.js";

/** From the names in a saved state. */
const MARK_FIELDS = { partial: "partial", triggered: "triggered", filled: "filled", ghost: "fillPlaceholder" } as const;

function mapValues<From, To>(record: Partial<Record<string, From>>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).flatMap(([key, value]) => (value ? [[key, convert(value)]] : [])));
}

export function saveCounters(
  { member, instrument }: MemberInstrument,
  { day, events, netBought, sums, expiredCancels, unmatchedBusts, bustedCount, bustedVolume }: DailyCounters,
): SavedCounters {
  const counted = mapValues(sums, ({ count, pieces }) => ({ count, pieces: pieces.toFixed() }));
  const adjustments = { expiredCancels, unmatchedBusts, bustedCount, bustedPieces: bustedVolume.toFixed() };
  return {
    member,
    instrument,
    day: isoDate(day),
    events,
    netBought: netBought.toFixed(),
    ...counted,
    ...(Object.values(adjustments).some(Number) && { adjustments }),
  } as SavedCounters;
}

export function saveOrder({ member, instrument }: MemberInstrument, order: OpenOrder): SavedOrder {
  const { phase: _, ...facts } = order.facts;
  return {
    member,
    instrument,
    orderId: order.id,
    ...facts,
    day: isoDate(order.day),
    lastDay: order.lastDay === NEVER ? null : isoDate(order.lastDay),
    marks: ORDER_MARKS.filter((mark) => order[MARK_FIELDS[mark]]),
    held: mapValues(order.reserved, ({ price, qty }) => ({ price: price.toFixed(), qty: qty.toFixed() })),
    ...(Number(order.executedQty) > 0 && { executedQty: order.executedQty }),
    ...Object.fromEntries(ORDER_HISTORY.flatMap((key) => (order[key] ? [[key, true]] : []))),
  };
}

export function saveLedger(ledger: Ledger): LedgerState {
  const memberInstruments = [...ledger.memberInstruments.values()];
  return {
    findings: Object.fromEntries(
      CODES.flatMap((code) => (ledger.findings[code] ? [[code, ledger.findings[code]]] : [])),
    ),
    books: memberInstruments.map(({ member, instrument, day }) => ({ member, instrument, day: isoDate(day) })),
    tallies: memberInstruments.flatMap((memberInstrument) =>
      Array.from(memberInstrument.dailyCounters.values(), (counters) => saveCounters(memberInstrument, counters)),
    ),
    orders: memberInstruments.flatMap((memberInstrument) =>
      Array.from(memberInstrument.orders.values(), (order) => saveOrder(memberInstrument, order)),
    ),
    trades: ledger.trades.all.map(
      ({ memberInstrument: { member, instrument }, orderId, day, qty, counted, busted }) => ({
        member,
        instrument,
        orderId,
        day: isoDate(day),
        qty: qty.toFixed(),
        counted,
        busted,
      }),
    ),
  };
}

export function restoreOrder(
  ledger: Ledger,
  { member, instrument, orderId, day, lastDay, marks, held, ...rest }: SavedOrder,
  memberInstrument = ledger.memberInstrumentOf(member, instrument),
): OpenOrder {
  const { executedQty, enteredOutOfHours, resized, entryFinal, ...facts } = rest;
  const days = { day: dayOf(day) as Day, lastDay: lastDay === null ? NEVER : Math.min(dayOf(lastDay) as Day, NEVER) };
  if (memberInstrument.day === 0) ledger.rollToDay(memberInstrument, days.day);
  const order = ledger.open(memberInstrument, {
    id: orderId,
    facts,
    ...days,
    executedQty,
    enteredOutOfHours,
    resized,
    entryFinal,
    ...Object.fromEntries(marks.map((mark) => [MARK_FIELDS[mark], true])),
  });
  memberInstrument.reserve(
    order,
    mapValues(held, ({ price, qty }) => ({ price: new Decimal(price), qty: new Decimal(qty) })),
  );
  return order;
}

export function restoreCounters(
  ledger: Ledger,
  saved: SavedCounters,
  memberInstrument = ledger.memberInstrumentOf(saved.member, saved.instrument),
): void {
  const counters = ledger.countersOf(memberInstrument, dayOf(saved.day) as Day);
  counters.events = saved.events;
  counters.netBought = new Decimal(saved.netBought);
  for (const kind of COUNTED_KINDS)
    counters.sums[kind] = { count: saved[kind].count, pieces: new Decimal(saved[kind].pieces) };
  if (!saved.adjustments) return;
  const { bustedPieces, ...counts } = saved.adjustments;
  Object.assign(counters, counts, { bustedVolume: new Decimal(bustedPieces) });
}

export function restoreLedger(ledger: Ledger, state: LedgerState): void {
  ledger.findings = { ...state.findings };
  for (const saved of state.tallies) restoreCounters(ledger, saved);
  for (const { member, instrument, day } of state.books)
    ledger.rollToDay(ledger.memberInstrumentOf(member, instrument), dayOf(day) as Day);
  for (const order of state.orders) restoreOrder(ledger, order);
  for (const { member, instrument, day, qty, ...trade } of state.trades ?? []) {
    const memberInstrument = ledger.memberInstrumentOf(member, instrument);
    ledger.trades.remember({ ...trade, memberInstrument, day: dayOf(day) as Day, qty: new Decimal(qty) });
  }
}
