import { Current, EVENT_BYTES, Events } from "../base/batch";
import { CHECKED } from "../base/checked";
import { Event } from "../generated/layout";
import { Apply } from "./apply";
import { assertLedger } from "./invariants";
import { GROUP, HASHES, prefetch } from "./prefetch";

/** `findings` is null, or where each event's findings go. */
export function applyBatch(findings: usize): void {
  const count = Current.batch.count;
  for (let first: u32 = 0; first < count; first += GROUP) {
    const events = changetype<usize>(Events.at(first));
    const size = min(GROUP, count - first);
    prefetch(events, size);
    for (let index: u32 = 0; index < size; index++) {
      const found = Apply.event(changetype<Event>(events + index * EVENT_BYTES), load<u32>(HASHES + index * 4));
      if (findings !== 0) store<u64>(findings + (first + index) * 8, found);
    }
  }
  if (CHECKED) assertLedger();
}

export class Translate {
  /** Turns another instance's ids of members and instruments into this one's, by a table of 16-bit ids for each. */
  @inline static event(event: Event, members: usize, instruments: usize, firstLine: u32): void {
    const scope = event.scope;
    event.scope = load<u16>(members + (scope & 0xffff) * 2) | ((<u32>load<u16>(instruments + (scope >> 16) * 2)) << 16);
    event.line += firstLine;
  }
}

export function translateBatch(members: usize, instruments: usize, firstLine: u32): void {
  for (let index: u32 = 0, count = Current.batch.count; index < count; index++) {
    Translate.event(Events.at(index), members, instruments, firstLine);
  }
}
