import type { ScoreOptions } from "../../engine/score-options.js";
import { dayOf, SECONDS_PER_DAY } from "../../model/days.js";
import { InputError, printable } from "../../model/errors.js";
import { type Notice, notice } from "../../model/notice.js";
import * as texts from "../../model/notices/history.js";
import type { ScoreResult } from "../../model/result.js";
import { firstDifference } from "../../otr/merge-error.js";
import { compareText } from "../../otr/ratios.js";
import { sanctionsFor } from "../../otr/sanctions.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { Logs } from "../passes.js";
import { dayFiles, jsonText } from "./day-files.js";
import { lastOfEachDay, listedDays, missingDays, outOfDateDays } from "./gaps.js";
import {
  changedMeanwhile,
  type DayEntry,
  emptyHistory,
  fileOf,
  HISTORY_FORMAT,
  History,
  INDEX_NAME,
} from "./index-file.js";
import { continuesDay, type Plan } from "./plan.js";
import { type RecordedPass, scoreFromHistory } from "./start.js";
import type { HistoryStore } from "./store.js";

const open = (store: HistoryStore): Promise<History> => History.read(store, async (history) => history);

/** Scores logs from the open orders that the history has before them, and stores each of their days in it. */
export async function scoreIntoHistory(logs: Logs, store: HistoryStore, options: ScoreOptions): Promise<ScoreResult> {
  const { catalog } = logs;
  const history = await open(store);
  const scored = await scoreFromHistory(logs, history, { ...options, hashInputs: true });
  const { plan, recorder } = scored;
  const result = withYearCounts(scored, history, catalog);
  if (plan.spans.length === 0) return withNotices(result, [notice(texts.NOTHING_STORED)]);
  refuseOtherOptions(history, plan, catalog);

  const continued = continuesDay(plan)
    ? ((await history.json(plan.base as DayEntry, "result")) as ScoreResult)
    : undefined;
  const replaced = await replacementNotices(history, plan, result);
  const revision = history.revision + 1;
  const entries = [...plan.kept];
  function* files(): Generator<[string, string]> {
    for (const { entry, files } of dayFiles({ ...plan, result, recorder, continued }, revision)) {
      entries.push(entry);
      yield* files;
    }
    entries.sort((a, b) => compareText(a.day, b.day) || compareText(a.firstTime, b.firstTime));
    const { options, priorBreachDays } = result;
    yield [INDEX_NAME, jsonText({ format: HISTORY_FORMAT, options, priorBreachDays, days: entries })];
  }
  options.signal?.throwIfAborted();
  if (!(await store.commit(revision, files()))) throw changedMeanwhile(store);
  const obsolete = plan.replaced.flatMap((entry) => [fileOf(entry, "result"), fileOf(entry, "state")]);
  if (history.index && (await store.latest()) === revision) {
    await store.remove([{ revision: history.revision, name: INDEX_NAME }, ...obsolete]);
  }
  return withNotices(result, [...replaced, ...startNotices(scored, catalog), ...laterDayNotices(entries, plan)]);
}

/** As `score` would, but it stores nothing. Further passes over the logs that it gives start from the same orders. */
export async function scoreAfterHistory(
  logs: Logs,
  store: HistoryStore | undefined,
  options: ScoreOptions,
): Promise<{ logs: Logs; result: ScoreResult }> {
  if (!store) return { logs, result: await logs.score(options) };
  const history = await open(store);
  if (!history.index) throw emptyHistory(store);
  const scored = await scoreFromHistory(logs, history, options);
  const { carried, firstDay } = scored.start;
  const observer = { start: carried, admits: (time: number) => time >= firstDay * SECONDS_PER_DAY };
  return {
    logs: { ...logs, score: (pass, otr) => logs.score({ ...pass, observer: { ...pass.observer, ...observer } }, otr) },
    result: withNotices(withYearCounts(scored, history, logs.catalog), startNotices(scored, logs.catalog)),
  };
}

const withNotices = (result: ScoreResult, notices: Notice[]): ScoreResult => ({
  ...result,
  notices: [...notices, ...result.notices],
});

