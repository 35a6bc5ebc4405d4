import type { AppliedEvent, CarriedOrder, PairSums, Parties } from "../../engine/observer.js";
import type { LogPlace } from "../../model/explanation.js";
import type { EventKind } from "../../model/vocabulary.js";
import type { LimitTest } from "./limits.js";
import { OrderTallies } from "./order-tallies.js";
import { difference, isZero, Tally, tallyOf } from "./tally.js";

export interface Moment extends LogPlace {
  second: number;
}

/** What one second added, and the place of its last event. */
export class SecondTally extends Tally implements Moment {
  file = "";
  line = 0;

  constructor(readonly second: number) {
    super();
  }
}

/** The events whose cells become the order's. */
const STATES_ORDER: readonly EventKind[] = ["new", "modify", "restate"];

function completed(own: Parties, order: Parties): Parties {
  return {
    trader: own.trader ?? order.trader,
    client: own.client ?? order.client,
    executor: own.executor ?? order.executor,
    executionQualifier: own.executionQualifier ?? order.executionQualifier,
  };
}

/** Shares one row's sums out as they grow: whatever an event has changed in the ledger is that event's. */
export class RowTrace {
  readonly byTrader = new Map<string, Tally>();
  readonly byAlgorithm = new Map<string, Tally>();
  readonly byClient = new Map<string, Tally>();
  readonly bySecond = new Map<number, SecondTally>();
  readonly orders = new OrderTallies();
  /** What no event of this run added: the sums of an earlier run of the same day. */
  readonly untraced = new Tally();
  /** For each test, the event since which it has held, in the order of reading. */
  readonly crossings: (Moment | undefined)[];
  isInOrder = true;

  #sums: PairSums = new Tally();
  #latest: SecondTally | undefined;
  readonly #isPast: boolean[];

  constructor(private readonly tests: readonly LimitTest[]) {
    this.crossings = tests.map(() => undefined);
    this.#isPast = tests.map(() => false);
  }

  /** Takes in whatever the sums have gained with no event. */
  catchUp(sums: PairSums): void {
    this.untraced.add(difference(sums, this.#sums));
    this.#sums = sums;
    for (const [at, test] of this.tests.entries()) this.#isPast[at] = test(sums);
  }

  /** Orders of earlier days, so that an event with blank cells finds its trader. */
  inherit(orders: Iterable<CarriedOrder>): void {
    for (const order of orders) if (!this.orders.byId.has(order.orderId)) this.orders.add(order.orderId, order);
  }

  take(event: AppliedEvent, file: string, sums: PairSums): void {
    const id = event.orderId();
    const kind = event.kind();
    const own = event.parties();
    const line = event.line();
    const order = this.orders.byId.get(id) ?? this.orders.add(id, own);
    const parties = kind === "new" || id === "" ? own : completed(own, order.parties);
    if (STATES_ORDER.includes(kind)) order.parties = parties;
    order.file ||= file;
    order.line ||= line;

    const added = difference(sums, this.#sums);
    this.#sums = sums;
    if (!isZero(added)) {
      order.add(added);
      tallyOf(this.byTrader, parties.trader ?? "").add(added);
      tallyOf(this.byAlgorithm, (parties.executionQualifier === "algorithm" && parties.executor) || "").add(added);
      tallyOf(this.byClient, parties.client ?? "").add(added);
      const moment = this.#secondOf(event.second()).add(added);
      moment.file = file;
      moment.line = line;
      this.#testLimits(moment);
    }
    this.orders.setOpen(order, event.isOpen);
  }

  #secondOf(second: number): SecondTally {
    if (this.#latest?.second === second) return this.#latest;
    if (this.#latest && second < this.#latest.second) this.isInOrder = false;
    this.#latest = this.bySecond.get(second) ?? new SecondTally(second);
    this.bySecond.set(second, this.#latest);
    return this.#latest;
  }

  #testLimits({ second, file, line }: Moment): void {
    for (let at = 0; at < this.tests.length; at++) {
      const isPast = (this.tests[at] as LimitTest)(this.#sums);
      if (isPast !== this.#isPast[at]) this.crossings[at] = isPast ? { second, file, line } : undefined;
      this.#isPast[at] = isPast;
    }
  }
}
