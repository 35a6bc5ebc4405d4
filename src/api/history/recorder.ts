import type {
  CarriedCounters,
  CarriedOrder,
  CarriedState,
  LedgerView,
  Observer,
  PairDay,
} from "../../engine/observer.js";
import type { Code } from "../../model/codes.js";
import { type Day, dayOf, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import type { FindingCounts } from "../../model/result.js";
import { compareText } from "../../otr/ratios.js";
import { Coverage } from "./coverage.js";

/** An order as it is stored: JSON with its keys in order, and so the same from either engine. */
interface OrderLine {
  text: string;
  touchedOn: string;
  lastDay: string | null;
}

/** By `orderKey`. `undefined` is an order that has been closed. */
type OrderChanges = Map<string, OrderLine | undefined>;

interface PairRecord {
  current: PairDay;
  /** Its overnight orders, when they were last looked at. */
  known: Map<string, OrderLine>;
}

const pairKey = ({ member, instrument, provisional }: PairDay | CarriedOrder): string =>
  JSON.stringify([member, instrument, provisional === true]);
const orderKey = (order: CarriedOrder): string => pairKey(order) + order.orderId;

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b)));
}

const lineOf = (order: CarriedOrder): OrderLine => ({
  text: JSON.stringify(order, withSortedKeys),
  touchedOn: order.day,
  lastDay: order.lastDay,
});

const textsOf = (lines: Iterable<[string, OrderLine]>): string[] =>
  [...lines].sort(([a], [b]) => compareText(a, b)).map(([, { text }]) => text);

/**
 * Takes a run apart into its days. The ledger keeps no past, so a member's orders in an instrument are looked at
 * whenever they leave a day. What has changed since the last look is that day's, in whatever order the days were read.
 */
export class Recorder {
  readonly coverage = new Coverage();
  readonly observer: Observer;
  readonly #pairs = new Map<string, PairRecord>();
  readonly #changes = new Map<Day, OrderChanges>();
  readonly #findings = new Map<Day, FindingCounts>();
  #countedFindings: FindingCounts = {};
  #day: Day | undefined;
  #ledger!: LedgerView;

  /** Records of a day before `firstDay` are left out. */
  constructor(start: CarriedState, firstDay: Day) {
    this.observer = {
      start,
      begin: (ledger) => this.#begin(ledger),
      moving: (to) => this.#move(to),
      admits: (time, input) => {
        this.coverage.note(time, input);
        const day = Math.floor(time / SECONDS_PER_DAY);
        if (day !== this.#day) this.#countFindings(day);
        return day >= firstDay;
      },
    };
  }

  #begin(ledger: LedgerView): void {
    this.#ledger = ledger;
    for (const pairDay of ledger.pairDays()) this.#pairs.set(pairKey(pairDay), { current: pairDay, known: new Map() });
    for (const { current, known } of this.#pairs.values()) {
      const carried = this.#changesOn(0);
      for (const order of ledger.ordersOf(current, () => true)) {
        const line = lineOf(order);
        known.set(orderKey(order), line);
        carried.set(orderKey(order), line);
      }
    }
  }

  #countFindings(nextDay: Day | undefined): void {
    const total = this.#ledger.findings();
    if (this.#day !== undefined) {
      const counts = this.#findings.get(this.#day) ?? {};
      for (const code of Object.keys(total) as Code[]) {
        const added = (total[code] ?? 0) - (this.#countedFindings[code] ?? 0);
        if (added > 0) counts[code] = (counts[code] ?? 0) + added;
      }
      this.#findings.set(this.#day, counts);
    }
    [this.#countedFindings, this.#day] = [total, nextDay];
  }

  #changesOn(day: Day): OrderChanges {
    const changes = this.#changes.get(day) ?? new Map();
    this.#changes.set(day, changes);
    return changes;
  }

  #move(to: PairDay): void {
    const pair = this.#pairs.get(pairKey(to));
    if (pair) this.#leave(pair);
    this.#pairs.set(pairKey(to), { current: to, known: pair?.known ?? new Map() });
  }

  /** An order that a later day has touched, in a log that was read before, is not this day's to tell of. */
  #leave({ current, known }: PairRecord): void {
    const { day } = current;
    const [date, changes] = [isoDate(day), this.#changesOn(day)];
    const closed = new Set([...known].flatMap(([key, { touchedOn }]) => (touchedOn <= date ? [key] : [])));
    for (const order of this.#ledger.ordersOf(current, (lastDay, touchedOn) => lastDay > day && touchedOn <= day)) {
      const [key, line] = [orderKey(order), lineOf(order)];
      closed.delete(key);
      if (known.get(key)?.text === line.text) continue;
      known.set(key, line);
      changes.set(key, line);
    }
    for (const key of closed) {
      known.delete(key);
      changes.set(key, undefined);
    }
  }

  /** After the last record. */
  finish(): void {
    this.#countFindings(undefined);
    for (const pair of this.#pairs.values()) this.#leave(pair);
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

  /** For each of these dates in turn, the orders that stay open after it. */
  *overnightOrders(dates: readonly string[]): Generator<string[], undefined> {
    const open = new Map<string, OrderLine>();
    const pending = [...this.#changes].sort(([a], [b]) => b - a);
    for (const date of dates) {
      while ((pending.at(-1)?.[0] ?? Infinity) <= (dayOf(date) as Day)) {
        for (const [key, line] of pending.pop()?.[1] ?? []) line ? open.set(key, line) : open.delete(key);
      }
      for (const [key, { lastDay }] of open) if (lastDay !== null && lastDay <= date) open.delete(key);
      yield textsOf(open);
    }
  }

  /** The orders that end with the run's last day, or `null` if there are more than `most`. */
  dayOrders(date: string, most: number): string[] | null {
    const day = dayOf(date);
    let count = 0;
    const orders = [...this.#pairs.values()].flatMap(({ current }) => [
      ...this.#ledger.ordersOf(current, (lastDay) => lastDay === day && ++count <= most),
    ]);
    return count > most ? null : textsOf(orders.map((order) => [orderKey(order), lineOf(order)]));
  }

  countersOn(date: string): CarriedCounters[] {
    const day = dayOf(date);
    return this.#countedPairDays()
      .filter((pairDay) => pairDay.day === day)
      .sort((a, b) => compareText(pairKey(a), pairKey(b)))
      .map((pairDay) => this.#ledger.countersOf(pairDay));
  }
}
