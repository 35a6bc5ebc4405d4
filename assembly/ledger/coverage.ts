import { Events } from "../base/batch";
import { Key } from "../base/key";
import { CoverageCounts, Event, Flag, Keyed, Kind, OpenOrder, PROVISIONAL, Reason } from "../generated/layout";
import { Progress, Stamp } from "./stamp";

/** Signs that the inputs lack events, or have them out of turn. The host reads and clears it after each input. */
export const COVERAGE = memory.data(offsetof<CoverageCounts>(), 8);

export class Coverage {
  /** For an event that needs an open order, before it is applied. `order` may be null. */
  @inline static note(event: Event, order: OpenOrder): void {
    if (!order || Stamp.isLater(order, event) || Stamp.progressOf(order) === Progress.Unopened) noteGap(event, order);
  }

  /** How far an order has come after an event. `order` is null if the event opens it. */
  @inline static progressAfter(event: Event, order: OpenOrder): u32 {
    if (event.event === Kind.New) return Progress.Entered;
    if (order) return max<u32>(Stamp.progressOf(order), Progress.Changed);
    return event.event === Kind.Modify ? Progress.Unopened : Progress.Changed;
  }
}

/** Reports may yet take the place of FIX requests, which would then count twice. */
function isCounted(event: Event): bool {
  return !Key.isBlank(changetype<Keyed>(event)) && !(event.scope & PROVISIONAL);
}

function noteGap(event: Event, order: OpenOrder): void {
  if (!isCounted(event)) return;
  const counts = changetype<CoverageCounts>(COVERAGE);
  if (order && Stamp.isLater(order, event) && counts.stepsBack++ === 0) counts.firstStepBackLine = event.line;
  if (order && Stamp.progressOf(order) !== Progress.Unopened) return;
  if (event.event === Kind.Fill) counts.unopenedFills++;
  else if (event.event === Kind.Modify) counts.unopenedModifications++;
  else if (event.event === Kind.Cancel) counts.unopenedCancels++;
}

/** A reject with no reason, of an order that has only been entered, may be that of the entry itself. */
export function noteReject(event: Event, order: OpenOrder): void {
  if (!order || event.reason !== Reason.Blank || !isCounted(event)) return;
  const isFresh = order.day === Events.day(event) && !(order.flags & Flag.Triggered);
  if (isFresh && Stamp.progressOf(order) === Progress.Entered) changetype<CoverageCounts>(COVERAGE).doubtfulRejects++;
}
