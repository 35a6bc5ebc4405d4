import type { Field } from "../../model/order.js";

/**
 * The tags that are read. The kernel tests for runs of neighbours, so the tags of one group stay side by side. It can
 * tell at once that a message lacks any of the first 62.
 */
export const TAGS = {
  BeginString: 8,
  CheckSum: 10,
  MsgType: 35,
  MsgSeqNum: 34,
  PossDupFlag: 43,
  PossResend: 97,
  SenderCompId: 49,
  TargetCompId: 56,
  SendingTime: 52,
  OrigSendingTime: 122,
  TransactTime: 60,
  TransactNanos: 30060,
  ClOrdId: 11,
  OrigClOrdId: 41,
  OrderId: 37,
  RejectedId: 379,
  ExecId: 17,
  ExecTransType: 20,
  ExecType: 150,
  OrdStatus: 39,
  Cause: 378,
  Symbol: 55,
  SecurityId: 48,
  SecurityIdSource: 22,
  AltId: 455,
  AltIdSource: 456,
  Side: 54,
  OrderQty: 38,
  CumQty: 14,
  LeavesQty: 151,
  LastPx: 31,
  LastQty: 32,
  Price: 44,
  OrdType: 40,
  TimeInForce: 59,
  StopPx: 99,
  ExecInst: 18,
  ExpireDate: 432,
  ExpireTime: 126,
  SessionSubId: 625,
  PriceCheck: 28710,
  MaxFloor: 111,
  DisplayQty: 1138,
  Account: 1,
  TradingCapacity: 1815,
  OrderCapacity: 528,
  Rule80A: 47,
  AttributeType: 2594,
  AttributeValue: 2595,
  PartyId: 448,
  PartyRole: 452,
  PartyQualifier: 2376,
  ExDestination: 100,
  LastMarket: 30,
  SecurityExchange: 207,
  DataLength: 95,
  XmlData: 213,
  ExecRefId: 19,
  RefMsgType: 372,
  QuoteId: 117,
  QuoteEntryId: 299,
  QuoteCancelType: 298,
  BidPx: 132,
  OfferPx: 133,
  BidSize: 134,
  OfferSize: 135,
  DefaultBidSize: 293,
  DefaultOfferSize: 294,
  QuoteStatus: 297,
  QuoteRejectReason: 300,
  QuoteEntryStatus: 1167,
  QuoteEntryRejectReason: 368,
  MassCancelType: 530,
  MassCancelResponse: 531,
  TotalAffected: 533,
  MassActionReportId: 1369,
  MassActionResponse: 1375,
  MarketId: 1301,
  MarketSegmentId: 1300,
  MassActionType: 1373,
  MassActionScope: 1374,
  MassActionReason: 28721,
  MassExecInst: 30018,
  AffectedOrderId: 535,
  AffectedClOrdId: 1824,
  SparedOrderId: 1371,
  SparedClOrdId: 1372,
} as const;

/** Each gives the length of the data field that follows it, and is read as `DataLength`. Up to FIX 5.0 SP2 EP228. */
const DATA_LENGTH_TAGS = `90 93 212 348 350 352 354 356 358 360 362 364 445 618 621 1184 1277 1280 1282 1397 1401 1403
  1468 1525 1578 1664 1678 2072 2074 2111 2179 2287 2351 2372 2481 2494 2522 2637 2651 2665 40004 40008 40978 40980
  40982 40984 40986 40988 41083 41101 41107 41256 41320 41324 41458 41476 41482 41653 41710 41806 41811 41873 41969
  42025 42171 42451 42652 42947`;

/** Every tag number that is read, with its name. */
export const TAG_NUMBERS = [
  ...Object.entries(TAGS).map(([name, tag]) => [tag, name]),
  ...DATA_LENGTH_TAGS.split(/\s+/).map((tag) => [Number(tag), "DataLength"]),
] as [tag: number, name: TagName][];

/** Values that are picked out of repeating groups, each with the tag that it comes from. */
const GROUP_VALUES = {
  Isin: TAGS.AltId,
  LiquidityFlag: TAGS.AttributeValue,
  Firm: TAGS.PartyId,
  Client: TAGS.PartyId,
  Trader: TAGS.PartyId,
  Executor: TAGS.PartyId,
  ExecutorQualifier: TAGS.PartyQualifier,
  Decider: TAGS.PartyId,
  DeciderQualifier: TAGS.PartyQualifier,
} as const;

export const TAG_OF = { ...TAGS, ...GROUP_VALUES };
export type TagName = keyof typeof TAG_OF;
export const TAG_NAMES = Object.keys(TAG_OF) as TagName[];

/** The values that are an order's fields as they stand. */
export const PARTY_FIELDS = {
  Client: "clientId",
  Executor: "executionId",
  ExecutorQualifier: "executionQualifier",
  Decider: "investmentId",
  DeciderQualifier: "investmentQualifier",
  Account: "account",
  Trader: "trader",
} as const satisfies Partial<Record<TagName, Field>>;

/** The values that are names, which the user's map of values may change or skip. */
export const NAME_FIELDS = {
  ...PARTY_FIELDS,
  SenderCompId: "member",
  TargetCompId: "member",
  Firm: "member",
  Symbol: "instrument",
  SecurityId: "instrument",
  Isin: "instrument",
  ExDestination: "venue",
  LastMarket: "venue",
  SecurityExchange: "venue",
} as const;
export type NameTag = keyof typeof NAME_FIELDS;

export const FIX_LIMITS = {
  /** Requests that wait for their report. Past this the oldest is forgotten, and its report is validated instead. */
  PENDING_REQUESTS: 200_000,
  /** Resent requests, and reports that follow a mass cancel, are recognised among at least this many before them. */
  REMEMBERED_MESSAGES: 1_000_000,
  /** A late message about an order that has ended is recognised among at least this many ids before it. */
  REMEMBERED_ENDINGS: 131_072,
  /** A refusal is matched to one of this many latest quotes and cancels in its instrument. */
  REMEMBERED_QUOTES: 16,
  /** The latest ClOrdIDs by which an order on another venue is recognised. */
  REMEMBERED_CL_ORD_IDS: 4,
  /** A longer data field or body is taken to be written byte for byte, whatever the log's delimiter. */
  MAX_COUNTED_BYTES: 16_384,
} as const;

/** The order id of a member's quote in an instrument, of which there is one at a time. */
export const QUOTE_ID = "(quote)";

/** The instrument of an order that a mass cancel lists, where no message has named one. */
export const UNKNOWN_INSTRUMENT = "(unknown)";
