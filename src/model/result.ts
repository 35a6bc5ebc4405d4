import type { Code, Severity } from "./codes.js";
import type { InputSummary } from "./inputs.js";
import type { Market } from "./vocabulary.js";

export const SCORE_FORMAT = "tickgate.score/1";

export interface OtrOptions {
  executions: "fills" | "orders";
  modifyVolume: "weighted" | "replace";
  /** A stored result that lacks it was made with `kept`. */
  busts?: "kept" | "removed";
}

/** One day of one member in one instrument. What cannot be judged is `null`. */
export interface OtrRow {
  day: string;
  market: Market | null;
  member: string;
  instrument: string;
  marketMaker: boolean;
  orderCount: number;
  tradeCount: number;
  orderVolume: string;
  tradeVolume: string;
  countRatio: string | null;
  volumeRatio: string | null;
  countLimit: number | null;
  volumeLimit: number | null;
  breach: boolean | null;
}

export const DRIVERS = ["entries", "modifications", "cancels", "triggers"] as const;
export type Driver = (typeof DRIVERS)[number];

/** What it takes to work a row's ratios out afresh, and the weighted shares of its numerators. */
export interface OtrBasis extends Record<Driver, { count: number; volume: string }> {
  countMinimum: number | null;
  /** `null` where the volume cannot be judged. */
  volumeMinimum: number | null;
  /** What same-day busts and corrections take off the trades. The row is net of it only under `"busts": "removed"`. */
  busted?: { count: number; volume: string };
}

export interface Sanction {
  day: string;
  market: Market;
  member: string;
  breachDay: number;
  action: "warning" | "fine" | "recorded" | "sanctionable";
  fineHuf: number;
}

/** Breach days of a year that no log shows. They come before all others. */
export interface PriorBreachDays {
  market: Market;
  member: string;
  year: number;
  days: number;
}

/** How a market answers breach days in one calendar year. */
export interface SanctionLadder {
  /** The market whose count these days join. */
  countedAs: Market;
  graceDays: number;
  graceAction: "warning" | "recorded";
  laterAction: "fine" | "sanctionable";
  fineHuf: number;
}

export interface RulebookVersion {
  market: Market;
  resolution: string;
  /** The first day in force. */
  from: string;
}

/** A finding on one event of a log. */
export interface LogFinding {
  file: string;
  line: number;
  orderId: string;
  code: Code;
  severity: Severity;
  message: string;
}

export interface ScoreResult {
  format: typeof SCORE_FORMAT;
  events: number;
  skippedRows: number;
  notices: string[];
  /** How many events got each code. */
  findings: Partial<Record<Code, number>>;
  otr: OtrRow[];
  sanctions: Sanction[];
  options: OtrOptions;
  /** The versions that judged at least one row, each with its sanction ladder. */
  rulebooks: (RulebookVersion & { sanctions: SanctionLadder })[];
  /** The severity that each code in `findings` had in this run. */
  severities: Partial<Record<Code, Severity>>;
  /** One entry for each row of `otr`, in the same order. */
  otrBasis: OtrBasis[];
  /** What `sanctions` counts beside its own days: the configured days, and those that a history has before them. */
  priorBreachDays?: PriorBreachDays[];
  earlierSanctions?: Sanction[];
  /** In the order in which they were read. A monitor's result has none, nor has one saved by an earlier release. */
  inputs?: InputSummary[];
}

/** A result whose rows may be worked out as they are walked, so that a long one is never in memory whole. */
export interface StreamedResult extends Omit<ScoreResult, "otr" | "otrBasis"> {
  otr: Iterable<OtrRow>;
  otrBasis: Iterable<OtrBasis>;
}

export type FindingCounts = Partial<Record<Code, number>>;
