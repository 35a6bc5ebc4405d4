import { CODES } from "../../model/codes.js";
import { type Day, dayOf, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import { fromUnits, toUnits } from "../../model/fixed-point.js";
import { SIDES } from "../../model/vocabulary.js";
import { COUNTED_KINDS, type LedgerState, ORDER_MARKS, type SavedOrder, type SavedTally } from "../monitor-state.js";
import { Flag, SIZES } from "./constants.js";
import { readFacts, readOrderId, writeFacts } from "./facts.js";
import type { Ledger, TallyEntry } from "./ledger.js";
import { BOOK, DETAILS, OPEN_ORDER, RECORDS, RISK, SHELF, TALLY } from "./records.js";
import { readSums, volumeOf, writeSums } from "./sums.js";

const MARK_FLAGS = { partial: Flag.Partial, triggered: Flag.Triggered, filled: Flag.Filled, ghost: Flag.Ghost };
const HELD = { buy: "heldBuy", sell: "heldSell" } as const;

function saveTally({ kernel }: Ledger, { member, instrument, day, address }: TallyEntry): SavedTally {
  const sums = readSums(kernel, [address]);
  const counted = COUNTED_KINDS.map((kind) => [kind, { count: sums[kind].count, pieces: volumeOf(sums[kind].halves) }]);
  const netBought = fromUnits(kernel.i192(kernel.u32(address + TALLY.risk) + RISK.netBought));
  return {
    member,
    instrument,
    day: isoDate(day),
    events: kernel.count(address + TALLY.events),
    netBought,
    ...Object.fromEntries(counted),
  };
}

function saveOrder(
  { kernel, intake }: Ledger,
  { member, instrument }: TallyEntry,
  order: number,
  lastDay: Day,
): SavedOrder {
  const details = kernel.u32(order + OPEN_ORDER.details);
  const marks = ORDER_MARKS.filter((mark) => (kernel.bytes[order + OPEN_ORDER.flags] as number) & MARK_FLAGS[mark]);
  const { phase, ...facts } = marks.includes("ghost") ? {} : readFacts(intake.writer, order);
  const held: SavedOrder["held"] = {};
  for (const side of SIDES) {
    const qty = kernel.u64(details + DETAILS[`${HELD[side]}Qty`]);
    if (qty > 0n)
      held[side] = { price: fromUnits(kernel.u64(details + DETAILS[`${HELD[side]}Price`])), qty: String(qty) };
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
    held,
  };
}

export function saveLedger(ledger: Ledger): LedgerState {
  const { kernel } = ledger;
  const state: LedgerState = { findings: ledger.findingCounts(), books: [], tallies: [], orders: [] };
  for (const tally of ledger.tallies.values()) {
    state.tallies.push(saveTally(ledger, tally));
    const book = kernel.calls.bookOf(tally.scope);
    if (kernel.u32(book + BOOK.day) !== tally.day) continue;
    state.books.push({ member: tally.member, instrument: tally.instrument, day: isoDate(tally.day) });
    for (let shelf = kernel.u32(book + BOOK.earliest); shelf !== 0; shelf = kernel.u32(shelf + SHELF.later)) {
      for (let order = kernel.u32(shelf + SHELF.places); order !== 0; order = kernel.u32(order + OPEN_ORDER.next)) {
        if (kernel.u32(order + OPEN_ORDER.shelf) !== 0)
          state.orders.push(saveOrder(ledger, tally, order, kernel.u32(shelf + SHELF.lastDay)));
      }
    }
  }
  return state;
}

function restoreOrder(ledger: Ledger, order: SavedOrder, held: number): void {
  const { kernel, intake } = ledger;
  const { calls, singleEvent: event } = kernel;
  const scope = intake.scopeOf(order.member, order.instrument, 0);
  const day = dayOf(order.day) as Day;
  const book = calls.turnBook(scope, kernel.u32(calls.bookOf(scope) + BOOK.day) || day);
  calls.beginEvent(event);
  writeFacts(intake.writer, order, event);
  calls.putOrderId(event, kernel.putText(order.orderId));
  const flags = order.marks.reduce((all, mark) => all | MARK_FLAGS[mark], 0);
  kernel.write(RECORDS.Event, event, { scope, flags, time: day * SECONDS_PER_DAY });
  for (const side of SIDES) {
    const { price = "0", qty = "0" } = order.held[side] ?? {};
    kernel.write(RECORDS.Details, held, { [`${HELD[side]}Price`]: toUnits(price), [`${HELD[side]}Qty`]: BigInt(qty) });
  }
  const lastDay =
    order.lastDay === null ? SIZES.NEVER : Math.max(0, Math.min(dayOf(order.lastDay) as Day, SIZES.NEVER));
  calls.restoreOrder(event, book, day, lastDay, held);
}

export function restoreLedger(ledger: Ledger, state: LedgerState): void {
  const { kernel, intake } = ledger;
  const counts = kernel.calls.findingCounts();
  for (const [bit, code] of CODES.entries())
    kernel.view.setBigUint64(counts + bit * 8, BigInt(state.findings[code] ?? 0), true);
  for (const tally of state.tallies) {
    const { address } = ledger.tallyOf(intake.scopeOf(tally.member, tally.instrument, 0), dayOf(tally.day) as Day, 0);
    kernel.write(RECORDS.Tally, address, { events: tally.events });
    kernel.write(RECORDS.Risk, kernel.u32(address + TALLY.risk), { netBought: toUnits(tally.netBought) });
    for (const kind of COUNTED_KINDS) writeSums(kernel, address, kind, tally[kind].count, tally[kind].pieces);
  }
  for (const { member, instrument, day } of state.books)
    kernel.calls.turnBook(intake.scopeOf(member, instrument, 0), dayOf(day) as Day);
  const held = kernel.create(RECORDS.Details, {});
  for (const order of state.orders) restoreOrder(ledger, order, held);
}
