import { Current, EVENT_BYTES, EVENT_DETAILS_BYTES, Events, HEAP_FULL_BYTES, SECONDS_PER_DAY } from "../base/batch";
import { GOLDEN, Key, lengthOf, textOf } from "../base/key";
import { copyVectors, Line } from "../base/memory";
import { BATCH_EVENTS, Details, Event, Keyed, Outbox, Route, Router } from "../generated/layout";

// Sorts a batch of events into one outbox for each part of a divided ledger. All events of one order go to one part.

const OUTBOX_BYTES = offsetof<Outbox>();

/**
 * Routes the batch's events from `first` on, and gives the index of the first that it has left: one whose outbox is
 * full, or one that sets `needsOneLedger`.
 */
export function routeBatch(router: Router, first: u32): u32 {
  const end = changetype<usize>(Events.at(Current.batch.count));
  let at = changetype<usize>(Events.at(first));
  for (; at < end; at += EVENT_BYTES) {
    const event = changetype<Event>(at);
    if (event.time - router.dayStart >= SECONDS_PER_DAY && !followDay(router, event.time)) break;
    if (load<u8>(router.routes + event.event) !== Route.ByOrder) {
      router.needsOneLedger = true;
      break;
    }
    const outbox = changetype<Outbox>(router.outboxes + Routing.partOf(router, event) * OUTBOX_BYTES);
    if (Routing.isFull(outbox)) break;
    Routing.append(outbox, event);
  }
  return (at - Current.batch.events) / EVENT_BYTES;
}

class Routing {
  @inline static partOf(router: Router, event: Event): u32 {
    const pinned: u32 = load<u8>(router.pinned + (event.scope >> 16));
    const key = changetype<Keyed>(event);
    // The scope is left out, since each thread numbers members and instruments in its own way. A row with no id
    // belongs to no order, and can go anywhere.
    const high = select<u64>(0, key.keyHigh, Key.isLong(key));
    const id = select<u64>(event.line, Key.seeded(key.keyLow) + high, Key.isBlank(key));
    return select<u32>(pinned - 1, <u32>((((id * GOLDEN) >> 32) * router.parts) >> 32), pinned !== 0);
  }

  @inline static isFull(outbox: Outbox): bool {
    return outbox.count === BATCH_EVENTS || outbox.heapBytes >= HEAP_FULL_BYTES;
  }

  @inline static append(outbox: Outbox, event: Event): void {
    const copy = outbox.events + outbox.count++ * EVENT_BYTES;
    Line.copy(copy, changetype<usize>(event));
    if (Events.hasDetails(event) || Key.isLong(changetype<Keyed>(event))) takeHeap(outbox, changetype<Event>(copy));
  }
}

/** Copies an event's details and long id to the outbox, and points the event at where they will lie in a batch. */
function takeHeap(outbox: Outbox, event: Event): void {
  const key = changetype<Keyed>(event);
  if (Events.hasDetails(event))
    event.details = changetype<Details>(copyToHeap(outbox, changetype<usize>(event.details), EVENT_DETAILS_BYTES));
  if (Key.isLong(key)) key.keyHigh += <u64>copyToHeap(outbox, textOf(key), lengthOf(key)) - <u64>textOf(key);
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
function followDay(router: Router, time: u32): bool {
  // A row that is no event has no time.
  if (time === 0) return true;
  if (time < router.dayStart) {
    router.needsOneLedger = true;
    return false;
  }
  router.dayStart = time - (time % SECONDS_PER_DAY);
  if (router.firstDayStart === 0) router.firstDayStart = router.dayStart;
  return true;
}