/** A configuration that does not speak of prior breach days leaves the stored ones as they are. */
function withYearCounts({ result, plan }: RecordedPass, history: History, catalog: Catalog): ScoreResult {
  const days = new Set(plan.spans.map(({ day }) => day));
  const [firstYear, lastDay] = [plan.spans[0]?.day.slice(0, 4) ?? "", plan.spans.at(-1)?.day ?? ""];
  const stored = lastOfEachDay(plan.kept)
    .filter(({ day }) => day >= firstYear && day < lastDay && !days.has(day))
    .flatMap(({ day, breaches }) => breaches.map((breach) => ({ day, ...breach, breach: true })));
  const priorBreachDays = catalog.priorBreachDays ?? history.index?.priorBreachDays;
  const all = sanctionsFor(
    [...stored, ...result.otr],
    (market, day) => catalog.rulebook(market, dayOf(day)).sanctions,
    {
      priorBreachDays,
    },
  );
  return {
    ...result,
    sanctions: all.filter(({ day }) => days.has(day)),
    earlierSanctions: all.filter(({ day }) => !days.has(day)),
    ...(priorBreachDays && { priorBreachDays }),
  };
}

function refuseOtherOptions({ store, index }: History, { kept }: Plan, { otrOptions }: Catalog): void {
  const difference = index && kept.length > 0 && firstDifference(index.options, { ...otrOptions });
  if (!difference) return;
  const cure = "Use the same options, or score all the days again, in one run or into a new folder";
  throw new InputError({ file: store.name }, `its days were scored with other "otr" options (${difference}). ${cure}`);
}

async function replacementNotices(history: History, { replaced, kept }: Plan, result: ScoreResult): Promise<Notice[]> {
  if (replaced.length === 0) return [];
  const notices = [notice(texts.DAYS_REPLACED, { days: listedDays(replaced.map(({ day }) => day)) })];
  const baseName = (name: string): string => name.replace(/^.*[\\/]|\.gz$/g, "");
  const read = new Set(result.inputs?.flatMap(({ name, sha256 }) => [baseName(name), sha256]));
  // A damaged day is mended by scoring it again, so it must not stop the run.
  const inputsOf = (entry: DayEntry | undefined): Promise<ScoreResult["inputs"]> | undefined =>
    entry &&
    history.json(entry, "result").then(
      (stored) => (stored as ScoreResult).inputs,
      () => undefined,
    );
  for (const entry of lastOfEachDay(replaced)) {
    const staying = new Set(
      (await inputsOf(kept.findLast(({ day }) => day === entry.day)))?.map(({ sha256 }) => sha256),
    );
    const lost = ((await inputsOf(entry)) ?? []).filter(
      ({ name, sha256, used }) =>
        used > 0 && !read.has(baseName(name)) && !(sha256 && read.has(sha256)) && !staying.has(sha256),
    );
    const files = printable(lost.map(({ name }) => name).join(", "));
    if (lost.length > 0) notices.push(notice(texts.DAY_LOSES_INPUTS, { day: entry.day, files }));
  }
  return notices;
}

function startNotices({ plan, start }: RecordedPass, { calendar }: Catalog): Notice[] {
  const { base, spans, kept, leftOut } = plan;
  const [from, to] = [base?.day ?? spans[0]?.day ?? "", spans.at(-1)?.day ?? ""];
  const days = [...kept, ...spans].map(({ day }) => day).filter((day) => day >= from && day <= to);
  const missing = missingDays(days.sort(), calendar);
  const continued = base && continuesDay(plan) ? { day: base.day, time: base.lastTime } : undefined;
  return [
    leftOut.length > 0 && notice(texts.STORED_DAYS_LEFT_OUT, { days: listedDays(leftOut) }),
    continued && notice(texts.DAY_CONTINUED, continued),
    continued && start.lacksDayOrders && notice(texts.DAY_ORDERS_NOT_KEPT, continued),
    missing.length > 0 && notice(texts.DAYS_MISSING, { days: listedDays(missing) }),
  ].filter((text): text is Notice => Boolean(text));
}

function laterDayNotices(entries: readonly DayEntry[], { spans, kept }: Plan): Notice[] {
  const firstDay = spans[0]?.day ?? "";
  const outOfDate = outOfDateDays(entries, firstDay.slice(0, 4));
  const standing = kept.map(({ day }) => day).filter((day) => day > firstDay && day < (outOfDate[0] ?? "9"));
  return [
    ...(outOfDate.length > 0 ? [notice(texts.DAYS_OUT_OF_DATE, { days: listedDays(outOfDate) })] : []),
    ...(standing.length > 0 ? [notice(texts.LATER_DAYS_STAND, { days: listedDays(standing) })] : []),
  ];
}
