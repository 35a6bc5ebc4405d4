import type { OtrLimits, OtrWeights, TickRange } from "../../model/instrument-rules.js";
import type { RulebookVersion, SanctionLadder } from "../../model/result.js";
import type { Topic } from "../../model/topics.js";
import type { OrderType, Phase, Restriction, Validity } from "../../model/vocabulary.js";

export const RULEBOOK_FORMAT = "tickgate.rulebook/1";

/** From a time of day up to the next session, it is one of these phases. */
export interface Session {
  /** `HH:MM` or `HH:MM:SS` in Budapest. */
  from: string;
  phases: Phase[];
  /** How long the last of the phases may run into the next session: a random end. */
  overrunSeconds?: number;
}

/** What a market, a trading model, a group or an instrument can set. The most specific one wins. */
export interface Parameters {
  model?: string;
  currency?: string;
  pricing?: "unit" | "percent" | "contract";
  nominal?: string;
  contractSize?: string;
  /** These three say the same thing in three ways, so each replaces the other two. */
  liquidityBand?: number;
  tick?: string;
  ticks?: TickRange[];
  lowestPrice?: string;
  dealTick?: string;
  dynamicPercent?: string;
  staticPercent?: string;
  extendedMultiple?: number;
  interruption?: { callSeconds: number; randomEndSeconds: number };
  /** These two can lower the rulebook's maxima, but not raise them. */
  maxQty?: string;
  maxValueHuf?: string;
  status?: "active" | "inactive";
  orderTypes?: OrderType[];
  /** Allowed beside `orderTypes`: the resolutions' lists leave out quotes and deals. */
  extraOrderTypes?: OrderType[];
  validities?: Validity[];
  restrictions?: (Restriction | "book_or_cancel")[];
  combinationRules?: boolean;
  phaseRules?: boolean;
  /** Whether a quote may be of size 0. Unless it is set, it may where the schedule has a continuous auction. */
  emptyQuotes?: boolean;
  iceberg?: { minPeakHuf: string; minTotalHuf: string; minTotalEur: string; eurMustExceed: boolean };
  negotiatedMin?: string;
  lisMinHuf?: string;
  schedule?: Session[];
  otrCount?: OtrLimits;
  otrVolume?: OtrLimits;
  otrVolumeUnit?: "pieces" | "nominal";
}

export interface Identity {
  symbol: string;
  name?: string;
  isin?: string;
  aliases?: string[];
  group?: string;
}

export interface Layer extends Parameters {
  /** The fields of this entry that no resolution states. */
  assumed?: string[];
}

type Requiring<Keys extends keyof Parameters> = Layer & Required<Pick<Parameters, Keys>>;

export type Defaults = Requiring<"dealTick" | "extendedMultiple" | "combinationRules" | "phaseRules">;
export type Model = Requiring<"model">;

export interface Group extends Requiring<"pricing" | "otrCount" | "otrVolume" | "otrVolumeUnit"> {
  group: string;
  name: string;
}

export interface Listing extends Identity, Layer {
  group: string;
}

export interface LiquidityBand {
  /** The lowest average daily number of transactions. */
  fromDailyTrades: number;
  ticks: TickRange[];
}

/** One market's rules from one day on, as plain JSON. */
export interface Rulebook extends RulebookVersion {
  format: typeof RULEBOOK_FORMAT;
  /** Where the resolution has each table. */
  sections: Partial<Record<Topic, string>>;
  maxValueHuf: string;
  maxQty?: string;
  /** By currency. */
  negotiatedMins: Record<string, string>;
  auditTrail: "cash" | "derivatives";
  /** Whether ticks, corridors and order types are checked only where they are declared. */
  uncheckedUnlessDeclared: boolean;
  weights: OtrWeights;
  sanctions: SanctionLadder;
  defaults: Defaults;
  models: Model[];
  groups: Group[];
  /** Band 1 first. */
  liquidityBands: LiquidityBand[];
  instruments: Listing[];
}
