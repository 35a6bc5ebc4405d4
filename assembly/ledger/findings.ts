import { CHECKED } from "../base/checked";
import { GOLDEN } from "../base/key";
import { DailyCounters, Event } from "../generated/layout";
import { report } from "../host";
import { assertLedger } from "./invariants";

// A log has few distinct sets of findings, so each set is counted whole and taken apart only when it is evicted.
const SET_SLOTS: u32 = 256;
const sets = memory.data(SET_SLOTS * 16, 16);
const totals = memory.data(64 * 8, 16);

let wanted: u64 = 0;

/** The findings that the host is told of as they occur. */
export function wantFindings(low: u32, high: u32): void {
  wanted = ((<u64>high) << 32) | low;
}

export class Findings {
  @inline static record(event: Event, counters: DailyCounters, findings: u64): void {
    const slot = sets + <usize>((findings * GOLDEN) >> 56) * 16;
    if (load<u64>(slot) !== findings) evict(slot, findings);
    store<u64>(slot, load<u64>(slot, 8) + 1, 8);
    if (findings & wanted) report(event, counters, <u32>findings, <u32>(findings >> 32));
  }
}

function evict(slot: usize, next: u64): void {
  for (let bits = load<u64>(slot); bits !== 0; bits &= bits - 1) {
    const total = totals + <usize>ctz(bits) * 8;
    store<u64>(total, load<u64>(total) + load<u64>(slot, 8));
  }
  store<u64>(slot, next);
  store<u64>(slot, 0, 8);
}

/** The address of a 64-bit count of events for each finding's bit. */
export function findingCounts(): usize {
  // Every run ends here, whatever it has read.
  if (CHECKED) assertLedger();
  for (let slot: u32 = 0; slot < SET_SLOTS; slot++) evict(sets + slot * 16, 0);
  return totals;
}
