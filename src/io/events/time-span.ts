import { SECONDS_PER_DAY } from "../../model/days.js";
import { InputError, quote } from "../../model/errors.js";
import { exactTime } from "../../model/time.js";
import { CR, LF } from "../bytes.js";
import { decodeLoosely } from "../encoding.js";
import { headRows } from "../table/rows.js";
import type { EventLogPlan, NumberedEvent, OpenedInput } from "../types.js";
import type { EventLogOptions } from "./event-log.js";
import { eventsOf } from "./sampled-events.js";

/** When an input's events took place, as far as a few of its rows show. Times are seconds on Budapest's clock. */
export interface TimeSpan {
  first: number;
  /** Estimates of the earliest and the latest time. The latest is infinite if the input's end was not seen. */
  earliest: number;
  latest: number;
}

/** The end of a file that `timeSpanOf` looks at. */
export const TAIL_BYTES = 4096;
const SAMPLED_ROWS = 4;
const FIRST_ROWS = 100;
/** An order's rows may be written this many seconds out of turn. */
const JITTER_SECONDS = 60;
/** Tag 60 or 52, after any delimiter. Some of those are escapes that end in 1. */
const FIX_TIME = /(?:\D|[0x]01)(60|52)=(\d{4})(\d\d)(\d\d)-(\d\d:\d\d:\d\d(?:\.\d+)?)/g;
const FIX_SAMPLE_BYTES = 16_384;

/**
 * Finds an input's span from its head and, if given, its last bytes. It is `undefined` if they show no event.
 * An input that runs newest first is refused.
 */
export async function timeSpanOf(
  input: OpenedInput,
  plan: EventLogPlan | undefined,
  options: EventLogOptions,
  tail?: Uint8Array,
): Promise<TimeSpan | undefined> {
  if (input.kind === "fix") return fixSpanOf(input);
  const read = (rows: Uint8Array[]): Promise<NumberedEvent[]> => eventsOf(rows, input, plan, options);
  const start = plan ?? { file: input.name, delimiter: undefined, dataOffset: 0, dataLine: 1 };
  const firstRows = (count: number): Uint8Array[] => take(headRows(input.head, start), count);
  const first = (await read(firstRows(1)))[0] ?? (await read(firstRows(FIRST_ROWS)))[0];
  if (!first) return undefined;
  const end = input.headIsWhole ? input.head.subarray(start.dataOffset) : tail;
  const head = await read(spreadRows(input.head.subarray(start.dataOffset), input.headIsWhole));
  const last = end ? await read(lastRows(end, input.headIsWhole)) : [];
  const times = [first, ...head, ...last].map(timeOf);
  if (timeOf(first) > timeOf(head.at(-1) ?? first)) refuseNewestFirst(await read(firstRows(Infinity)), input);

  const [least, most] = [Math.min(...times), Math.max(...times)];
  const isInOrder = times.every((time, at) => time >= (times[at - 1] ?? 0) - JITTER_SECONDS);
  return {
    first: timeOf(first),
    earliest: isInOrder ? least - JITTER_SECONDS : startOfDay(least),
    latest: last.length === 0 ? Infinity : isInOrder ? most : startOfDay(most) + SECONDS_PER_DAY,
  };
}

/** For a list of event objects, of which only the first can be looked at. */
export function spanOfEvent(event: unknown): TimeSpan | undefined {
  const { time } = Object(event) as { time?: unknown };
  const text = time instanceof Date ? time.toJSON() : time;
  const first = typeof text === "string" ? exactTime(text) : undefined;
  return first === undefined ? undefined : { first, earliest: startOfDay(first), latest: Infinity };
}

const startOfDay = (time: number): number => Math.floor(time / SECONDS_PER_DAY) * SECONDS_PER_DAY;
const timeOf = ({ event }: NumberedEvent): number => exactTime(event.time as string) ?? 0;
const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;

function take(rows: Iterable<{ bytes: Uint8Array }>, count: number): Uint8Array[] {
  const taken: Uint8Array[] = [];
  for (const { bytes } of rows) if (bytes.length > 0 && taken.push(bytes.slice()) === count) break;
  return taken;
}

