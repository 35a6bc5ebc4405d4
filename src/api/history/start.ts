import type { CarriedState } from "../../engine/observer.js";
import type { ScoreOptions } from "../../engine/score-options.js";
import { type Day, dayOf } from "../../model/days.js";
import type { LogFinding, ScoreResult } from "../../model/result.js";
import { type Logs, silent } from "../passes.js";
import { Coverage, type DaySpan } from "./coverage.js";
import type { DayState } from "./day-files.js";
import type { History } from "./index-file.js";
import { continuesDay, haveSameStart, type Plan, planRun } from "./plan.js";
import { Recorder } from "./recorder.js";

/** What a run takes from the history. */
export interface Start {
  carried: CarriedState;
  /** Records of an earlier day are left out. */
  firstDay: Day;
  /** The run continues a day whose day orders were too many to keep. */
  lacksDayOrders: boolean;
}

export interface RecordedPass {
  plan: Plan;
  start: Start;
  result: ScoreResult;
  recorder: Recorder;
}

const FIRST_RECORD_SEEN = new Error("the survey has ended early");

/** The days of the logs, or of their first record alone. No record is applied. */
async function survey(logs: Logs, options: ScoreOptions, isWhole: boolean): Promise<DaySpan[]> {
  const coverage = new Coverage();
  function admits(time: number, input: object): boolean {
    coverage.note(time, input);
    if (isWhole) return false;
    throw FIRST_RECORD_SEEN;
  }
  await logs.score({ ...silent(options), onProgress: undefined, observer: { admits } }).catch((error: unknown) => {
    if (error !== FIRST_RECORD_SEEN) throw error;
  });
  return coverage.spans();
}

async function startOf(history: History, plan: Plan): Promise<Start> {
  const { base, leftOut } = plan;
  const firstDay = leftOut.length === 0 ? 0 : (dayOf(leftOut.at(-1) as string) as Day) + 1;
  const state: Partial<DayState> = base ? ((await history.json(base, "state")) as DayState) : {};
  const { orders = [], elsewhere = [], dayOrders, dayOrdersElsewhere, counters = [] } = state;
  if (!continuesDay(plan)) return { carried: { orders, elsewhere, counters: [] }, firstDay, lacksDayOrders: false };
  return {
    carried: {
      orders: orders.concat(dayOrders ?? []),
      elsewhere: elsewhere.concat(dayOrdersElsewhere ?? []),
      counters,
    },
    firstDay,
    lacksDayOrders: dayOrders === null,
  };
}

/**
 * Scores logs from the state that the history has before them. Which state that is depends on the days in the logs.
 * The first record nearly always tells, and where it has misled, the logs are scored again. But findings that are
 * streamed cannot be taken back, so for them all the logs are looked through first.
 */
export async function scoreFromHistory(logs: Logs, history: History, options: ScoreOptions): Promise<RecordedPass> {
  const examples: LogFinding[] = [];
  async function pass(planned: Plan, passOptions: ScoreOptions): Promise<RecordedPass> {
    const start = await startOf(history, planned);
    const recorder = new Recorder(start.carried, start.firstDay);
    examples.length = 0;
    const onExample = options.onExample && ((finding: LogFinding): void => void examples.push(finding));
    const result = await logs.score({ ...passOptions, onExample, observer: recorder.observer });
    recorder.finish();
    return { plan: planRun(history.entries, recorder.coverage.spans()), start, result, recorder };
  }

  const isStreamed = options.onFindings !== undefined || options.skipBadRows === true;
  const guess = planRun(history.entries, history.entries.length === 0 ? [] : await survey(logs, options, isStreamed));
  let scored = await pass(guess, options);
  if (!haveSameStart(guess, scored.plan)) {
    scored = await pass(scored.plan, { ...silent(options), hashInputs: options.hashInputs });
  }
  for (const example of examples) options.onExample?.(example);
  return scored;
}
