import {
  type CarriedAlias,
  type CarriedCounters,
  type CarriedOrder,
  type CarriedState,
  type FixView,
  isOfFix,
  type LedgerView,
  lastDayFrom,
  type Observer,
  type OrderFilter,
  type PairDay,
} from "../../engine/observer.js";
import type { Code } from "../../model/codes.js";
import { type Day, dayOf, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import type { FindingCounts } from "../../model/result.js";
import { compareText } from "../../otr/ratios.js";
import { Coverage } from "./coverage.js";
import { type KnownOrders, lineOf, OrderJournal, type OrderLine, textsOf } from "./order-journal.js";

/** The orders that were carried in are booked to a day before all others. */
const BEFORE_THE_RUN: Day = 0;

interface PairRecord {
  pair: PairDay;
  /** The day that its orders are on. */
  day: Day;
  known: KnownOrders;
}

const pairKey = ({ member, instrument, provisional }: PairDay | CarriedOrder): string =>
  JSON.stringify([member, instrument, provisional === true]);
const orderKey = (order: CarriedOrder): string => pairKey(order) + order.orderId;

/**
 * Takes a run apart into its days. The ledger keeps no past, so a member's orders in an instrument are looked at
 * whenever they leave a day, and what has changed since the last look is that day's.
 */
export class Recorder {
  readonly coverage = new Coverage();
  readonly observer: Observer;
  readonly orders = new OrderJournal();
  readonly elsewhere = new OrderJournal();
  readonly #pairs = new Map<string, PairRecord>();
  readonly #knownElsewhere: KnownOrders = new Map();
  readonly #findings = new Map<Day, FindingCounts>();
  /** Until a FIX log is read, what only its reader knows stays as it was carried in. */
  readonly #carriedAliases: Map<string, CarriedAlias | undefined>;
  #fix: FixView | undefined;
  #countedFindings: FindingCounts = {};
  #day: Day | undefined;
  #ledger!: LedgerView;

  /** Records of a day before `firstDay` are left out. */
  constructor(
    private readonly start: CarriedState,
    firstDay: Day,
  ) {
    this.#carriedAliases = new Map(start.orders.map((order) => [orderKey(order), order.alias]));
    this.observer = {
      start,
      begin: (ledger) => this.#begin(ledger),
      beginFix: (fix) => {
        this.#fix = fix;
      },
      moving: (to) => this.#move(to),
      admits: (time, input) => {
        this.coverage.note(time, input);
        const day = Math.floor(time / SECONDS_PER_DAY);
        if (day !== this.#day) this.#turnTo(day);
        return day >= firstDay;
      },
    };
  }

  #begin(ledger: LedgerView): void {
    this.#ledger = ledger;
    const latest = this.start.orders.reduce((most, { day }) => Math.max(most, dayOf(day) as Day), 0);
    for (const pair of ledger.pairDays()) {
      this.#pairs.set(pairKey(pair), { pair, day: Math.max(pair.day, latest), known: new Map() });
    }
    for (const { pair, known } of this.#pairs.values()) {
      this.orders.note(
        BEFORE_THE_RUN,
        known,
        this.#ordersOf(pair, () => true),
      );
    }
    this.elsewhere.note(
      BEFORE_THE_RUN,
      this.#knownElsewhere,
      this.#ordersElsewhere(() => true),
    );
  }

  *#ordersOf(pair: PairDay, isWanted: OrderFilter): Generator<OrderLine> {
    for (const order of this.#ledger.ordersOf(pair, isWanted)) {
      const key = orderKey(order);
      order.alias = this.#fix ? this.#fix.aliasOf(order) : this.#carriedAliases.get(key);
      yield lineOf(order, key);
    }
  }

  #ordersElsewhere(isWanted: (lastDay: Day) => boolean): OrderLine[] {
    const lasts = ({ lastDay }: { lastDay: string | null }): boolean => isWanted(lastDayFrom(lastDay));
    const ofFix = this.#fix?.ordersElsewhere(isWanted) ?? this.start.elsewhere.filter(isOfFix).filter(lasts);
    return [...ofFix, ...this.#ledger.ordersElsewhere().filter(lasts)].map((order) => lineOf(order));
  }

  /** Books what is not kept by member and instrument to the day of the records so far. */
  #turnTo(nextDay: Day | undefined): void {
    const [day, total] = [this.#day, this.#ledger.findings()];
    if (day !== undefined) {
      const counts = this.#findings.get(day) ?? {};
      for (const code of Object.keys(total) as Code[]) {
        const added = (total[code] ?? 0) - (this.#countedFindings[code] ?? 0);
        if (added > 0) counts[code] = (counts[code] ?? 0) + added;
      }
      this.#findings.set(day, counts);
      this.elsewhere.note(
        day,
        this.#knownElsewhere,
        this.#ordersElsewhere((lastDay) => lastDay > day),
      );
    }
    [this.#countedFindings, this.#day] = [total, nextDay];
  }

  #move(pair: PairDay): void {
    const record = this.#pairs.get(pairKey(pair));
    if (record) this.#leave(record);
    this.#pairs.set(pairKey(pair), { pair, day: pair.day, known: record?.known ?? new Map() });
  }

  /** An order that a later day has touched, in a log that was read before, is not this day's to tell of. */
  #leave({ pair, day, known }: PairRecord): void {
    this.orders.note(
      day,
      known,
      this.#ordersOf(pair, (lastDay, touchedOn) => lastDay > day && touchedOn <= day),
    );
  }

  /** After the last record. */
  finish(): void {
    this.#turnTo(undefined);
    for (const record of this.#pairs.values()) this.#leave(record);
  }

  findingsOn(date: string): FindingCounts {
    return this.#findings.get(dayOf(date) as Day) ?? {};
  }

  eventsByDate(): Map<string, number> {
    const events = new Map<Day, number>();
    for (const pairDay of this.#countedPairDays()) {
      events.set(pairDay.day, (events.get(pairDay.day) ?? 0) + this.#ledger.eventsOf(pairDay));
    }
    return new Map(Array.from(events, ([day, count]) => [isoDate(day), count]));
  }

  #countedPairDays(): PairDay[] {
    return [...this.#ledger.pairDays()].filter((pairDay) => this.#ledger.isCounted(pairDay));
  }

  /** The orders that end with the run's last day, here and on other venues; `undefined` if there are more than `most`. */
  dayOrders(date: string, most: number): [string[], string[]] | undefined {
    const day = dayOf(date);
    let count = 0;
    const isWanted = (lastDay: Day): boolean => lastDay === day && ++count <= most;
    const orders = [...this.#pairs.values()].flatMap(({ pair }) => [...this.#ordersOf(pair, isWanted)]);
    const elsewhere = this.#ordersElsewhere(isWanted);
    return count > most ? undefined : [textsOf(orders), textsOf(elsewhere)];
  }

  countersOn(date: string): CarriedCounters[] {
    const day = dayOf(date);
    return this.#countedPairDays()
      .filter((pairDay) => pairDay.day === day)
      .sort((a, b) => compareText(pairKey(a), pairKey(b)))
      .map((pairDay) => this.#ledger.countersOf(pairDay));
  }
}
