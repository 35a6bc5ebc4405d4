import type { OtrLimits, OtrWeights, TickRange, Unchecked, Unknown } from "../../model/instrument-rules.js";
import type { DecimalInput, Order } from "../../model/order.js";
import type { RoundDirection } from "../../model/price-math.js";
import type { RulebookVersion, SanctionLadder } from "../../model/result.js";
import type { Market, OrderType, Phase, Restriction, Validity } from "../../model/vocabulary.js";
import type { Origin } from "../../rules/catalog/profile.js";
import type { RulebookChange } from "../../rules/rulebooks/diff.js";
import type { Rulebook } from "../../rules/rulebooks/types.js";

export interface DayOptions {
  /** An ISO 8601 time or date, which picks the rulebook, prices and rates. With none, the newest apply. */
  time?: string | Date;
}

export interface TickOptions extends DayOptions {
  /** Negotiated and LIS deals have a tick of their own. */
  type?: OrderType;
}

/** A reference price given here wins over the price list. */
export interface ReferenceOptions extends DayOptions, Pick<Order, "lastPrice" | "auctionPrice"> {}

export interface SearchOptions extends DayOptions {
  market?: Market;
  /** 20 unless given. */
  limit?: number;
}

export interface Corridor {
  reference: string;
  percent: string;
  /** The exact edges, which are inside. */
  low: string;
  high: string;
  /** The outermost valid prices inside; the edges themselves where no tick is known. */
  lowestPrice: string;
  highestPrice: string;
}

/** `null` where the reference price or the percentage is not known. */
export type Corridors = Record<"dynamic" | "static" | "extended", Corridor | null>;

export interface TradeImpact {
  /** `unknown` where a corridor that could decide it lacks its reference price or its percentage. */
  starts: "nothing" | "volatility_interruption" | "extended_volatility_interruption" | "unknown";
  outside: (keyof Corridors)[];
  /** From the calls alone to the calls with their longest random ends; `null` if nothing starts or no source says. */
  duration: { minSeconds: number; maxSeconds: number } | null;
  rule: string;
}

export interface PhaseOutlook {
  /** Times are ISO 8601 with Budapest's offset. */
  time: string;
  /** Several during a random end or trade-at-close. `ENDTR` is closed. */
  phases: Phase[];
  /** Whether the market can be open. */
  open: boolean;
  /** The next change, which may be on a later trading day. */
  next: { time: string; phases: Phase[] } | null;
  rule: string;
}

export interface InstrumentSummary {
  symbol: string;
  name: string | null;
  isin: string | null;
  aliases: string[];
  market: Market;
  group: string;
  groupName: string;
  currency: string;
}

/** Where a value comes from. `origin` is `null` where nothing gives it. */
export interface RuleSource {
  rule: string;
  origin: Origin | null;
}

export interface InstrumentRules {
  status: "active" | "inactive";
  model: string | null;
  pricing: "unit" | "percent" | "contract";
  nominal: string | null;
  contractSize: string | null;
  liquidityBand: number | null;
  ticks: TickRange[] | Unknown | Unchecked;
  lowestPrice: string;
  dealTick: string;
  dynamicPercent: string | Unknown | Unchecked;
  staticPercent: string | Unknown | Unchecked;
  extendedMultiple: number;
  interruption: { callSeconds: number; randomEndSeconds: number } | null;
  maxQty: string | Unchecked;
  maxValueHuf: string;
  orderTypes: OrderType[] | Unchecked;
  emptyQuotes: boolean;
  validities: Validity[] | Unknown;
  restrictions: (Restriction | "book_or_cancel")[] | Unknown;
  combinationRules: boolean;
  phaseRules: boolean;
  iceberg: { minPeakHuf: string; minTotalHuf: string; minTotalEur: string; eurMustExceed: boolean } | Unknown;
  negotiatedMin: string | Unknown;
  negotiatedSuspended: boolean;
  lisMinHuf: string | Unknown;
  /** From each `HH:MM:SS` up to the next, it can be any of these phases. */
  schedule: { from: string; phases: Phase[] }[] | Unknown;
  auditTrail: "cash" | "derivatives";
  otrCount: OtrLimits;
  otrVolume: OtrLimits;
  otrVolumeUnit: "pieces" | "nominal";
  weights: OtrWeights;
  sanctions: SanctionLadder;
}

