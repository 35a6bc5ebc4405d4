import { OUTCOMES, type Outcome } from "../../io/fix/outcomes.js";

// The FIX reader's part of what the kernel and its host agree on.

/** What a FIX message has, beside its values. */
export const Trait = {
  Resend: 1,
  /** Its member is not merely its CompID, so no earlier message can overrule it. */
  NamesMember: 2,
  HasQuoteId: 4,
  HasCause: 8,
  /** By its OrdStatus, what is left of the order is gone. */
  Cancelled: 16,
  Expired: 32,
  /** Its fingerprint is that of a report's content, which a drop copy has too. */
  HasContentId: 64,
  HasTransactTime: 128,
} as const;

/** What the kernel asks or tells about a FIX value. The tag's code is added to it. */
export const Ask = {
  Meaning: 0x80,
  /** The value meant nothing where it had to. */
  Unknown: 0x100,
  Member: 0x180,
  CompId: 0x200,
  Instrument: 0x280,
  IsListed: 0x300,
  IsText: 0x380,
  Party: 0x400,
  Venue: 0x480,
  /** The code of one of the exchange's MICs. */
  Market: 0x500,
  /** The same for an instrument. The value is its id and a day, in 16 bits each. */
  MarketOfInstrument: 0x580,
  /** The id of the instrument that stands for none. */
  UnknownInstrument: 0x600,
  /** A message of this type has not been read. */
  UnreadType: 0x680,
  IsSkipped: 0x700,
} as const;

export const TAG_MASK = 0x7f;

/** What a decoded message has after its event, whose key is the OrderID. */
export const DECODED_FIELDS = {
  /** The ClOrdID, keyed within its session. */
  clOrdIdKey: "u128",
  session: "u32",
  /** Not 0 for a message that is kept as text, to be read when its turn comes. */
  text: "usize",
  textEnd: "usize",
  message: "u8",
  execution: "u8",
  cause: "u8",
  traits: "u8",
  /** The OrigClOrdID, likewise. */
  origClOrdIdKey: "u128",
  origSession: "u32",
  /** The classes of the order's venue and of the trade's. */
  venue: "u8",
  fillVenue: "u8",
  hasOrderId: "bool",
  /** By its OrdStatus. */
  isRejected: "bool",
  /** What a repeat has in common with its original, or 0 if it cannot be told. */
  fingerprint: "u64",
  /** With a content id, that of its ExecID or 0. Otherwise what a resend has in common with its original. */
  idFingerprint: "u64",
  filledQty: "u64",
  leavesQty: "u64",
  lastQty: "u64",
  lastPrice: "u64",
  /** Fills the record up to whole vectors. */
  spare: "u64",
} as const;

/** The outcomes and times are of one input, and the rest of the whole run. */
export const FIX_COUNTS = {
  ...(Object.fromEntries(OUTCOMES.map((outcome) => [outcome, "u64"])) as Record<Outcome, "u64">),
  firstTime: "u32",
  lastTime: "u32",
  unanswered: "u64",
  repeatsByCompId: "u64",
  unknownScopes: "u64",
  unmatchedRefusals: "u64",
} as const;

/** What assembly/fix/index.ts exports. */
export interface FixExports {
  FIX_COUNTS: WebAssembly.Global;
  startFixReader(member: number, accountsMatter: boolean, skipsValues: boolean): void;
  startFixLedger(): void;
  keepFixParties(): void;
  planTag(text: number, length: number, code: number): number;
  readMessages(from: number, stop: number, to: number, isLast: boolean): number;
  translateMessages(members: number, instruments: number, compIds: number, firstLine: number): void;
  applyMessages(): void;
  isReported(member: number, day: number): number;
  dropCancelIndex(): void;
  keepRepeatsFrom(day: number): void;
  mayHaveMissedRepeats(): number;

  /** For a history. A length is that of an id at `TEXT`. */
  orderWithId(scope: number, length: number): number;
  aliasOf(order: number): number;
  filledQtyOf(alias: number): bigint;
  restoreAlias(order: number, session: number, length: number, filledQty: bigint): void;
  olderElsewhere(order: number): number;
  instrumentElsewhere(order: number): number;
  lastDayElsewhere(order: number): number;
  orderIdElsewhere(order: number): number;
  clOrdIdElsewhere(order: number, age: number): number;
  restoreElsewhere(instrument: number, lastDay: number, length: number): number;
  restoreClOrdIdElsewhere(order: number, session: number, length: number): void;
}
