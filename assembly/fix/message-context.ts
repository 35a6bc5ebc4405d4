import { Current, Events, SECONDS_PER_DAY } from "../base/batch";
import { Decoded, Event } from "../generated/layout";
import { applyEvent } from "../ledger/apply";

// The message whose turn it is to be applied.

export let time: u32 = 0;
export let day: u32 = 0;
/** The ids of the member's CompID and, in the high half, of the other side's. */
export let session: u32 = 0;
/** The end of what the batch has on the heap. */
let scratch: usize = 0;

export function beginBatch(): void {
  scratch = Current.batch.heapEnd;
}

/** Gives back the heap that earlier events have taken. */
export function freeScratch(): void {
  Current.batch.heapEnd = scratch;
}

export class MessageContext {
  @inline static begin(decoded: Decoded): void {
    time = decoded.time;
    day = time / SECONDS_PER_DAY;
    session = decoded.session;
  }
}

export function startEvent(event: Event): void {
  Events.clear(event);
  event.time = time;
  event.line = Current.batch.line;
}

export function emit(event: Event, kind: u32): void {
  event.event = <u8>kind;
  applyEvent(event);
}
