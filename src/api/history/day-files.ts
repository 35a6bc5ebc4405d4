import type { CarriedCounters, CarriedOrder, OrderElsewhere } from "../../engine/observer.js";
import { CODES } from "../../model/codes.js";
import type { InputSummary } from "../../model/inputs.js";
import type { OtrBasis, ScoreResult } from "../../model/result.js";
import type { DaySpan } from "./coverage.js";
import { type DayEntry, digestOf, fileOf } from "./index-file.js";
import type { Recorder } from "./recorder.js";

const STATE_FORMAT = "tickgate.history-state/1";
/** Most logs never say that a day order has ended. So few are kept, unless the day is known to be cut short. */
const KEPT_DAY_ORDERS = 2_000;
const KEPT_DAY_ORDERS_AFTER_MIDNIGHT = 200_000;

/** What a day leaves for the next run. */
export interface DayState {
  format: typeof STATE_FORMAT;
  day: string;
  orders: CarriedOrder[];
  elsewhere: OrderElsewhere[];
  /** The rest is for a log that continues the same day. `null` means that there were too many. */
  dayOrders: CarriedOrder[] | null;
  dayOrdersElsewhere: OrderElsewhere[] | null;
  counters: CarriedCounters[];
}

const listOf = (items: readonly string[] | null): string =>
  items === null ? "null" : items.length === 0 ? "[]" : `[\n    ${items.join(",\n    ")}\n  ]`;

/** JSON with each item of a list on a line of its own, for grep and diff. `lists` are JSON already. */
export function jsonText(value: object, lists: Record<string, readonly string[] | null> = {}): string {
  const own = Object.entries(value).flatMap(([key, item]) => {
    if (item === undefined) return [];
    return `"${key}": ${Array.isArray(item) ? listOf(item.map((each) => JSON.stringify(each))) : JSON.stringify(item)}`;
  });
  const given = Object.entries(lists).map(([key, items]) => `"${key}": ${listOf(items)}`);
  return `{\n  ${[...own, ...given].join(",\n  ")}\n}\n`;
}

const overnightDigest = (orders: readonly string[]): string => digestOf(orders.join("\n"));

/** What an entry must have started from to be up to date, given the one before it. */
export function startAfter(previous: DayEntry | undefined, day: string): string {
  if (!previous) return overnightDigest([]);
  return previous.day === day ? previous.state : previous.overnight;
}

export interface ScoredRun {
  result: ScoreResult;
  recorder: Recorder;
  spans: readonly DaySpan[];
  base: DayEntry | undefined;
  /** The stored result of the day that the run continues. */
  continued: ScoreResult | undefined;
}

/** Each day's entry and files, made one day at a time. */
export function* dayFiles(run: ScoredRun, revision: number): Generator<{ entry: DayEntry; files: [string, string][] }> {
  const { recorder, spans } = run;
  const dates = spans.map(({ day }) => day);
  const overnight = [recorder.orders.openAfter(dates), recorder.elsewhere.openAfter(dates)];
  const resultOn = dayResults(run);
  let previous = run.base;
  for (const span of spans) {
    const { isLeadIn, ...times } = span;
    const { day } = span;
    const canContinue = span === spans.at(-1);
    const [orders = [], elsewhere = []] = overnight.map((days) => days.next().value);
    const mostDayOrders = span.fromEarlierDay ? KEPT_DAY_ORDERS_AFTER_MIDNIGHT : KEPT_DAY_ORDERS;
    const [dayOrders = null, dayOrdersElsewhere = null] = canContinue
      ? (recorder.dayOrders(day, mostDayOrders) ?? [])
      : [[], []];
    const state = jsonText(
      { format: STATE_FORMAT, day, counters: canContinue ? recorder.countersOn(day) : [] },
      { orders, elsewhere, dayOrders, dayOrdersElsewhere },
    );
    const result = resultOn(day);
    const resultText = jsonText(result);
    const breaches = result.sanctions.map(({ market, member }) => ({ market, member }));
    const digests = { result: digestOf(resultText), state: digestOf(state) };
    const chain = { startedFrom: startAfter(previous, day), overnight: overnightDigest([...orders, ...elsewhere]) };
    previous = { ...times, canContinue, breaches, revision, ...digests, ...chain };
    yield {
      entry: previous,
      files: [
        [fileOf(previous, "result").name, resultText],
        [fileOf(previous, "state").name, state],
      ],
    };
  }
}

/** A day has its own rows, events and findings, and all the run's notices. The last has what belongs to no day. */
function dayResults({ result, recorder, spans, continued }: ScoredRun): (day: string) => ScoreResult {
  const { earlierSanctions, priorBreachDays, ...whole } = result;
  const events = recorder.eventsByDate();
  const rowsByDay = new Map(spans.map(({ day }) => [day, [] as number[]]));
  for (const [at, { day }] of result.otr.entries()) rowsByDay.get(day)?.push(at);

  return (day) => {
    const rows = rowsByDay.get(day) ?? [];
    const isLast = day === spans.at(-1)?.day;
    const earlier = day === spans[0]?.day ? continued : undefined;
    const own = recorder.findingsOn(day);
    const codes = CODES.filter((code) => own[code] ?? earlier?.findings[code]);
    const covers = ({ firstDay, lastDay = "" }: InputSummary): boolean =>
      firstDay === undefined ? isLast : firstDay <= day && day <= lastDay;
    return {
      ...whole,
      events: events.get(day) ?? 0,
      skippedRows: (isLast ? result.skippedRows : 0) + (earlier?.skippedRows ?? 0),
      notices: [...new Set([...(earlier?.notices ?? []), ...result.notices])],
      findings: Object.fromEntries(codes.map((code) => [code, (own[code] ?? 0) + (earlier?.findings[code] ?? 0)])),
      otr: rows.map((at) => result.otr[at] as ScoreResult["otr"][number]),
      sanctions: result.sanctions.filter((sanction) => sanction.day === day),
      severities: Object.fromEntries(codes.map((code) => [code, result.severities[code] ?? earlier?.severities[code]])),
      otrBasis: rows.map((at) => result.otrBasis[at] as OtrBasis),
      inputs: [...(earlier?.inputs ?? []), ...(result.inputs ?? []).filter(covers)],
    };
  };
}
