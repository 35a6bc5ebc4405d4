import { zoneOffsetAt } from "../host";
import { budapestTime, withinYears } from "./calendar";

/** Clocks change only on a quarter of an hour. */
const QUARTER_HOUR: u32 = 900;

let hasZone = false;
let knownQuarter: u32 = 0;
let knownOffset: i32 = 0;

export function forgetTimeZone(): void {
  hasZone = false;
}

/** The table's times that have no offset are not Budapest's. The host knows their zone. */
export function planTimeZone(): void {
  hasZone = true;
  knownQuarter = 0;
}

/** Budapest's time for a table's time that has no offset, or 0 if it is outside the years that are read. */
export function fromTableZone(written: i64): u32 {
  const time = withinYears(written);
  if (!hasZone || time === 0) return time;
  if (time / QUARTER_HOUR !== knownQuarter) {
    knownQuarter = time / QUARTER_HOUR;
    knownOffset = zoneOffsetAt(time);
  }
  return budapestTime(written, knownOffset);
}
