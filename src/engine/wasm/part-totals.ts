import { CODES } from "../../model/codes.js";
import type { Day } from "../../model/days.js";
import type { Ledger } from "./ledger.js";
import { instrumentOf, memberOf, scopeOf } from "./names.js";
import { DAILY_COUNTERS } from "./records.js";

/** All that one part of a divided ledger has counted. Plain data, so that it can go to the main thread. */
export interface PartTotals {
  members: string[];
  instruments: string[];
  /** A scope and a day for each record in `counters`. */
  keys: Uint32Array;
  /** `DailyCounters` records as they lie in the kernel. */
  counters: Uint8Array;
  /** By the bit of each finding. */
  findings: bigint[];
}

export function totalsOfPart({ kernel, encoder, dailyCounters }: Ledger): PartTotals {
  const keys = new Uint32Array(dailyCounters.size * 2);
  const counters = new Uint8Array(dailyCounters.size * DAILY_COUNTERS.bytes);
  for (const [index, { scope, day, address }] of [...dailyCounters.values()].entries()) {
    keys.set([scope, day], index * 2);
    counters.set(kernel.bytes.subarray(address, address + DAILY_COUNTERS.bytes), index * DAILY_COUNTERS.bytes);
  }
  const counts = kernel.calls.findingCounts();
  const findings = CODES.map((_, bit) => kernel.u64(counts + bit * 8));
  return { members: encoder.members.list, instruments: encoder.instruments.list, keys, counters, findings };
}

export function addPartTotals(ledger: Ledger, { members, instruments, keys, counters, findings }: PartTotals): void {
  const { kernel, encoder } = ledger;
  const memberIds = members.map((name, id) => id && encoder.idIn(encoder.members, name, 0));
  const instrumentIds = instruments.map((name, id) => id && encoder.idIn(encoder.instruments, name, 0));
  const records = kernel.calls.reserve(counters.length);
  kernel.bytes.set(counters, records);
  for (let index = 0; index * 2 < keys.length; index++) {
    const [theirs, day] = [keys[index * 2] as number, keys[index * 2 + 1] as Day];
    const scope = scopeOf(memberIds[memberOf(theirs)] as number, instrumentIds[instrumentOf(theirs)] as number);
    kernel.calls.addCounters(ledger.countersOf(scope, day, 0).address, records + index * DAILY_COUNTERS.bytes);
  }
  const counts = kernel.calls.findingCounts();
  for (const [bit, count] of findings.entries())
    kernel.view.setBigUint64(counts + bit * 8, kernel.u64(counts + bit * 8) + count, true);
}
