import type { Calendar } from "../clock/calendar.js";
import type { ReadOptions } from "../formats/types.js";
import type { Code, Severity } from "../model/codes.js";
import type { Day } from "../model/days.js";
import type { OtrOptions, RulebookVersion, SanctionLadder } from "../model/result.js";
import type { AccountClass, Language, Market, OrderType, Phase, Restriction, Validity } from "../model/vocabulary.js";
import type { Rulebook, Topic } from "../rulebooks/types.js";
import type { Profile } from "./profile.js";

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
export interface Terms {
  symbol: string;
  market: Market;
  group: string;
  currency: string;
  rulebook: RulebookVersion;
  citations: Citations;
  /** False on a day before the oldest version. */
  inForce: boolean;

  /** How price × quantity becomes a value: as it is, × nominal / 100, or × contract size. */
  pricing: "unit" | "percent" | "contract";
  nominal: string | null;
  contractSize: string | null;
  /** ECB rates per euro, of one publication day; `null` where missing or stale. `ownPerEur` is "1" for EUR. */
  rates: { hufPerEur: string | null; ownPerEur: string | null; date: string | null };

  /** "0" where the group states none. */
  lowestPrice: string;
  ticks: readonly TickRange[] | Unknown | Unchecked;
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

/** What the rules need to know of a trader's or an account's name. Plain data, so that it can go to a thread. */
export interface TextClasses {
  /** The traders that have a limit, each once. */
  readonly limitedTraders: readonly string[];
  readonly accounts: ReadonlyMap<string, AccountClass>;
}

/** What the configuration says of members, traders and accounts. */
export interface MemberData extends TextClasses {
  isMarketMaker(member: string, symbol: string): boolean;
  traderLimit(member: string, trader: string): TraderLimit | undefined;
  riskLimit(member: string, symbol: string): RiskLimit | undefined;
  /** Whether any member has a risk limit in this instrument. */
  hasRiskLimit(symbol: string): boolean;
}

/**
 * The rulebooks and one configuration, joined. It never changes, and its caches are bounded.
 * What it returns is shared: copy it before it goes to a caller.
 */
export interface Catalog extends MemberData {
  readonly language: Language;
  readonly otrOptions: OtrOptions;
  /** The share of a ratio's maximum past which a monitor warns. */
  readonly otrNearPercent: number;
  readonly severities: Readonly<Record<Code, Severity>>;
  /** Every loaded version. */
  readonly versions: readonly RulebookVersion[];
  /** The weights for an instrument that is not known: the main market's. */
  readonly fallbackWeights: OtrWeights;
  /** The configuration's maps, with fields named as in code. */
  readonly readOptions: Pick<ReadOptions, "columns" | "values">;
  readonly calendar: Calendar;

  /** What `symbolOf` looks in, for a thread that has no catalog. */
  readonly names: ReadonlyMap<string, string>;
  /** The symbol for a symbol, T7 ticker or ISIN, ignoring case and accents. */
  symbolOf(name: string): string | undefined;
  /** Symbols by any part of a code or a name, or by a near spelling; the best first. */
  search(query: string): readonly string[];
  /** `undefined` if the symbol is not listed on that day. With no day, the newest of everything applies. */
  terms(symbol: string, day: Day | undefined): Terms | undefined;
  /** The parameters behind `terms`, and where each comes from. */
  profile(symbol: string, day: Day | undefined): Profile | undefined;
  /** The version in force, or on a day before the oldest, the oldest. */
  rulebook(market: Market, day: Day | undefined): Rulebook;
  /** What a run over these markets and days should be told: stale liquidity bands, years with no calendar. */
  notices(marketDays: Iterable<readonly [Market, Day]>): string[];
}
