// The kernel stores a word as its position in its list plus one; zero is a blank cell.

export const MARKETS = ["main", "derivatives", "xtend", "xbond", "beta"] as const;
export const SIDES = ["buy", "sell"] as const;
export const ORDER_TYPES = [
  "limit",
  "market",
  "iceberg",
  "stop",
  "trailing_stop",
  "oco",
  "quote",
  "negotiated",
  "lis",
] as const;
export const VALIDITIES = ["day", "gtd", "gtc", "ioc", "fok"] as const;
export const RESTRICTIONS = [
  "opening_auction",
  "closing_auction",
  "intraday_auction",
  "auction",
  "main_phase",
  "main_phase_auctions",
] as const;
export const CAPACITIES = ["agent", "proprietary", "market_maker"] as const;
/** `restate` reopens an order, `reversal` busts a trade and `correction` gives one a new quantity. */
export const EVENT_KINDS = [
  "new",
  "modify",
  "cancel",
  "trigger",
  "fill",
  "reject",
  "restate",
  "reversal",
  "correction",
  "mass_cancel",
] as const;
export const CANCEL_REASONS = [
  "member",
  "ioc",
  "fok",
  "boc",
  "exchange",
  "auction",
  "disconnect",
  "kill",
  "expired",
  // On a `reject`: the order never opened.
  "entry",
] as const;
export const PHASES = [
  "PRETR",
  "OCALL",
  "TRADE",
  "BETW",
  "ICALL",
  "CCALL",
  "TRDAC",
  "POSTR",
  "ENDTR",
  "VOLA",
  "XPREC",
  "XCALL",
] as const;

/** `unknown` is for a source that cannot carry the flag, such as a FIX execution report. */
export const FLAG_STATES = ["no", "yes", "unknown"] as const;
/** All that the rules ask of an audit-trail id: is it 1, 2, 3, a short code (10 to 2^64 - 1) or a national id? */
export const ID_CLASSES = ["aggregated", "pending", "client", "short_code", "national_id", "invalid"] as const;
export const QUALIFIER_CLASSES = ["algorithm", "person", "invalid"] as const;
/** `unchecked` while no accounts are loaded; `unlisted` when they are and this one is not among them. */
export const ACCOUNT_CLASSES = ["unchecked", "unlisted", "client", "own", "market_making"] as const;

export type Market = (typeof MARKETS)[number];
export type Side = (typeof SIDES)[number];
export type OrderType = (typeof ORDER_TYPES)[number];
export type Validity = (typeof VALIDITIES)[number];
export type Restriction = (typeof RESTRICTIONS)[number];
export type Capacity = (typeof CAPACITIES)[number];
export type EventKind = (typeof EVENT_KINDS)[number];
export type CancelReason = (typeof CANCEL_REASONS)[number];
export type Phase = (typeof PHASES)[number];
export type FlagState = (typeof FLAG_STATES)[number];
export type IdClass = (typeof ID_CLASSES)[number];
export type QualifierClass = (typeof QUALIFIER_CLASSES)[number];
export type AccountClass = (typeof ACCOUNT_CLASSES)[number];
export type Language = "en" | "hu";
/** A venue that is `unknown` counts as the exchange's, and gets a notice. */
export const VENUE_CLASSES = ["exchange", "other", "unknown"] as const;
export type VenueClass = (typeof VENUE_CLASSES)[number];
