import type { Code, Severity } from "../../model/codes.js";
import type { Day } from "../../model/days.js";
import type { InputMaps } from "../../model/input-maps.js";
import type { InstrumentRules, OtrWeights, RiskLimit, TraderLimit } from "../../model/instrument-rules.js";
import type { Notice } from "../../model/notice.js";
import type { OtrOptions, PriorBreachDays, RulebookVersion } from "../../model/result.js";
import type { AccountClass, Language, Market } from "../../model/vocabulary.js";
import type { Calendar } from "../calendar.js";
import type { Rulebook } from "../rulebooks/types.js";
import type { ControlList } from "./controls.js";
import type { InstrumentNames } from "./names.js";
import type { MarketDay } from "./notices.js";
import type { Profile } from "./profile.js";

/** Units of each currency for one euro, by day of publication. */
export type Rates = Record<string, Record<string, string>>;

/** What the rules need to know of a trader's or an account's name. Plain data, so that it can go to a thread. */
export interface TextClasses {
  /** The traders that have a limit, each once. */
  readonly limitedTraders: readonly string[];
  /** Told of the traders that a run meets, if any trader has a limit. It does not go to a thread. */
  readonly noteTrader?: (trader: string) => void;
  readonly accounts: ReadonlyMap<string, AccountClass>;
  /** Whether orders keep every trader, client id and execution id. One thread then reads a log. */
  readonly keepsParties?: boolean;
}

/** What the configuration says of members, traders and accounts. With no day, today's entries hold. */
export interface MemberData extends TextClasses {
  /** The members that any limit or market maker is given for. */
  readonly namedMembers: readonly string[];
  isMarketMaker(member: string, symbol: string, day: Day | undefined): boolean;
  traderLimit(member: string, trader: string, day: Day | undefined): TraderLimit | undefined;
  /** Both sides are `null` if there are limits only on other days: orders must then be followed all the same. */
  riskLimit(member: string, symbol: string, day: Day | undefined): RiskLimit | undefined;
  /** Whether any member has a risk limit in this instrument, on any day. */
  hasRiskLimit(symbol: string): boolean;
}

/**
 * The rulebooks and one configuration, joined. It never changes, and its caches are bounded.
 * What it returns is shared: copy it before it goes to a caller.
 */
export interface Catalog extends MemberData {
  readonly language: Language;
  /** Each under the market whose count it joins. `undefined` if the configuration does not have the key. */
  readonly priorBreachDays: PriorBreachDays[] | undefined;
  readonly otrOptions: OtrOptions;
  /** The share of a ratio's maximum past which a monitor warns. */
  readonly otrNearPercent: number;
  readonly severities: Readonly<Record<Code, Severity>>;
  /** Every loaded version. */
  readonly versions: readonly RulebookVersion[];
  /** The weights for an instrument that is not known: the main market's. */
  readonly fallbackWeights: OtrWeights;
  /** The configuration's maps, with fields named as in code. */
  readonly readOptions: InputMaps;
  readonly calendar: Calendar;
  readonly controls: ControlList;
  /** The same catalog, with these exchange rates over those of the configuration. */
  withRates(rates: Rates): Catalog;

  /** What `symbolOf` looks in, for a thread that has no catalog. */
  readonly names: InstrumentNames;
  /** The symbol for a symbol, T7 ticker or ISIN, ignoring case and accents. */
  symbolOf(name: string): string | undefined;
  /** Symbols by any part of a code or a name, or by a near spelling; the best first. */
  search(query: string): readonly string[];
  /** `undefined` if the symbol is not listed on that day. With no day, the newest of everything applies. */
  rules(symbol: string, day: Day | undefined): InstrumentRules | undefined;
  /** The parameters behind `rules`, and where each comes from. */
  profile(symbol: string, day: Day | undefined): Profile | undefined;
  /** The version in force, or on a day before the oldest, the oldest. */
  rulebook(market: Market, day: Day | undefined): Rulebook;
  /** What a run over these markets and days should be told: stale liquidity bands, years with no calendar. */
  notices(marketDays: Iterable<MarketDay>): Notice[];
}
