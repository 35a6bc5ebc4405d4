import { Events, SECONDS_PER_DAY } from "../base/batch";
import { Key } from "../base/key";
import { hasFingerprint, keepRepeatsFrom, Repeats } from "../base/repeats";
import { Event, Keyed, Kind, MAX_COMPARED_ROWS, ReportCells } from "../generated/layout";
import { Counts } from "./counts";
import { ReportKeys } from "./report-cells";

// Rows that two tables share count once. Equal rows within one table all count, so a row is known by its cells and by
// how many equal ones came before it in its own table.

export let comparesRows = false;
let rememberFrom: u32 = 0;
let remembered: u32 = 0;
let latestRemembered: u32 = 0;
let input: u64 = 0;

/** Before each input. A later table may repeat its rows from the time `from` on, and its reports from `keptDay` on. */
export function planOverlap(compares: bool, from: u32, keptDay: u32): void {
  keepRepeatsFrom(keptDay);
  comparesRows = compares;
  rememberFrom = from;
  remembered = 0;
  input++;
}

/** Whether the row has been counted from an earlier table. */
export function isShared(event: Event, report: ReportCells): bool {
  if (!isInEarlierTable(event, report)) return false;
  const counts = Counts.rows;
  // Rows with no id can be equal by chance. They are taken as shared only where others have shown an overlap.
  const isAnonymous = Key.isBlank(changetype<Keyed>(event)) && Key.isBlank(ReportKeys.clOrdId(report));
  if (isAnonymous && event.event !== Kind.MassCancel && counts.shared === 0) {
    counts.anonymousTwins++;
    return false;
  }
  counts.shared++;
  return true;
}

function isInEarlierTable(event: Event, report: ReportCells): bool {
  const remembers = event.time >= rememberFrom && remembered < MAX_COMPARED_ROWS;
  if (!remembers && event.time >= rememberFrom) Counts.rows.uncompared++;
  if (!remembers && event.time > latestRemembered) return false;
  const day = Events.day(event);
  const second = event.time % SECONDS_PER_DAY;
  const row = fingerprintOf(event, report);
  if (!remembers && !hasFingerprint(numbered(row, 0), day, second)) return false;
  const occurrence = numbered(row, countOccurrence(Key.mix(row, ~input), day, second));
  if (!remembers) return hasFingerprint(occurrence, day, second);
  remembered++;
  latestRemembered = max(latestRemembered, event.time);
  return !Repeats.add(occurrence, day, second);
}

function numbered(fingerprint: u64, occurrence: u32): u64 {
  return Key.mix(Key.mix(fingerprint, occurrence), 0);
}

/** How many times the fingerprint has been counted before. Its numbers have no gap, so bisection finds their end. */
function countOccurrence(fingerprint: u64, day: u32, second: u32): u32 {
  if (Repeats.add(numbered(fingerprint, 0), day, second)) return 0;
  let taken: u32 = 0;
  let free: u32 = 1;
  for (; hasFingerprint(numbered(fingerprint, free), day, second); free *= 2) taken = free;
  while (free - taken > 1) {
    const middle = taken + (free - taken) / 2;
    if (hasFingerprint(numbered(fingerprint, middle), day, second)) taken = middle;
    else free = middle;
  }
  Repeats.add(numbered(fingerprint, free), day, second);
  return free;
}

function fingerprintOf(event: Event, report: ReportCells): u64 {
  let state = Key.seeded(((<u64>report.nanoseconds) << 32) | event.time);
  state = Key.mix(state, ((<u64>event.scope) << 16) | ((<u32>event.event) << 8) | event.side);
  state = ReportKeys.mix(state, changetype<Keyed>(event));
  state = ReportKeys.mix(ReportKeys.mix(state, ReportKeys.clOrdId(report)), ReportKeys.execId(report));
  state = Key.mix(Key.mix(state, event.price), event.qty);
  return Key.mix(Key.mix(Key.mix(state, report.fillQty), report.leavesQty), report.cumQty);
}

/** Whether a report with this ExecID has been counted. Some venues give all the same one, so the rest must agree too. */
export function isRepeatedReport(event: Event, report: ReportCells): bool {
  const id = Key.isBlank(changetype<Keyed>(event)) ? ReportKeys.clOrdId(report) : changetype<Keyed>(event);
  let state = Key.seeded(~(((<u64>report.nanoseconds) << 32) | event.time));
  state = Key.mix(state, ((<u64>event.scope) << 8) | event.event);
  state = Key.mix(ReportKeys.mix(ReportKeys.mix(state, id), ReportKeys.execId(report)), event.qty);
  state = Key.mix(Key.mix(Key.mix(state, report.fillQty), report.leavesQty), report.cumQty);
  return !Repeats.add(Key.mix(state, 0), Events.day(event), event.time % SECONDS_PER_DAY);
}
