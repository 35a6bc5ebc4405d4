import { type Day, dayOf, isoDate } from "../model/days.js";
import type { FindingCounts } from "../model/result.js";
import type { EventKind } from "../model/vocabulary.js";
import type { OtherVenueOrder, SavedCounters, SavedOrder } from "./monitor-state.js";

// What `explain` and the history see of a run. They read the ledger as it applies events, and restate none of its rules.

/** One member in one instrument on one day. The same object stands for it throughout a run. */
export interface PairDay {
  member: string;
  instrument: string;
  /** Counted from FIX requests, until a report shows that the log has reports. */
  provisional: boolean;
  day: Day;
}

/** A volume in half pieces, since a quote counts half of each side. A number is a safe integer, and much faster. */
export type Halves = number | bigint;

export interface PairSums {
  orderCount: number;
  tradeCount: number;
  orderHalves: Halves;
  tradeHalves: Halves;
}

export type Parties = Pick<SavedOrder, "trader" | "client" | "executor" | "executionQualifier">;

/** An event that has just been applied. It is valid only during the call that it is passed to. */
export interface AppliedEvent {
  readonly pairDay: PairDay;
  /** Whether its order is open now. */
  readonly isOpen: boolean;
  kind(): EventKind;
  /** Since midnight in Budapest. */
  second(): number;
  line(): number;
  /** The id under which the ledger keeps the event's order. */
  orderId(): string;
  /** As the event's own cells give them. */
  parties(): Parties;
}

/** A ClOrdID within a FIX session, which is the member's CompID and the other side's. */
export interface SessionId {
  session: [string, string];
  clOrdId: string;
}

export type CarriedAlias = SessionId & { filledQty: string };

/** An order that a FIX log has sent to another venue, so that its later messages are left out too. */
export interface FixOrderElsewhere {
  instrument: string;
  lastDay: string | null;
  orderId: string;
  /** The latest ones, the oldest first. */
  clOrdIds: SessionId[];
}

/** Tables and FIX logs each know only their own. */
export type OrderElsewhere = FixOrderElsewhere | OtherVenueOrder;
export const isOfFix = (order: OrderElsewhere): order is FixOrderElsewhere => "clOrdIds" in order;
export const isOfTable = (order: OrderElsewhere): order is OtherVenueOrder => !isOfFix(order);

/** Both engines' last day of an order that does not expire. */
const NEVER: Day = 0xffff;
export const lastDayText = (lastDay: Day): string | null => (lastDay >= NEVER ? null : isoDate(lastDay));
export const lastDayFrom = (text: string | null): Day => (text === null ? NEVER : (dayOf(text) as Day));

/** An open order, with what a later log may know it by. */
export type CarriedOrder = SavedOrder & {
  provisional?: true;
  persistent?: true;
  alias?: CarriedAlias;
  /** The latest that a table has given it. */
  clOrdId?: string;
};

export type CarriedCounters = SavedCounters & { provisional?: true };

/** What a run starts from: open orders and, where it continues a day, that day's sums so far. */
export interface CarriedState {
  orders: CarriedOrder[];
  elsewhere: OrderElsewhere[];
  counters: CarriedCounters[];
}

/** Chooses orders by the day that they end with, and the last day that an event touched them. */
export type OrderFilter = (lastDay: Day, touchedOn: Day) => boolean;

/** Whether the FIX logs so far have a report for that member's day. */
export type IsReported = (member: string, day: Day) => boolean;

/** A run's ledger, to read. */
export interface LedgerView {
  pairDays(): Iterable<PairDay>;
  /** The orders that this member has open in this instrument now, whatever the day. */
  ordersOf(pair: PairDay, isWanted: OrderFilter): Iterable<CarriedOrder>;
  /** The orders that tables have sent to other venues. */
  ordersElsewhere(): OtherVenueOrder[];
  countersOf(pairDay: PairDay): CarriedCounters;
  eventsOf(pairDay: PairDay): number;
  sumsOf(pairDay: PairDay): PairSums;
  /** False for provisional sums that reports have replaced. */
  isCounted(pairDay: PairDay): boolean;
  /** Over the whole run so far. */
  findings(): FindingCounts;
}

/** What a run's FIX reader knows of open orders, beyond the ledger. */
export interface FixView {
  /** For orders that are in the ledger already. */
  restore(state: CarriedState): void;
  aliasOf(order: CarriedOrder): CarriedAlias | undefined;
  ordersElsewhere(isWanted: (lastDay: Day) => boolean): Iterable<FixOrderElsewhere>;
}

/** To be called before a run's first FIX message. */
export function observeFix(observer: Observer, fix: FixView): void {
  if (observer.start) fix.restore(observer.start);
  observer.beginFix?.(fix);
}

export interface Observer {
  start?: CarriedState;
  /** Once `start` is in the ledger, and before the first record. */
  begin?(ledger: LedgerView): void;
  /** Only in a run that has a FIX log. */
  beginFix?(fix: FixView): void;
  /** Before each row or message, with its time in seconds since 1970 on Budapest's clock. False leaves it out. */
  admits?(time: number, input: { readonly name: string }): boolean;
  /** Before a member's orders in an instrument move to another day, and those that have ended by then are closed. */
  moving?(to: PairDay): void;
  /** Before an order takes the id of the event that replaces it. */
  renaming?(pairDay: PairDay, orderId: string, newId: string): void;
  applied?(event: AppliedEvent, file: string): void;
}
