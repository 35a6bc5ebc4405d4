import { CANCEL_REASONS, CAPACITIES, RESTRICTIONS, SIDES, VALIDITIES } from "../../model/vocabulary.js";
import type { TagName } from "./tags.js";

// What the values of coded tags mean. From the FIX standard and Deutsche Börse's FIX LF dictionary 14.1.

export const MESSAGES = [
  "entry",
  "replace",
  "cancel",
  "mass_request",
  "quote",
  "mass_quote",
  "quote_cancel",
  "report",
  "rejection",
  "mass_report",
] as const;
export const EXECUTIONS = [
  "new",
  "replace",
  "cancel",
  "expire",
  "fill",
  "trigger",
  "restate",
  "reject",
  "reversal",
  "nothing",
] as const;
/** Starts with the cancel reasons, so that one of those has the same code here. */
export const CAUSES = [...CANCEL_REASONS, "added", "replaced", "triggered"] as const;
export const PRICINGS = ["market", "limit", "stop", "stop_limit", "pegged"] as const;
export const ROLES = ["firm", "client", "trader", "executor", "decider"] as const;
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
    mass_request: "q UCA",
    quote: "S",
    mass_quote: "i",
    quote_cancel: "Z",
    report: "8",
    rejection: "9 j",
    mass_report: "r UBZ",
  }),
  ExecType: coded(EXECUTIONS, {
    new: "0",
    replace: "5",
    cancel: "4",
    expire: "C 3",
    fill: "F 1 2",
    trigger: "L",
    restate: "D 9",
    reject: "8",
    reversal: "G H",
    nothing: "6 A E 7 B I",
  }),
  /** Before 4.1 there is no ExecType. */
  OrdStatus: coded(EXECUTIONS, {
    new: "0",
    replace: "5",
    cancel: "4",
    expire: "C 3",
    reject: "8",
    nothing: "1 2 6 7 9 A B E",
  }),
  ExecTransType: coded(EXECUTIONS, { reversal: "1 2", nothing: "3" }),
  Cause: coded(CAUSES, {
    member: "103 199",
    ioc: "105",
    fok: "107",
    boc: "212",
    exchange: "0 8 117 122 237 238 241 242 243 245 292 294 295 296 297 298 300",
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
  /** All quotes. */
  QuoteCancelType: coded(MATCH, { match: "4" }),
  /** Refused. */
  MassCancelResponse: coded(MATCH, { match: "0" }),
  /** A cancel. */
  MassActionType: coded(MATCH, { match: "3" }),
  /** It reaches other sessions than its own. */
  MassActionScope: coded(MATCH, { match: "6 100" }),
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
