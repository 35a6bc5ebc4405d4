import type { DaySpan } from "./coverage.js";
import type { DayEntry } from "./index-file.js";

/** Where a run's days go in the history. */
export interface Plan {
  /** The days that the run stores. */
  spans: DaySpan[];
  /** Days before those, whose few records in the logs are left out. */
  leftOut: string[];
  /** What the run starts from. It is of the run's first day where the run continues that day. */
  base: DayEntry | undefined;
  kept: DayEntry[];
  replaced: DayEntry[];
}

type Times = Pick<DayEntry, "firstTime" | "lastTime" | "fromEarlierDay" | "intoLaterDay">;

/** Two parts of one day: one of their logs runs past midnight, and the second begins where the first has ended. */
function areConsecutive(first: Times, second: Times): boolean {
  const isLater =
    first.lastTime <= second.firstTime && first.firstTime < second.firstTime && first.lastTime < second.lastTime;
  return isLater && (first.fromEarlierDay || second.intoLaterDay);
}

const isContinuedBy = (entry: DayEntry, span: DaySpan): boolean =>
  entry.day === span.day && entry.canContinue && areConsecutive(entry, span);

/** A log may begin with a few records of a day that is stored from its own logs, such as resent messages. */
function repeatsStoredDay(span: DaySpan, entries: readonly DayEntry[]): boolean {
  const stored = entries.filter((entry) => entry.day === span.day && !isContinuedBy(entry, span));
  const records = stored.reduce((sum, entry) => sum + entry.records, 0);
  const isFromOtherLogs = stored.some((entry) => !entry.intoLaterDay && entry.firstTime < span.firstTime);
  return span.isLeadIn && span.records < records && isFromOtherLogs;
}

/** A day of the run replaces the stored one, unless the two are parts of it from logs that were cut at another hour. */
export function planRun(entries: readonly DayEntry[], allSpans: readonly DaySpan[]): Plan {
  const leading = allSpans.findIndex((span) => !repeatsStoredDay(span, entries));
  const spans = allSpans.slice(leading);
  const [first, last] = [spans[0], spans.at(-1)];
  const days = new Set(spans.map(({ day }) => day));
  const isBefore = (entry: DayEntry): boolean =>
    first !== undefined && (entry.day < first.day || isContinuedBy(entry, first));
  const isKept = (entry: DayEntry): boolean =>
    !days.has(entry.day) || isBefore(entry) || (entry.day === last?.day && areConsecutive(last, entry));
  return {
    spans,
    leftOut: allSpans.slice(0, leading).map(({ day }) => day),
    base: entries.findLast(isBefore),
    kept: entries.filter(isKept),
    replaced: entries.filter((entry) => !isKept(entry)),
  };
}

export const continuesDay = ({ base, spans }: Plan): boolean => base !== undefined && base.day === spans[0]?.day;

/** Whether a pass that was made for one plan serves the other. */
export function haveSameStart(a: Plan, b: Plan): boolean {
  return a.base === b.base && continuesDay(a) === continuesDay(b) && a.leftOut.join() === b.leftOut.join();
}
