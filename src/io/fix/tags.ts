import type { Field } from "../../model/order.js";

/** The tags that are read. The kernel tests for runs of neighbours, so the tags of one group stay side by side. */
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
  SessionSubId: 625,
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
  QuoteId: 117,
  QuoteEntryId: 299,
  QuoteCancelType: 298,
  BidPx: 132,
  OfferPx: 133,
  BidSize: 134,
  OfferSize: 135,
  MassCancelResponse: 531,
  MassActionType: 1373,
  MassActionScope: 1374,
  MassActionReason: 28721,
  MassExecInst: 30018,
  AffectedOrderId: 535,
  AffectedClOrdId: 1824,
  SparedOrderId: 1371,
  SparedClOrdId: 1372,
} as const;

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

export const FIX_LIMITS = {
  /** Requests that wait for their report. Past this the oldest is forgotten, and its report is validated instead. */
  PENDING_REQUESTS: 200_000,
  /** A resend is recognised if its original is among at least this many messages before it. */
  REMEMBERED_MESSAGES: 1_000_000,
} as const;

/** The order id of a member's quote in an instrument, of which there is one at a time. */
export const QUOTE_ID = "(quote)";
