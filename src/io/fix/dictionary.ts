import { CANCEL_REASONS, CAPACITIES, FLAG_STATES, RESTRICTIONS, SIDES, VALIDITIES } from "../../model/vocabulary.js";
import type { TagName } from "./tags.js";

// What the values of coded tags mean. From the FIX standard and Deutsche Börse's FIX LF dictionary 14.1.

/** The member's messages come first, then the exchange's from `report` on, and then those that are only counted. */
export const MESSAGES = [
  "entry",
  "replace",
  "cancel",
  "list",
  "cross",
  "mass_request",
  "t7_mass_request",
  "quote",
  "mass_quote",
  "quote_cancel",
  "report",
  "rejection",
  "mass_report",
  "t7_mass_report",
  "quote_status",
  "quote_rejection",
  "unread",
  "session",
  "not_an_order",
  "mapped_to_null",
  "no_effect",
] as const;
export type MessageKind = (typeof MESSAGES)[number];

/** `acknowledge` is an entry unless its order is open. No value stands for it: it follows from the order's status. */
export const EXECUTIONS = [
  "new",
  "replace",
  "cancel",
  "expire",
  "done_for_day",
  "fill",
  "trigger",
  "restate",
  "reject",
  "bust",
  "correction",
  "acknowledge",
  "pending_new",
  "status",
  "nothing",
] as const;
/** Starts with the cancel reasons, so that one of those has the same code here. */
export const CAUSES = [...CANCEL_REASONS, "added", "replaced", "triggered"] as const;
export const PRICINGS = ["market", "limit", "stop", "stop_limit", "pegged"] as const;
export const ROLES = ["firm", "client", "trader", "executor", "decider"] as const;
export const MASS_SCOPES = ["refused", "instrument", "market", "all", "session", "all_sessions"] as const;
export const QUOTE_SCOPES = ["instruments", "all", "quote_id"] as const;
export const QUOTE_STATES = ["refused", "removed"] as const;
/** The bits of ExecInst. */
export const INSTRUCTIONS = { Trailing: 1, BookOrCancel: 2, Persistent: 4, NonPersistent: 8 } as const;

const MATCH = ["match"] as const;

/** Each word, and the values that stand for it, apart by spaces. */
function coded<const Word extends string>(words: readonly Word[], values: Partial<Record<Word, string>>) {
  const pairs = words.flatMap((word) => values[word]?.split(" ").map((value) => [value, word] as const) ?? []);
  return { words, meanings: new Map<string, Word>(pairs) };
}

