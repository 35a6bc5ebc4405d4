import { Current, Events } from "../base/batch";
import { Kind, RowCounts, RowOutcome } from "../generated/layout";

/** What became of the rows of the table that is being read. The host reads and clears it after each input. */
export const ROW_COUNTS = memory.data(offsetof<RowCounts>(), 8);

export class Counts {
  @inline static get rows(): RowCounts {
    return changetype<RowCounts>(ROW_COUNTS);
  }

  /** The record starts with a count for each outcome. */
  @inline static add(outcome: u32): void {
    store<u64>(ROW_COUNTS + outcome * 8, load<u64>(ROW_COUNTS + outcome * 8) + 1);
  }

  /** A first time of 0 is none. Less 1, it wraps round to the largest number. */
  @inline static cover(first: u32, last: u32): void {
    Counts.rows.firstTime = min(Counts.rows.firstTime - 1, first - 1) + 1;
    Counts.rows.lastTime = max(Counts.rows.lastTime, last);
  }
}

/** Counts the rows of a batch that is about to be applied as it is. */
export function countBatch(): void {
  let used: u32 = 0;
  let first = u32.MAX_VALUE;
  let last: u32 = 0;
  for (let index: u32 = 0, count = Current.batch.count; index < count; index++) {
    const event = Events.at(index);
    const kind: u32 = event.event;
    if (kind - 1 < Kind.NoEffect - 1 || kind > Kind.Skip) used++;
    else if (kind === Kind.NoEffect) Counts.add(RowOutcome.NoEffect);
    else {
      if (kind === Kind.Skip) Counts.add(RowOutcome.Skipped);
      continue;
    }
    first = min(first, event.time);
    last = max(last, event.time);
  }
  Counts.rows.used += used;
  if (last !== 0) Counts.cover(first, last);
}

assert(offsetof<RowCounts>("skipped") === RowOutcome.Skipped * 8 && Kind.Skip === Kind.NoEffect + 1);
