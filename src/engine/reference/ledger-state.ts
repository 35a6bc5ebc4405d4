import { CODES } from "../../model/codes.js";
import { type Day, dayOf, isoDate } from "../../model/days.js";
import { COUNTED_KINDS, type LedgerState, ORDER_MARKS, type SavedOrder, type SavedTally } from "../monitor-state.js";
import { Decimal } from "./decimal.js";
import type { Ledger } from "./ledger.js";
import { type Book, NEVER, type OpenOrder, type Tally } from "./member-instrument.js";

function mapValues<From, To>(record: Partial<Record<string, From>>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(record).flatMap(([key, value]) => (value ? [[key, convert(value)]] : [])));
}

function saveTally({ member, instrument }: Book, { day, events, netBought, sums }: Tally): SavedTally {
  const counted = mapValues(sums, ({ count, pieces }) => ({ count, pieces: pieces.toFixed() }));
  return { member, instrument, day: isoDate(day), events, netBought: netBought.toFixed(), ...counted } as SavedTally;
}

function saveOrder({ member, instrument }: Book, order: OpenOrder): SavedOrder {
  const { phase: _, ...facts } = order.facts;
  return {
    member,
    instrument,
    orderId: order.id,
    ...facts,
    day: isoDate(order.day),
    lastDay: order.lastDay === NEVER ? null : isoDate(order.lastDay),
    marks: ORDER_MARKS.filter((mark) => order[mark]),
    held: mapValues(order.held, ({ price, qty }) => ({ price: price.toFixed(), qty: qty.toFixed() })),
  };
}

export function saveLedger(ledger: Ledger): LedgerState {
  const books = [...ledger.books.values()];
  return {
    findings: Object.fromEntries(
      CODES.flatMap((code) => (ledger.findings[code] ? [[code, ledger.findings[code]]] : [])),
    ),
    books: books.map(({ member, instrument, day }) => ({ member, instrument, day: isoDate(day) })),
    tallies: books.flatMap((book) => Array.from(book.tallies.values(), (tally) => saveTally(book, tally))),
    orders: books.flatMap((book) => Array.from(book.orders.values(), (order) => saveOrder(book, order))),
  };
}

function restoreOrder(
  ledger: Ledger,
  { member, instrument, orderId, day, lastDay, marks, held, ...facts }: SavedOrder,
): void {
  const book = ledger.bookOf(member, instrument);
  const days = { day: dayOf(day) as Day, lastDay: lastDay === null ? NEVER : Math.min(dayOf(lastDay) as Day, NEVER) };
  if (book.day === 0) ledger.turn(book, days.day);
  const order = ledger.open(book, {
    id: orderId,
    facts,
    ...days,
    ...Object.fromEntries(marks.map((mark) => [mark, true])),
  });
  book.hold(
    order,
    mapValues(held, ({ price, qty }) => ({ price: new Decimal(price), qty: new Decimal(qty) })),
  );
}

export function restoreLedger(ledger: Ledger, state: LedgerState): void {
  ledger.findings = { ...state.findings };
  for (const saved of state.tallies) {
    const tally = ledger.tallyOf(ledger.bookOf(saved.member, saved.instrument), dayOf(saved.day) as Day);
    tally.events = saved.events;
    tally.netBought = new Decimal(saved.netBought);
    for (const kind of COUNTED_KINDS)
      tally.sums[kind] = { count: saved[kind].count, pieces: new Decimal(saved[kind].pieces) };
  }
  for (const { member, instrument, day } of state.books)
    ledger.turn(ledger.bookOf(member, instrument), dayOf(day) as Day);
  for (const order of state.orders) restoreOrder(ledger, order);
}
