import { SECONDS_PER_DAY } from "./batch";
import { giveBlock, takeBlock } from "./blocks";

// The 64-bit fingerprints of the records that have been counted, by trading day. A repeat has the time of its original,
// so each half minute has a hash table of its own: a log in time order then works in one that fits the CPU's cache.

/** In place of the second of the day, for a record whose repeats may have another time. */
export const UNTIMED: u32 = SECONDS_PER_DAY;

const PERIOD_SECONDS: u32 = 32;
const PERIODS: u32 = UNTIMED / PERIOD_SECONDS + 1;
/** One cache line of eight fingerprints, filled from the front. */
const BUCKET_BYTES: u32 = 64;
const FINGERPRINTS_PER_BUCKET: u32 = 7;
/** Earlier days are kept while together they take no more than this. */
const KEPT_BYTES: u32 = 6 << 20;
/** Fewer records of a later day may only be wrongly dated, and do not end the day before. */
const RECORDS_OF_A_NEW_DAY: u32 = 1024;

@unmanaged
class Period {
  buckets: usize;
  bytes: u32;
  count: u32;
}

/** Its periods follow it in memory. */
@unmanaged
class RecordedDay {
  day: u32;
  later: RecordedDay;
  bytes: u32;
  count: u32;
}

@unmanaged
class State {
  earliest: RecordedDay;
  current: RecordedDay;
  /** An input that is still to be read may have records from this day on. 0 if there is none. */
  keptFrom: u32;
  hasMissed: bool;
}

const DAY_BYTES: u32 = 32768;
const FIRST_PERIOD: u32 = 32;
assert(FIRST_PERIOD + PERIODS * offsetof<Period>() <= DAY_BYTES);

const STATE = memory.data(offsetof<State>(), 16);
/** A bit for each day. */
const droppedDays = memory.data(65536 / 8);

/** A fingerprint must be well mixed in its high half. Nothing is allocated until the first is added. */
export class Repeats {
  @inline static get state(): State {
    return changetype<State>(STATE);
  }

  /** False if the day has the fingerprint already. */
  @inline static add(fingerprint: u64, day: u32, second: u32): bool {
    if (Repeats.state.current.day !== day) turnTo(day);
    const period = Repeats.periodOf(second);
    if (period.count >= (period.bytes / BUCKET_BYTES) * FINGERPRINTS_PER_BUCKET) grow(period, second);
    const place = Repeats.placeOf(period, fingerprint | 1);
    if (place === 0) return false;
    store<u64>(place, fingerprint | 1);
    period.count++;
    Repeats.state.current.count++;
    return true;
  }

  /** What `add` would read first, or 0. It changes nothing. */
  @inline static bucketFor(fingerprint: u64, day: u32, second: u32): usize {
    if (Repeats.state.current.day !== day) return 0;
    const period = Repeats.periodOf(second);
    return period.bytes === 0 ? 0 : period.buckets + (Repeats.offsetOf(fingerprint) & (period.bytes - 1));
  }

  @inline static periodOf(second: u32): Period {
    const periods = changetype<usize>(Repeats.state.current) + FIRST_PERIOD;
    return changetype<Period>(periods + (second / PERIOD_SECONDS) * offsetof<Period>());
  }

  @inline static offsetOf(fingerprint: u64): u32 {
    return <u32>(fingerprint >> 32) * BUCKET_BYTES;
  }

  /** Where the fingerprint belongs, or 0 if it is there. It ends, because a table is never full. */
  @inline static placeOf(period: Period, fingerprint: u64): usize {
    const wanted = i64x2.splat(fingerprint);
    let place: usize = 0;
    for (let offset = Repeats.offsetOf(fingerprint); place === 0; offset += BUCKET_BYTES) {
      const bucket = period.buckets + (offset & (period.bytes - 1));
      const a = v128.load(bucket);
      const b = v128.load(bucket, 16);
      const c = v128.load(bucket, 32);
      const d = v128.load(bucket, 48);
      const front = v128.or(i64x2.eq(a, wanted), i64x2.eq(b, wanted));
      if (v128.any_true(v128.or(front, v128.or(i64x2.eq(c, wanted), i64x2.eq(d, wanted))))) break;
      // A fingerprint is odd, so the low bits add up to the number of places that are taken.
      const one = i64x2.splat(1);
      const sums = i64x2.add(
        i64x2.add(v128.and(a, one), v128.and(b, one)),
        i64x2.add(v128.and(c, one), v128.and(d, one)),
      );
      const taken = <u32>(i64x2.extract_lane(sums, 0) + i64x2.extract_lane(sums, 1));
      if (taken < 8) place = bucket + taken * 8;
    }
    return place;
  }
}

