import { FixCounts } from "../generated/layout";

export const FIX_COUNTS = memory.data(offsetof<FixCounts>(), 8);

/** What the host reads for a run's notices and for the account of each input. */
export class Counts {
  @inline static get all(): FixCounts {
    return changetype<FixCounts>(FIX_COUNTS);
  }

  /** The record starts with a count for each outcome. */
  @inline static add(outcome: u32): void {
    const count = FIX_COUNTS + (outcome - 1) * 8;
    store<u64>(count, load<u64>(count) + 1);
  }

  @inline static coverTime(time: u32): void {
    const counts = Counts.all;
    counts.firstTime = min<u32>(counts.firstTime - 1, time - 1) + 1;
    counts.lastTime = max(counts.lastTime, time);
  }
}
