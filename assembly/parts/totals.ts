import { DailyCounters } from "../generated/layout";
import { openOrders } from "../ledger/orders";

// What the host needs of each part of a divided ledger.

const COUNTS = offsetof<DailyCounters>("newCount");
const VOLUMES = offsetof<DailyCounters>("newVolume");
const HIGH_VOLUMES = offsetof<DailyCounters>("newVolumeHigh");
const COUNTED_KINDS: usize = 5;

export function openOrderCount(): u32 {
  return openOrders.size;
}

/** Adds the sums of another part. The pointers in `others` are that part's, and are not read. */
export function addCounters(counters: DailyCounters, others: DailyCounters): void {
  const to = changetype<usize>(counters);
  const from = changetype<usize>(others);
  counters.events += others.events;
  // Busts are not added: a log that has any needs one ledger.
  counters.expiredCancels += others.expiredCancels;
  for (let kind: usize = 0; kind < COUNTED_KINDS; kind++) {
    const sums = kind * 16;
    const high = HIGH_VOLUMES + kind * 8;
    store<u64>(to + sums, load<u64>(to + sums, COUNTS) + load<u64>(from + sums, COUNTS), COUNTS);
    // A volume's low word keeps 63 bits.
    const low = load<u64>(to + sums, VOLUMES) + load<u64>(from + sums, VOLUMES);
    store<u64>(to + sums, low & i64.MAX_VALUE, VOLUMES);
    store<u64>(to + high, load<u64>(to + high) + load<u64>(from + high) + (low >> 63));
  }
}

if (offsetof<DailyCounters>() !== 184) ERROR("DailyCounters has changed: add its new sums in addCounters");
