import type { Day } from "../model/days.js";
import type { FindingCounts } from "../model/result.js";
import type { EventKind } from "../model/vocabulary.js";
import type { SavedCounters, SavedOrder } from "./monitor-state.js";

// What `explain` and the history see of a run. They read the ledger as it applies events, and restate none of its rules.

/** One member in one instrument on one day. The same object stands for it throughout a run. */
export interface PairDay {
  member: string;
  instrument: string;
  /** Counted from FIX requests, until a report shows that the log has reports. */
  provisional: boolean;
  day: Day;
}

/** Volumes are in half pieces, since a quote counts half of each side. */
export interface PairSums {
  orderCount: number;
  tradeCount: number;
  orderHalves: bigint;
  tradeHalves: bigint;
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

/** An open order, with what a later log may know it by. */
export type CarriedOrder = SavedOrder & {
  provisional?: true;
  persistent?: true;
  alias?: { session: string[]; clOrdId: string; filledQty: string };
};

export type CarriedCounters = SavedCounters & { provisional?: true };

/** What a run starts from: open orders and, where it continues a day, that day's sums so far. */
export interface CarriedState {
  orders: CarriedOrder[];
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
  countersOf(pairDay: PairDay): CarriedCounters;
  eventsOf(pairDay: PairDay): number;
  sumsOf(pairDay: PairDay): PairSums;
  /** False for provisional sums that reports have replaced. */
  isCounted(pairDay: PairDay): boolean;
  /** Over the whole run so far. */
  findings(): FindingCounts;
}

export interface Observer {
  start?: CarriedState;
  /** Once `start` is in the ledger, and before the first record. */
  begin?(ledger: LedgerView): void;
  /** Before each row or message, with its time in seconds since 1970 on Budapest's clock. False leaves it out. */
  admits?(time: number, input: { readonly name: string }): boolean;
  /** Before a member's orders in an instrument move to another day, and those that have ended by then are closed. */
  moving?(to: PairDay): void;
  applied?(event: AppliedEvent, file: string): void;
}