export function hasFingerprint(fingerprint: u64, day: u32, second: u32): bool {
  if (Repeats.state.current.day !== day) turnTo(day);
  const period = Repeats.periodOf(second);
  return period.count !== 0 && Repeats.placeOf(period, fingerprint | 1) === 0;
}

/** Keeps the days from `day` on whatever their size, since a later input may repeat them. 0 lifts that. */
export function keepRepeatsFrom(day: u32): void {
  Repeats.state.keptFrom = day;
}

/** Whether records have come for a day whose fingerprints had been dropped. */
export function mayHaveMissedRepeats(): bool {
  return Repeats.state.hasMissed;
}

function turnTo(day: u32): void {
  let link = STATE + offsetof<State>("earliest");
  let later = load<RecordedDay>(link);
  for (; later && later.day < day; later = later.later)
    link = changetype<usize>(later) + offsetof<RecordedDay>("later");
  if (later && later.day === day) {
    Repeats.state.current = later;
    return;
  }
  const recorded = changetype<RecordedDay>(takeBlock(DAY_BYTES));
  recorded.day = day;
  recorded.later = later;
  recorded.bytes = DAY_BYTES;
  store<RecordedDay>(link, recorded);
  Repeats.state.current = recorded;
  if (<u32>load<u8>(droppedDays + day / 8) & (1 << (day % 8))) Repeats.state.hasMissed = true;
}

/** A period starts at the size that the one before has needed, which spares most rehashing. */
function grow(period: Period, second: u32): void {
  dropEarlierDays();
  const old = period.buckets;
  const oldBytes = period.bytes;
  const followsAnother = oldBytes === 0 && second >= PERIOD_SECONDS && second !== UNTIMED;
  const expected = followsAnother ? Repeats.periodOf(second - PERIOD_SECONDS).count : 0;
  let bytes = max(oldBytes * 2, BUCKET_BYTES);
  while ((bytes / BUCKET_BYTES) * FINGERPRINTS_PER_BUCKET < min<u32>(expected, 1 << 16)) bytes *= 2;
  period.buckets = takeBlock(bytes);
  period.bytes = bytes;
  Repeats.state.current.bytes += bytes - oldBytes;
  for (let at = old; at < old + oldBytes; at += 8) {
    const fingerprint = load<u64>(at);
    if (fingerprint !== 0) store<u64>(Repeats.placeOf(period, fingerprint), fingerprint);
  }
  if (oldBytes !== 0) giveBlock(old, oldBytes);
}

function dropEarlierDays(): void {
  const state = Repeats.state;
  let bytes: u32 = 0;
  for (let earlier = state.earliest; earlier !== state.current; earlier = earlier.later) bytes += earlier.bytes;
  while (bytes > KEPT_BYTES) {
    const earliest = state.earliest;
    if (state.keptFrom !== 0 && earliest.day >= state.keptFrom) return;
    if (earliest.later === state.current && state.current.count < RECORDS_OF_A_NEW_DAY) return;
    bytes -= earliest.bytes;
    state.earliest = earliest.later;
    drop(earliest);
  }
}

function drop(recorded: RecordedDay): void {
  const bits = droppedDays + recorded.day / 8;
  store<u8>(bits, <u32>load<u8>(bits) | (1 << (recorded.day % 8)));
  for (let index: u32 = 0; index < PERIODS; index++) {
    const period = changetype<Period>(changetype<usize>(recorded) + FIRST_PERIOD + index * offsetof<Period>());
    if (period.bytes !== 0) giveBlock(period.buckets, period.bytes);
  }
  giveBlock(changetype<usize>(recorded), DAY_BYTES);
}
