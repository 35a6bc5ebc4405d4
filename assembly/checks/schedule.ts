import { SECONDS_PER_DAY } from "../base/batch";
import { Event, Finding, Flag, FlagState, InstrumentRules, Period, Phase, Validity } from "../generated/layout";
import { Bits, DEALS } from "./sets";

const CLOSED: u32 = 1 << Phase.ENDTR;
const CONTINUOUS: u32 = 1 << Phase.TRADE;
const POST_TRADING: u32 = 1 << Phase.POSTR;
const PERIOD_BYTES = offsetof<Period>();

/** Where several phases are possible, an order is refused only if each of them refuses it. */
export function checkSchedule(order: Event, rules: InstrumentRules): u64 {
  let phases: u32 = 1 << order.details.phase;
  if (order.details.phase === Phase.Blank) {
    if (order.flags & Flag.Untimed) return Finding.SCHEDULE_NOT_CHECKED;
    const second = order.time % SECONDS_PER_DAY;
    let period = rules.schedule;
    if (second - period.fromSecond >= period.seconds) period = moveToPeriod(second, rules);
    phases = period.phases;
  }
  if (phases & CONTINUOUS) return 0;
  if (phases === 0) return Finding.RULE_UNKNOWN;
  if (phases === CLOSED) return Finding.MARKET_CLOSED;
  const isDayOrder = order.tif === Validity.Day && !Bits.has(DEALS, order.type);
  const refused = order.bookOrCancel === FlagState.Yes || (isDayOrder && (phases & ~CLOSED) === POST_TRADING);
  return refused && rules.phaseRules ? Finding.PHASE_NOT_ALLOWED : 0;
}

/** The periods cover the whole day, and the instrument's record caches the last one used. */
function moveToPeriod(second: u32, rules: InstrumentRules): Period {
  let period = rules.schedule;
  while (second < period.fromSecond) period = changetype<Period>(changetype<usize>(period) - PERIOD_BYTES);
  while (second - period.fromSecond >= period.seconds)
    period = changetype<Period>(changetype<usize>(period) + PERIOD_BYTES);
  rules.schedule = period;
  return period;
}
