import type { RulebookVersion, SanctionLadder } from "./result.js";
import type { Topic } from "./topics.js";
import type { Market, OrderType, Phase, Restriction, Validity } from "./vocabulary.js";

/** A parameter that a rule needs and no source gives. The rule answers `RULE_UNKNOWN`. */
export type Unknown = "unknown";
/** A rule that does not exist for this instrument unless the user declares it. */
export type Unchecked = "unchecked";

/** Prices from `from` up to the next range's `from` move by `tick`. The first range starts at 0. */
export interface TickRange {
  from: string;
  tick: string;
}

/** From this second of the day up to the next period, it can be any of these phases. `ENDTR` is closed. */
export interface Period {
  fromSecond: number;
  phases: readonly Phase[];
}

export interface OtrLimits {
  minimum: number;
  max: number;
  marketMakerMax: number;
}

export type WeightClass = "plain" | "stop" | "quote";

/** Whole numbers from 0 to 100. */
export interface OtrWeights extends Record<WeightClass, Record<"new" | "modify" | "trigger" | "cancel", number>> {
  iocCancel: number;
}

/** The resolution and section of each table. */
export type Citations = Readonly<Record<Topic, string>>;

/**
 * Every parameter that applies to one instrument on one day, as plain data: both engines read it.
 * Decimals are plain strings. Prices and ticks have at most 8 decimals, and percentages at most 2.
 */
export interface InstrumentRules {
  symbol: string;
  market: Market;
  group: string;
  currency: string;
  rulebook: RulebookVersion;
  citations: Citations;
  /** False on a day before the oldest version. */
  inForce: boolean;
  /** False while the exchange lists the instrument, but takes no orders in it. */
  active: boolean;

  /** How price × quantity becomes a value: as it is, × nominal / 100, or × contract size. */
  pricing: "unit" | "percent" | "contract";
  nominal: string | null;
  contractSize: string | null;
  /** ECB rates per euro, of one publication day; `null` where missing or stale. `ownPerEur` is "1" for EUR. */
  rates: { hufPerEur: string | null; ownPerEur: string | null; date: string | null };

  /** "0" where the group states none. */
  lowestPrice: string;
  ticks: readonly TickRange[] | Unknown | Unchecked;
  /** The day that its liquidity band was stated for, and whether the bands have been revised since. */
  bandDate: string | null;
  staleBand: boolean;
  /** The tick of negotiated and LIS deals. */
  dealTick: string;
  dynamicPercent: string | Unknown | Unchecked;
  staticPercent: string | Unknown | Unchecked;
  /** A whole number from 1 to 10. */
  extendedMultiple: number;
  /** From the price list. */
  lastPrice: string | null;
  auctionPrice: string | null;

  maxQty: string | Unchecked;
  maxValueHuf: string;
  lisMaxLimits: boolean;
  /** Whether a side of a quote may be of size 0: a price without turnover. */
  emptyQuotes: boolean;
  /** Which price a risk limit values an open order at, where there are both. */
  riskPrice: "reference" | "limit";

  /** With `quote`, `negotiated` and `lis` where they are allowed. */
  orderTypes: readonly OrderType[] | Unchecked;
  /** Where these are unknown, a plain day order passes and any other gets `RULE_UNKNOWN`. */
  validities: readonly Validity[] | Unknown;
  restrictions: readonly (Restriction | "book_or_cancel")[] | Unknown;
  /** Whether Xetra's table of combinations, and T7's two phase rules, apply. Both are assumed. */
  combinationRules: boolean;
  phaseRules: boolean;

  iceberg: { minPeakHuf: string; minTotalHuf: string; minTotalEur: string; eurMustExceed: boolean } | Unknown;
  /** In the instrument's currency. */
  negotiatedMin: string | Unknown;
  negotiatedSuspended: boolean;
  lisMinHuf: string | Unknown;

  /** False on a weekend or a closed day. */
  tradingDay: boolean;
  /** The calendar has no holidays for the day's year. */
  staleCalendar: boolean;
  /** Covers the whole day, from second 0. One schedule is always the same array. */
  schedule: readonly Period[] | Unknown;
  auditTrail: "cash" | "derivatives";

  otr: { count: OtrLimits; volume: OtrLimits; volumeUnit: "pieces" | "nominal" };
  weights: OtrWeights;
  sanctions: SanctionLadder;
}

export interface TraderLimit {
  maxValueHuf: string | null;
  maxQty: string | null;
}

/** In the instrument's currency. */
export interface RiskLimit {
  buy: string | null;
  sell: string | null;
}
