import { BATCH_EVENTS, Batch, Details, Event, INPUT_BYTES, Keyed, TEXT_BYTES } from "../generated/layout";
import { CHECKED } from "./checked";
import { Key, lengthOf, moveText, setKey } from "./key";
import { Line, reserve } from "./memory";

export const EVENT_BYTES: usize = offsetof<Event>();
export const EVENT_DETAILS_BYTES: usize = offsetof<Details>("reservedBuyPrice");
export const SECONDS_PER_DAY: u32 = 86400;
/** A reader stops once the heap holds this much; the rest is room for the piece of input that it was in. */
export const HEAP_FULL_BYTES: usize = BATCH_EVENTS * 128;
const HEAP_BYTES: usize = HEAP_FULL_BYTES * 2 + INPUT_BYTES;

/** Shared by every record that has none of its own, and never written. */
export const NO_DETAILS = memory.data(offsetof<Details>(), 16);
export const BATCH = memory.data(offsetof<Batch>(), 16);
/** Where the host puts one value at a time. */
export const TEXT = memory.data(TEXT_BYTES + 64, 16);
/** For calls that take one event. */
export const SINGLE_EVENT = memory.data(EVENT_BYTES, 16);

export class Current {
  @inline static get batch(): Batch {
    return changetype<Batch>(BATCH);
  }
}

/** Every instance calls this first, so a batch has the same addresses in each and can be copied between threads. */
export function createBatch(events: u32): void {
  const batch = Current.batch;
  batch.events = reserve(events * EVENT_BYTES);
  batch.heap = reserve(events === 0 ? TEXT_BYTES : HEAP_BYTES);
  batch.heapEnd = batch.heap;
}

export function emptyBatch(): void {
  Current.batch.count = 0;
  Current.batch.heapEnd = Current.batch.heap;
}

export function takeFromHeap(bytes: usize): usize {
  const start = Current.batch.heapEnd;
  Current.batch.heapEnd = start + ((bytes + 15) & ~15);
  if (CHECKED) assert(Current.batch.heapEnd - Current.batch.heap <= HEAP_BYTES, "the batch's heap has overflowed");
  return start;
}

export class Events {
  @inline static at(index: u32): Event {
    return changetype<Event>(Current.batch.events + index * EVENT_BYTES);
  }

  @inline static clear(event: Event): void {
    Line.clear(changetype<usize>(event));
    event.details = changetype<Details>(NO_DETAILS);
  }

  @inline static hasDetails(event: Event): bool {
    return changetype<usize>(event.details) !== NO_DETAILS;
  }

  @inline static day(event: Event): u32 {
    return event.time / SECONDS_PER_DAY;
  }
}

/** The part of `Details` that an event has: a cache line and a few vectors more. */
export class EventDetails {
  @inline static copy(to: Details, from: Details): void {
    Line.copy(changetype<usize>(to), changetype<usize>(from));
    for (let at: usize = 64; at < EVENT_DETAILS_BYTES; at += 16)
      v128.store(changetype<usize>(to) + at, v128.load(changetype<usize>(from) + at));
  }

  @inline static clear(details: Details): void {
    Line.clear(changetype<usize>(details));
    for (let at: usize = 64; at < EVENT_DETAILS_BYTES; at += 16)
      v128.store(changetype<usize>(details) + at, i32x4.splat(0));
  }
}

/** The event's own details, ready to be written. */
export function detailsOf(event: Event): Details {
  if (!Events.hasDetails(event)) {
    event.details = changetype<Details>(takeFromHeap(EVENT_DETAILS_BYTES));
    EventDetails.clear(event.details);
  }
  return event.details;
}

export function setOrderId(event: Event, text: usize, length: u32): void {
  setBatchKey(changetype<Keyed>(event), text, length);
}

/** A key that lasts as long as the batch, whatever becomes of `text`. */
export function setBatchKey(entry: Keyed, text: usize, length: u32): void {
  setKey(entry, text, length);
  if (Key.isLong(entry)) moveText(entry, takeFromHeap(lengthOf(entry)));
}
