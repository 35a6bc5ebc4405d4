import { type Day, isoDate, SECONDS_PER_DAY } from "../model/days.js";
import { InputError, printable } from "../model/errors.js";
import type { InputSummary, NotUsedKey } from "../model/inputs.js";
import { NOTED_TRADERS } from "../rules/catalog/party-names.js";
import { ALONE, type Placement } from "./reading-order.js";

const dateOf = (time: number): string => isoDate(Math.floor(time / SECONDS_PER_DAY));

/** Signs that the inputs lack events, or have them out of turn. */
export const COVERAGE_COUNTS = [
  "unopenedFills",
  "unopenedModifications",
  "unopenedCancels",
  "doubtfulRejects",
  "stepsBack",
] as const;
export type Coverage = Record<(typeof COVERAGE_COUNTS)[number] | "firstStepBackLine", number>;

export function noCoverage(): Coverage {
  return {
    unopenedFills: 0,
    unopenedModifications: 0,
    unopenedCancels: 0,
    doubtfulRejects: 0,
    stepsBack: 0,
    firstStepBackLine: 0,
  };
}

/** Records can be compared for repeats only with those of the same form. */
export type InputForm = "events" | "reports" | "fix";

/** Plain data, so that it can go to another thread. */
export interface InputCounts extends Pick<InputAccount, "firstTime" | "lastTime" | "coverage" | "traders"> {
  used: number;
  notUsed: ReadonlyMap<NotUsedKey, number>;
}

/** Reasons that only a record of a type that is read can have. */
const WERE_READ: readonly NotUsedKey[] = ["repeat", "other_venue", "stored_day"];

/** Counts each record of one input as used, or under the reason why it is not. */
export class InputAccount {
  sha256: string | undefined;
  #used = 0;
  readonly #notUsed = new Map<NotUsedKey, number>();
  /** Of its earliest and its latest event, in seconds on Budapest's clock. */
  firstTime = Infinity;
  lastTime = -Infinity;
  form: InputForm = "events";
  readonly coverage = noCoverage();
  /** Only if some trader has a limit: those who appear in this input. */
  readonly traders = new Set<string>();
  /** Rows that an earlier table has too, rows with no id that only seem so, and rows past the limit on comparing. */
  readonly overlap = { shared: 0, anonymousTwins: 0, uncompared: 0 };

  constructor(
    readonly name: string,
    readonly placement: Placement = ALONE,
  ) {}

  count(outcome: "used" | NotUsedKey, records = 1): void {
    if (outcome === "used") this.#used += records;
    else if (records > 0) this.#notUsed.set(outcome, (this.#notUsed.get(outcome) ?? 0) + records);
  }

  /** Notes that the input has an event on this trading day. */
  coverDay(day: Day): void {
    this.coverTime(day * SECONDS_PER_DAY);
    this.coverTime((day + 1) * SECONDS_PER_DAY - 1);
  }

  coverTime(time: number): void {
    this.firstTime = Math.min(this.firstTime, time);
    this.lastTime = Math.max(this.lastTime, time);
  }

  /** Adds what one part of a divided ledger has counted of the same input. */
  add({ used, notUsed, firstTime, lastTime, coverage, traders }: InputCounts): void {
    this.#used += used;
    for (const [reason, records] of notUsed) this.count(reason, records);
    for (const time of firstTime <= lastTime ? [firstTime, lastTime] : []) this.coverTime(time);
    this.addCoverage(coverage);
    for (const trader of traders) this.traders.add(trader);
  }

  noteTrader(trader: string): void {
    if (this.traders.size < NOTED_TRADERS) this.traders.add(trader);
  }

  counts(): InputCounts {
    const { firstTime, lastTime, coverage, traders } = this;
    return { used: this.#used, notUsed: this.#notUsed, firstTime, lastTime, coverage, traders };
  }

  addCoverage(counts: Coverage): void {
    const { coverage } = this;
    if (counts.stepsBack > 0 && (coverage.stepsBack === 0 || counts.firstStepBackLine < coverage.firstStepBackLine))
      coverage.firstStepBackLine = counts.firstStepBackLine;
    for (const name of COVERAGE_COUNTS) coverage[name] += counts[name];
  }

  /** Refuses an input whose only order messages are of types that are not read: it must not pass for a quiet day. */
  refuseIfUnread(): void {
    const keys = [...this.#notUsed.keys()];
    const unread = keys.filter((key) => key.startsWith("unread_type"));
    if (unread.length === 0 || this.#used > 0 || keys.some((key) => WERE_READ.includes(key))) return;
    const types = printable(unread.map((key) => key.slice(key.indexOf(":") + 1)).join(", "));
    const problem = `its order messages are all of types that are not read (${types}); give a log with the execution reports`;
    throw new InputError({ file: this.name }, problem);
  }

  summary(): InputSummary {
    const notUsed = [...this.#notUsed].sort(([a], [b]) => (a < b ? -1 : 1));
    return {
      name: this.name,
      records: notUsed.reduce((sum, [, records]) => sum + records, this.#used),
      used: this.#used,
      notUsed: Object.fromEntries(notUsed),
      ...(this.firstTime <= this.lastTime && { firstDay: dateOf(this.firstTime), lastDay: dateOf(this.lastTime) }),
      ...(this.sha256 !== undefined && { sha256: this.sha256 }),
    };
  }
}
