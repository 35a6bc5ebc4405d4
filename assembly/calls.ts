import { MARK } from "./base/amount";
import { detailsOf, Events, emptyBatch, setOrderId, TEXT } from "./base/batch";
import { CHECKED } from "./base/checked";
import { setKey } from "./base/key";
import { checkControls } from "./checks/controls";
import { checkOrder, Defaults } from "./checks/order";
import { DailyCounters, DecimalStyle, Event, InstrumentRules, Keyed, Reader, TraderLimit } from "./generated/layout";
import { applyEvent } from "./ledger/apply";
import { assertLedger } from "./ledger/invariants";
import { MemberInstruments } from "./ledger/member-instruments";
import { copyEvent, openOrderOf, preview } from "./ledger/monitor";
import { renameOrder } from "./ledger/orders";
import { NOT_A_NUMBER, readPrice, readQuantity } from "./text/number";
import { readDate, TIME_PATTERN_BYTES, TimeStyle, timeOf } from "./text/time";

// One event at a time. The host puts each value's text at `TEXT`, and it meets the same readers as a file's cell.

/** Where a call leaves its findings, since a 64-bit result would cost the host a BigInt. */
export const FINDINGS = memory.data(8, 8);

/** Starts an event that is not part of a batch. */
export function beginEvent(event: Event): void {
  emptyBatch();
  Events.clear(event);
}

export function clearEvent(event: Event): void {
  Events.clear(event);
}

export function detailsFor(event: Event): usize {
  return changetype<usize>(detailsOf(event));
}

/** False if the text is no number that the field can hold. */
export function putAmount(event: Event, reader: u32, target: u32, length: u32): bool {
  const quantity = reader === Reader.Quantity || reader === Reader.DetailQuantity;
  const amount = quantity
    ? readQuantity(TEXT, TEXT + length, DecimalStyle.Strict)
    : readPrice(TEXT, TEXT + length, DecimalStyle.Strict);
  if (amount === NOT_A_NUMBER || (reader === Reader.Reference && amount & MARK)) return false;
  const inEvent = reader === Reader.Price || reader === Reader.Quantity;
  store<u64>((inEvent ? changetype<usize>(event) : detailsFor(event)) + target, amount);
  return true;
}

const lastTime = memory.data(<i32>TIME_PATTERN_BYTES, 16);

export function putTime(event: Event, length: u32): bool {
  event.time = timeOf(lastTime, TEXT, length, TimeStyle.Iso);
  return event.time !== 0;
}

export function putExpireDate(event: Event, length: u32): bool {
  const day = readDate(TEXT, TEXT + length, TimeStyle.Iso);
  detailsOf(event).expireDate = day;
  return day !== 0;
}

export function putOrderId(event: Event, length: u32): void {
  setOrderId(event, TEXT, length);
}

export function checkOne(event: Event, rules: InstrumentRules, limit: TraderLimit, controls: u32): void {
  Defaults.apply(event);
  const findings = checkOrder(event, rules, limit);
  store<u64>(FINDINGS, controls === 0 ? findings : findings | checkControls(event, rules, controls));
}

export function applyOne(event: Event): void {
  store<u64>(FINDINGS, applyEvent(event));
  if (CHECKED) assertLedger();
}

/** Gives a copy of the event, with its blank cells filled in. */
export function previewOne(event: Event, counters: DailyCounters): Event {
  const copy = copyEvent(event);
  store<u64>(FINDINGS, preview(copy, counters, Events.day(copy)));
  return copy;
}

const formerId = memory.data(offsetof<Keyed>(), 16);

/** Gives the event's id to the open order whose id is at `TEXT`. */
export function renameOne(event: Event, day: u32, length: u32): void {
  const memberInstrument = MemberInstruments.on(event.scope, day, 0);
  setKey(changetype<Keyed>(formerId), TEXT, length);
  changetype<Keyed>(formerId).scope = event.scope;
  const order = openOrderOf(changetype<Event>(formerId));
  if (order && !openOrderOf(event)) renameOrder(memberInstrument, order, event);
}
