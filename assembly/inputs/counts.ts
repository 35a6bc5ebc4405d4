import { Current, Events } from "../base/batch";
import { Kind, RowCounts } from "../generated/layout";

/** What became of the rows of the table that is being read. The host reads and clears it after each input. */
export const ROW_COUNTS = memory.data(offsetof<RowCounts>(), 8);

/** Counts the rows of a batch that is about to be applied. */
export function countBatch(): void {
  const counts = changetype<RowCounts>(ROW_COUNTS);
  let used: u32 = 0;
  // While there is no first time, this wraps round to the largest number.
  let beforeFirst = counts.firstTime - 1;
  let last = counts.lastTime;
  for (let index: u32 = 0, count = Current.batch.count; index < count; index++) {
    const event = Events.at(index);
    if (event.event === Kind.Blank) continue;
    used++;
    beforeFirst = min(beforeFirst, event.time - 1);
    last = max(last, event.time);
  }
  counts.used += used;
  counts.firstTime = beforeFirst + 1;
  counts.lastTime = last;
}