/** How old one instrument's rules are on a day. */
export interface InstrumentAge {
  /** The day asked about, or today. */
  date: string;
  /** Whether an order on that day gets `RULEBOOK_STALE`. */
  stale: boolean;
  /** Days since its rulebook took effect. */
  ageDays: number;
  /** The day that its liquidity band was stated for; `null` if its ticks come from no band. */
  bandDate: string | null;
  /** The bands have been revised since `bandDate`. */
  staleBand: boolean;
  /** The calendar has no holidays for that year. */
  staleCalendar: boolean;
}

export interface MarketAge extends RulebookVersion {
  /** Days since this version took effect. */
  ageDays: number;
  /** How many of its instruments have a liquidity band, and how many of those bands predate the last revision. */
  bands: number;
  staleBands: number;
}

/** How old all the loaded rules are on a day. */
export interface RulesAge extends Pick<InstrumentAge, "date" | "staleCalendar"> {
  /** Whether any instrument's band, or the calendar, may be out of date. */
  stale: boolean;
  markets: MarketAge[];
}

export interface InstrumentDescription extends InstrumentSummary, InstrumentRules {
  rulebook: RulebookVersion;
  inForce: boolean;
  age: InstrumentAge;
  /** From the price list. */
  lastPrice: string | null;
  auctionPrice: string | null;
  sources: Record<keyof InstrumentRules | "isin" | "group" | "currency", RuleSource>;
}

/** Helpers for tickets. A malformed argument, an unknown instrument or a rule with no parameter throws `OrderError`. */
export interface GateTools {
  /** The tick of the range that the price lies in. */
  tickAt(instrument: string, price: DecimalInput, options?: TickOptions): string;
  /** Under `nearest`, the default, a tie goes up. It throws if there is no valid price in that direction. */
  roundToTick(instrument: string, price: DecimalInput, direction?: RoundDirection, options?: TickOptions): string;
  /** The valid price so many ticks above, or below if negative. It stops at the lowest and the highest valid price. */
  stepPrice(instrument: string, price: DecimalInput, ticks: number, options?: TickOptions): string;
  /** The dynamic, static and extended corridors around the reference prices. */
  corridors(instrument: string, options?: ReferenceOptions): Corridors;
  /** What a trade at this price would start, and how long that lasts. */
  tradeImpact(instrument: string, price: DecimalInput, options?: ReferenceOptions): TradeImpact;
  /** The band, from 1 to 6, for an average daily number of trades. */
  liquidityBand(averageDailyTrades: DecimalInput, options?: DayOptions): number;

  /** By any part of a symbol, ticker, ISIN or name, or a near spelling; the best first. An empty query gives all. */
  searchInstruments(query: string, options?: SearchOptions): InstrumentSummary[];
  /** Every rule that applies to an instrument, with its source. */
  describeInstrument(instrument: string, options?: DayOptions): InstrumentDescription;

  /** Which phases it can be at a time (now, unless given), and when that next changes. */
  phaseAt(instrument: string, time?: string | Date): PhaseOutlook;
  /** When an order entered at its `time` (now, unless given) lapses; `null` if it is good till cancelled. */
  expiryOf(order: Pick<Order, "instrument" | "time" | "tif" | "expireDate">): string | null;

  /** Every loaded version, by market and then from the oldest. */
  rulebooks(): RulebookVersion[];
  /** Whether the bands and the calendar may be out of date on a day (today, unless given). */
  rulesAge(options?: DayOptions): RulesAge;
  /** A copy to edit and to load under `rulebooks` in a configuration. */
  exportRulebook(market: Market, options?: DayOptions): Rulebook;
  /** It loads its code on first use, which keeps it out of a ticket's bundle. */
  diffRulebooks(before: Rulebook, after: Rulebook): Promise<RulebookChange[]>;
}
