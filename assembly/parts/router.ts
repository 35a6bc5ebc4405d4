import { Current, EVENT_BYTES, EVENT_DETAILS_BYTES, Events, HEAP_FULL_BYTES, SECONDS_PER_DAY } from "../base/batch";
import { GOLDEN, Key, lengthOf, textOf } from "../base/key";
import { copyVectors, Line } from "../base/memory";
import { readRows } from "../csv/rows";
import { BATCH_EVENTS, Details, Event, Keyed, OUTBOX_EVENTS, Outbox, Route, Router } from "../generated/layout";

// Sorts a table's rows into one outbox for each part of a divided ledger. All events of one order go to one part.

const OUTBOX_BYTES = offsetof<Outbox>();

/** As `readRows`, but it goes on until an outbox might not hold another batch, or until it sets `needsOneLedger`. */
export function routeRows(router: Router, from: usize, stop: usize, to: usize): usize {
  while (from < stop && hasRoom(router) && !router.needsOneLedger) {
    const next = readRows(from, stop, to);
    if (next === from) break;
    routeBatch(router);
    from = next;
  }
  return from;
}

function hasRoom(router: Router): bool {
  for (let part: u32 = 0; part < router.parts; part++) {
    const outbox = changetype<Outbox>(router.outboxes + part * OUTBOX_BYTES);
    if (outbox.count + BATCH_EVENTS > OUTBOX_EVENTS || outbox.heapBytes >= HEAP_FULL_BYTES) return false;
  }
  return true;
}

function routeBatch(router: Router): void {
  const end = changetype<usize>(Events.at(Current.batch.count));
  for (let at = Current.batch.events; at < end; at += EVENT_BYTES) {
    const event = changetype<Event>(at);
    const key = changetype<Keyed>(at);
    if (event.time - router.dayStart >= SECONDS_PER_DAY) followDay(router, event.time);
    if (load<u8>(router.routes + event.event) !== Route.ByOrder) routeToAll(router, event);
    // One comparison finds the ids that are long or blank.
    else if (<i64>key.keyHigh <= 0 || Events.hasDetails(event)) routeWithHeap(router, event);
    else Routing.append(Routing.outboxOf(router, event, key.keyLow + key.keyHigh), event);
  }
}

class Routing {
  /** The member and the instrument are not part of `id`, since each thread numbers them in its own way. */
  @inline static outboxOf(router: Router, event: Event, id: u64): Outbox {
    const pinned: u32 = load<u8>(router.pinned + (event.scope >> 16));
    const part = select<u32>(pinned - 1, <u32>((((id * GOLDEN) >> 32) * router.parts) >> 32), pinned !== 0);
    return changetype<Outbox>(router.outboxes + part * OUTBOX_BYTES);
  }

  @inline static append(outbox: Outbox, event: Event): Event {
    const copy = outbox.events + outbox.count++ * EVENT_BYTES;
    Line.copy(copy, changetype<usize>(event));
    return changetype<Event>(copy);
  }
}

function routeToAll(router: Router, event: Event): void {
  if (load<u8>(router.routes + event.event) !== Route.ToAll) router.needsOneLedger = true;
  for (let part: u32 = 0; part < router.parts; part++)
    appendWithHeap(changetype<Outbox>(router.outboxes + part * OUTBOX_BYTES), event);
  router.copies += router.parts - 1;
}

function routeWithHeap(router: Router, event: Event): void {
  const key = changetype<Keyed>(event);
  // A row with no id belongs to no order, and can go anywhere. A long id's low word is a hash of its text.
  const id = Key.isBlank(key) ? <u64>event.line : Key.isLong(key) ? key.keyLow : key.keyLow + key.keyHigh;
  appendWithHeap(Routing.outboxOf(router, event, id), event);
}

/** Copies an event's details and long id too, and points the copy at where they will lie in the part's batch. */
function appendWithHeap(outbox: Outbox, event: Event): void {
  const key = changetype<Keyed>(event);
  const copy = Routing.append(outbox, event);
  if (Events.hasDetails(event))
    copy.details = changetype<Details>(copyToHeap(outbox, changetype<usize>(event.details), EVENT_DETAILS_BYTES));
  if (Key.isLong(key))
    changetype<Keyed>(copy).keyHigh += <u64>copyToHeap(outbox, textOf(key), lengthOf(key)) - <u64>textOf(key);
}

function copyToHeap(outbox: Outbox, from: usize, bytes: u32): usize {
  const offset = outbox.heapBytes;
  copyVectors(outbox.heap + offset, from, bytes);
  outbox.heapBytes += (bytes + 15) & ~15;
  return Current.batch.heap + offset;
}

/**
 * A part ends its orders when it first sees a later day, which may be later than one ledger would. That shows only if
 * the log then goes back to an earlier day, so such a log needs one ledger.
 */
function followDay(router: Router, time: u32): void {
  // A row that is no event has no time.
  if (time === 0) return;
  if (time < router.dayStart) router.needsOneLedger = true;
  router.dayStart = time - (time % SECONDS_PER_DAY);
  if (router.firstDayStart === 0) router.firstDayStart = router.dayStart;
}