export const DICTIONARY = {
  MsgType: coded(MESSAGES, {
    entry: "D",
    replace: "G",
    cancel: "F",
    list: "E",
    cross: "s",
    mass_request: "q CA",
    t7_mass_request: "UCA",
    quote: "S",
    mass_quote: "i",
    quote_cancel: "Z",
    report: "8",
    rejection: "9 j",
    mass_report: "r BZ",
    t7_mass_report: "UBZ",
    quote_status: "AI b",
    unread: "AB AC t u K L AJ AE DJ n",
    session: "0 1 2 3 4 5 A BE BF",
    // These may name an order, and change none. Any other type is taken to carry orders if it has tag 11 or 37.
    not_an_order: "C H J N Q W X m AD AK AR AS AX AY AZ BA BB BG BH BM BN DK",
  }),
  ExecType: coded(EXECUTIONS, {
    new: "0",
    replace: "5",
    cancel: "4",
    expire: "C",
    done_for_day: "3",
    fill: "F 1 2",
    trigger: "L",
    restate: "D 9",
    reject: "8",
    bust: "H",
    correction: "G",
    pending_new: "A 7 B",
    status: "I",
    nothing: "6 E J K",
  }),
  /** Before 4.1 there is no ExecType. */
  OrdStatus: coded(EXECUTIONS, {
    new: "0",
    replace: "5",
    cancel: "4",
    expire: "C",
    done_for_day: "3",
    reject: "8",
    nothing: "1 2 6 7 9 A B D E",
  }),
  ExecTransType: coded(EXECUTIONS, { bust: "1", correction: "2", status: "3" }),
  Cause: coded(CAUSES, {
    member: "103 199",
    ioc: "105",
    fok: "107",
    boc: "212",
    exchange: "0 6 7 8 12 117 122 237 238 241 242 243 245 292 294 295 296 297 298 300",
    expired: "146 148",
    kill: "246 261",
    added: "101",
    replaced: "102 181",
    triggered: "164 172",
  }),
  MassActionReason: coded(CANCEL_REASONS, {
    member: "0",
    disconnect: "6 7 100",
    kill: "1 2 3 8",
    exchange: "105 106 107 109 110 111 113 115 116 117 118",
  }),
  Side: coded(SIDES, { buy: "1 3", sell: "2 4 5 6" }),
  OrdType: coded(PRICINGS, { market: "1", limit: "2", stop: "3", stop_limit: "4", pegged: "P" }),
  TimeInForce: coded(VALIDITIES, { day: "0", gtc: "1", ioc: "3", fok: "4", gtd: "6" }),
  SessionSubId: coded(RESTRICTIONS, {
    opening_auction: "2",
    closing_auction: "4",
    intraday_auction: "6",
    auction: "8",
    main_phase: "106",
  }),
  PriceCheck: coded(FLAG_STATES, { no: "0 1", yes: "2" }),
  TradingCapacity: coded(CAPACITIES, { agent: "1 10", proprietary: "3 5 9", market_maker: "6 11" }),
  OrderCapacity: coded(CAPACITIES, { agent: "A I W", proprietary: "G P R" }),
  Rule80A: coded(CAPACITIES, { agent: "A I W", proprietary: "P" }),
  PartyRole: coded(ROLES, { firm: "1", client: "3", trader: "36", executor: "12", decider: "122" }),
  PossDupFlag: coded(MATCH, { match: "Y" }),
  PossResend: coded(MATCH, { match: "Y" }),
  /** The id is an ISIN. */
  SecurityIdSource: coded(MATCH, { match: "4" }),
  AltIdSource: coded(MATCH, { match: "4" }),
  /** Liquidity provision, and that it is on. */
  AttributeType: coded(MATCH, { match: "2" }),
  LiquidityFlag: coded(MATCH, { match: "Y" }),
  /** A quote. */
  RefMsgType: coded(MATCH, { match: "S i" }),
  QuoteCancelType: coded(QUOTE_SCOPES, { instruments: "1", all: "4", quote_id: "5" }),
  QuoteStatus: coded(QUOTE_STATES, { refused: "5", removed: "6 7 14 15" }),
  QuoteEntryStatus: coded(QUOTE_STATES, { refused: "5", removed: "6 7 14 15" }),
  MassCancelType: coded(MASS_SCOPES, { instrument: "1", all: "6 7", market: "8 9" }),
  MassCancelResponse: coded(MASS_SCOPES, { refused: "0", instrument: "1", all: "6 7", market: "8 9" }),
  MassActionResponse: coded(MASS_SCOPES, { refused: "0" }),
  /** A cancel. */
  MassActionType: coded(MATCH, { match: "3" }),
  MassActionScope: coded(MASS_SCOPES, { instrument: "1", session: "6", all: "7", market: "8 9", all_sessions: "100" }),
} satisfies Partial<Record<TagName, unknown>>;

export type CodedTag = keyof typeof DICTIONARY;
export type Meaning<Tag extends CodedTag> = (typeof DICTIONARY)[Tag]["words"][number];

export function meaningOf<Tag extends CodedTag>(tag: Tag, value: string): Meaning<Tag> | undefined {
  return DICTIONARY[tag].meanings.get(value);
}

export function instructionsOf(value: string): number {
  const bits = new Map<string, number>([
    ["a", INSTRUCTIONS.Trailing],
    ["6", INSTRUCTIONS.BookOrCancel],
    ["H", INSTRUCTIONS.Persistent],
    ["Q", INSTRUCTIONS.NonPersistent],
  ]);
  return value.split(" ").reduce((all, instruction) => all | (bits.get(instruction) ?? 0), 0);
}
