import { Quantity, Value } from "../base/amount";
import { Current, detailsOf } from "../base/batch";
import { Key, setKey } from "../base/key";
import { reserve } from "../base/memory";
import { Table } from "../base/table";
import {
  DailyCounters,
  Keyed,
  Kind,
  OpenOrder,
  PROVISIONAL,
  QUOTE_ID,
  QUOTE_ID_BYTES,
  REMEMBERED_QUOTES,
} from "../generated/layout";
import { MemberInstruments } from "../ledger/member-instruments";
import { day, freeScratch, session, startEvent } from "./message-context";
import { currentOrder, Subject } from "./subject";

// A quote counts when it is sent. What each of the latest has added is kept, so that a refusal can take it back.

/** A quote or the cancel of one. */
@unmanaged
export class QuoteAction {
  /** Fingerprints of its QuoteID and QuoteEntryID. */
  quoteId: u64;
  entryId: u64;
  session: u32;
  day: u32;
  /** The number of its message, which the entries of a mass quote share. */
  message: u32;
  /** New, Modify or Cancel. Blank once it has been taken back. */
  kind: u32;
  /** What it has added to the sums of its kind. */
  count: u64;
  volume: u64;
  qty: u64;
  askQty: u64;
  /** The quote that it has replaced or cancelled. */
  oldPrice: u64;
  oldQty: u64;
  oldAskPrice: u64;
  oldAskQty: u64;
}

/** Of one member-instrument pair. Its latest actions follow it in memory, as a ring. */
@unmanaged
export class QuoteHistory extends Keyed {
  nextOfMember: QuoteHistory;
  /** How many actions it has had. */
  length: u32;
  /** The latest quote of `otherSession` went to another venue. */
  isElsewhere: bool;
  otherSession: u32;

  /** The earliest action that is still kept. */
  get first(): u32 {
    return this.length - min(this.length, REMEMBERED_QUOTES);
  }

  at(index: u32): QuoteAction {
    return changetype<QuoteAction>(changetype<usize>(this) + HEAD_BYTES + (index % REMEMBERED_QUOTES) * ACTION_BYTES);
  }

  /** The latest action that has not been taken back, or null. */
  get current(): QuoteAction {
    for (let index = this.length; index > this.first; index--) {
      if (this.at(index - 1).kind !== Kind.Blank) return this.at(index - 1);
    }
    return changetype<QuoteAction>(0);
  }
}

const HEAD_BYTES: usize = 48;
const ACTION_BYTES = offsetof<QuoteAction>();
/** Larger sizes add more than one word holds, and are not taken back. */
const MAX_SIZE_BITS: u64 = 50;
const wanted = memory.data(offsetof<Keyed>(), 16);

let histories = changetype<Table>(0);
let firstOfMember: usize = 0;

export function createQuoteHistories(): void {
  histories = Table.create();
  firstOfMember = reserve(PROVISIONAL * 4);
}

export function firstHistoryOf(member: u32): QuoteHistory {
  return load<QuoteHistory>(firstOfMember + member * 4);
}

export function findHistory(scope: u32): QuoteHistory {
  const key = changetype<Keyed>(wanted);
  key.scope = scope;
  return changetype<QuoteHistory>(histories.find(key, Key.hash(key)));
}

export function historyOf(scope: u32): QuoteHistory {
  let history = findHistory(scope);
  if (history) return history;
  history = changetype<QuoteHistory>(reserve(HEAD_BYTES + REMEMBERED_QUOTES * ACTION_BYTES));
  history.scope = scope;
  history.nextOfMember = firstHistoryOf(scope & 0xffff);
  store<QuoteHistory>(firstOfMember + (scope & 0xffff) * 4, history);
  histories.insert(changetype<usize>(history), Key.hash(history));
  return history;
}

/** Whether this session's latest quote in the pair went to another venue. */
export function isQuotedElsewhere(scope: u32): bool {
  const history = findHistory(scope);
  return history ? history.isElsewhere && history.otherSession === session : false;
}

/** Starts the cells as an event of the pair's quote, and gives that quote if it is open. */
export function beginQuoteEvent(scope: u32): OpenOrder {
  freeScratch();
  startEvent(Subject.cells);
  setKey(changetype<Keyed>(Subject.cells), QUOTE_ID, QUOTE_ID_BYTES);
  Subject.cells.scope = scope;
  MemberInstruments.on(scope, day, Current.batch.line);
  return currentOrder();
}

/** Fills the cells with the quote that an action has replaced. */
export function restoreOld(action: QuoteAction): void {
  Subject.cells.price = action.oldPrice;
  Subject.cells.qty = action.oldQty;
  detailsOf(Subject.cells).askPrice = action.oldAskPrice;
  Subject.cells.details.askQty = action.oldAskQty;
}

export function keepOld(action: QuoteAction, quote: OpenOrder): void {
  action.oldPrice = quote ? quote.price : 0;
  action.oldQty = quote ? quote.qty : 0;
  action.oldAskPrice = quote ? quote.details.askPrice : 0;
  action.oldAskQty = quote ? Value.coalesce(quote.details.askQty, quote.qty) : 0;
}

export function canTakeBack(action: QuoteAction): bool {
  const sizes = Quantity.pieces(action.qty) | Quantity.pieces(action.askQty);
  return (sizes | Quantity.pieces(action.oldQty) | Quantity.pieces(action.oldAskQty)) >> MAX_SIZE_BITS === 0;
}

/** What an action adds is measured, so that the ledger alone knows the weights. */
export class Added {
  @inline static sums(counters: DailyCounters, action: QuoteAction): usize {
    return changetype<usize>(counters) + offsetof<DailyCounters>("newCount") + (action.kind - Kind.New) * 16;
  }

  static begin(counters: DailyCounters, action: QuoteAction): void {
    action.count = load<u64>(Added.sums(counters, action));
    action.volume = load<u64>(Added.sums(counters, action), 8);
  }

  /** The low word of a volume has 63 bits. */
  static end(counters: DailyCounters, action: QuoteAction): void {
    action.count = load<u64>(Added.sums(counters, action)) - action.count;
    action.volume = (load<u64>(Added.sums(counters, action), 8) - action.volume) & i64.MAX_VALUE;
  }

  static takeBack(counters: DailyCounters, action: QuoteAction): void {
    const sums = Added.sums(counters, action);
    const high = changetype<usize>(counters) + offsetof<DailyCounters>("newVolumeHigh") + (action.kind - Kind.New) * 8;
    const volume = load<u64>(sums, 8) - action.volume;
    store<u64>(sums, load<u64>(sums) - action.count);
    store<u64>(sums, volume & i64.MAX_VALUE, 8);
    store<u64>(high, load<u64>(high) - (volume >> 63));
  }
}