/** The line that ends last before `end`. It is empty if it may have started before `bytes`. */
function lineBefore(bytes: Uint8Array, end: number, startsWhole: boolean): Uint8Array {
  let stop = end;
  while (stop > 0 && isLineEnd(bytes[stop - 1] as number)) stop--;
  const start = bytes.subarray(0, stop).findLastIndex(isLineEnd) + 1;
  return bytes.subarray(start, start > 0 || startsWhole ? stop : 0);
}

function spreadRows(bytes: Uint8Array, isWhole: boolean): Uint8Array[] {
  return Array.from({ length: SAMPLED_ROWS }, (_, index) => {
    const place = Math.ceil((bytes.length * (index + 1)) / SAMPLED_ROWS);
    const end = isWhole && place === bytes.length ? place : bytes.subarray(0, place).findLastIndex(isLineEnd) + 1;
    return lineBefore(bytes, end, true);
  });
}

/** Two, since the last may be a row of totals. */
function lastRows(bytes: Uint8Array, startsWhole: boolean): Uint8Array[] {
  const last = lineBefore(bytes, bytes.length, startsWhole);
  return [lineBefore(bytes, last.byteOffset - bytes.byteOffset, startsWhole), last];
}

/** Whether nearly every change of time is a step back. */
function runsBackwards(times: readonly number[]): boolean {
  const steps = times.slice(1).map((time, at) => Math.sign(time - (times[at] as number)));
  const count = (sign: number): number => steps.filter((step) => step === sign).length;
  return count(-1) > 9 * count(1);
}

/** A short log may be read in any order if no order has two rows in it. */
function refuseNewestFirst(events: readonly NumberedEvent[], { name, headIsWhole }: OpenedInput): void {
  if (!runsBackwards(events.map(timeOf))) return;
  const named = new Set<string>();
  const entersLate = events.some(({ event, report }) => {
    const ids = [event.orderId, report?.clOrdId, report?.origOrderId].filter((id) => id !== undefined);
    const keys = ids.map((id) => JSON.stringify([event.member, event.instrument, id]));
    if (event.event === "new") return keys.some((key) => named.has(key));
    for (const key of keys) named.add(key);
    return false;
  });
  if (entersLate || !headIsWhole) throw newestFirst(name, events[0]?.event.time, events.at(-1)?.event.time);
}

/** It is not turned round, since nothing says which way the rows of one instant run. */
function newestFirst(file: string, first: unknown, later: unknown): InputError {
  const problem = `the log runs newest first, from ${quote(first)} back to ${quote(later)}`;
  return new InputError(
    { file },
    `${problem}; sort it oldest first, so that each order's entry precedes its other events`,
  );
}

function fixTimesIn(bytes: Uint8Array, tag: string): string[] {
  return Array.from(decodeLoosely(bytes).matchAll(FIX_TIME))
    .filter((match) => match[1] === tag)
    .map(([, , year, month, day, clock]) => `${year}-${month}-${day}T${clock}Z`);
}

/** Logons and heartbeats have no tag 60, so the first one is that of the first event. */
function fixSpanOf({ name, head }: OpenedInput): TimeSpan | undefined {
  const start = head.subarray(0, FIX_SAMPLE_BYTES);
  const sent = fixTimesIn(start, "52");
  const times = (texts: string[]): number[] => texts.flatMap((text) => exactTime(text) ?? []);
  const distinct = new Set(sent).size;
  // A resend that is logged after its successor steps back once, which shows nothing.
  if (distinct > 2 && runsBackwards(times(sent))) throw newestFirst(name, sent[0], sent.at(-1));
  const firstIn = (bytes: Uint8Array, tag: string): number | undefined => times(fixTimesIn(bytes, tag).slice(0, 1))[0];
  const first = firstIn(start, "60") ?? firstIn(head, "60") ?? firstIn(head, "52");
  return first === undefined ? undefined : { first, earliest: first - JITTER_SECONDS, latest: Infinity };
}
