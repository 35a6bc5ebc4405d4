import { Events } from "../base/batch";
import { Key } from "../base/key";
import { Event, Keyed } from "../generated/layout";
import { admitsRecord, eventApplied } from "../host";
import { findMemberInstrument } from "./member-instruments";
import { findOrder, Orders } from "./orders";

// A run that explains a day or keeps a history has the host see every event. Any other run tests one flag a batch.

export let isObserved = false;

export function startObserving(): void {
  isObserved = true;
}

export class Observed {
  /** For each row or message, before it is applied. */
  @inline static leavesOut(time: u32): bool {
    return isObserved && !admitsRecord(time);
  }
}

export function tellApplied(event: Event): void {
  const memberInstrument = findMemberInstrument(event.scope);
  if (!memberInstrument || memberInstrument.day !== Events.day(event)) return;
  const order = Orders.unlessPlaceholder(findOrder(event, Key.hash(changetype<Keyed>(event))));
  eventApplied(event, memberInstrument.counters, changetype<usize>(order) !== 0);
}
