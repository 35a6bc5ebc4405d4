import { Events, SECONDS_PER_DAY } from "../base/batch";
import { Event, Flag, OpenOrder, STAMP_BITS } from "../generated/layout";

// An order fills its cache line. So the second of its last event, and how far it has come, lie in the five high bits of
// four bytes whose values need only three. Spreading the bits keeps their order, so stamps are compared as they are.

const PLACE = offsetof<OpenOrder>("executionQualifier");

export enum Progress {
  /** Its entry is all that has happened. */
  Entered,
  Changed,
  /** No input has opened it. */
  Unopened,
}

const PROGRESS_BITS: u32 = 3;

export class Stamp {
  @inline static of(event: Event, progress: u32): u32 {
    const bits = ((event.time % SECONDS_PER_DAY) << 2) | progress;
    return ((bits & 0x1f) << 3) | ((bits & 0x3e0) << 6) | ((bits & 0x7c00) << 9) | ((bits & 0xf8000) << 12);
  }

  @inline static in(order: OpenOrder): u32 {
    return load<u32>(changetype<usize>(order), PLACE) & STAMP_BITS;
  }

  @inline static progressOf(order: OpenOrder): u32 {
    return (Stamp.in(order) >> 3) & PROGRESS_BITS;
  }

  @inline static put(order: OpenOrder, event: Event, progress: u32): void {
    const words = load<u32>(changetype<usize>(order), PLACE) & ~STAMP_BITS;
    store<u32>(changetype<usize>(order), words | Stamp.of(event, progress), PLACE);
  }

  /** Whether the order's last event is later than this one. */
  @inline static isLater(order: OpenOrder, event: Event): bool {
    const last = ((<u64>order.day) << 32) | Stamp.in(order);
    return last > (((<u64>Events.day(event)) << 32) | Stamp.of(event, PROGRESS_BITS)) && !(event.flags & Flag.Untimed);
  }
}

assert(offsetof<OpenOrder>("investmentId") === PLACE + 3);
