import { type Day, dayOf } from "../../model/days.js";
import type { FindingCounts } from "../../model/result.js";
import type { OtherVenueOrder } from "../monitor-state.js";
import type {
  CarriedCounters,
  CarriedOrder,
  CarriedState,
  IsReported,
  LedgerView,
  OrderFilter,
  PairDay,
  PairSums,
} from "../observer.js";
import { isOfTable } from "../observer.js";
import type { Run } from "../run.js";
import type { Decimal } from "./decimal.js";
import type { Ledger } from "./ledger.js";
import { restoreCounters, restoreOrder, saveCounters, saveOrder } from "./ledger-state.js";
import type { DailyCounters, MemberInstrument } from "./member-instrument.js";

interface OwnPairDay extends PairDay {
  pair: MemberInstrument;
  counters: DailyCounters;
}

const halvesOf = (pieces: Decimal): bigint => BigInt(pieces.times(2).toFixed());

class ObservedLedger implements LedgerView {
  readonly #pairDays = new Map<DailyCounters, OwnPairDay>();

  constructor(
    private readonly ledger: Ledger,
    run: Run,
    private readonly isReported: IsReported,
  ) {
    const { observer = {} } = run.options;
    if (observer.start) this.#restore(observer.start);
    for (const pair of ledger.memberInstruments.values()) {
      for (const counters of pair.dailyCounters.values()) this.#pairDayOf(pair, counters);
    }
    ledger.onMove = (pair, counters) => {
      const pairDay = this.#pairDayOf(pair, counters);
      observer.moving?.(pairDay);
    };
    ledger.onRename = (pair, orderId, newId) =>
      observer.renaming?.(this.#pairDayOf(pair, ledger.countersOf(pair, pair.day)), orderId, newId);
    ledger.onApplied = ({ kind, time, orderId, facts }, { memberInstrument, counters }) =>
      observer.applied?.(
        {
          pairDay: this.#pairDayOf(memberInstrument, counters),
          isOpen: memberInstrument.openOrder(orderId, counters.day) !== undefined,
          kind: () => kind,
          second: () => time?.second ?? 0,
          line: () => ledger.place.line ?? 0,
          orderId: () => orderId,
          parties: () => facts,
        },
        run.file,
      );
  }

  #restore({ orders, elsewhere, counters }: CarriedState): void {
    const { ledger } = this;
    for (const saved of counters) {
      const pair = ledger.memberInstrumentOf(saved.member, saved.instrument, saved.provisional);
      restoreCounters(ledger, saved, pair);
      ledger.rollToDay(pair, dayOf(saved.day) as Day);
    }
    ledger.otherVenues.restore(elsewhere.filter(isOfTable));
    for (const { provisional, persistent, alias, clOrdId, ...saved } of orders) {
      const pair = ledger.memberInstrumentOf(saved.member, saved.instrument, provisional);
      const order = restoreOrder(ledger, saved, pair);
      order.persistent = persistent;
      if (clOrdId !== undefined) ledger.clOrdIds.give(saved.member, clOrdId, order);
    }
  }

  #pairDayOf(pair: MemberInstrument, counters: DailyCounters): OwnPairDay {
    const { member, instrument, provisional } = pair;
    const pairDay = this.#pairDays.get(counters) ?? {
      member,
      instrument,
      provisional,
      day: counters.day,
      pair,
      counters,
    };
    this.#pairDays.set(counters, pairDay);
    return pairDay;
  }

  pairDays(): Iterable<PairDay> {
    return this.#pairDays.values();
  }

  *ordersOf({ pair, provisional }: OwnPairDay, isWanted: OrderFilter): Iterable<CarriedOrder> {
    for (const order of pair.orders.values()) {
      if (!isWanted(order.lastDay, order.day)) continue;
      const { persistent, clOrdId } = order;
      yield {
        ...saveOrder(pair, order),
        ...(provisional && { provisional }),
        ...(persistent && { persistent }),
        ...(clOrdId && { clOrdId }),
      };
    }
  }

  ordersElsewhere(): OtherVenueOrder[] {
    return this.ledger.otherVenues.save(0);
  }

  countersOf({ pair, counters, provisional }: OwnPairDay): CarriedCounters {
    return { ...saveCounters(pair, counters), ...(provisional && { provisional }) };
  }

  eventsOf({ counters }: OwnPairDay): number {
    return counters.events;
  }

  sumsOf({ counters }: OwnPairDay): PairSums {
    const { new: entries, modify, cancel, trigger, fill } = counters.sums;
    const removesBusts = this.ledger.catalog.otrOptions.busts === "removed";
    return {
      orderCount: entries.count + modify.count + cancel.count + trigger.count,
      tradeCount: fill.count - (removesBusts ? counters.bustedCount : 0),
      orderHalves: halvesOf(entries.pieces.plus(modify.pieces).plus(cancel.pieces).plus(trigger.pieces)),
      tradeHalves: halvesOf(fill.pieces.minus(removesBusts ? counters.bustedVolume : 0)),
    };
  }

  isCounted({ member, day, provisional }: PairDay): boolean {
    return !provisional || !this.isReported(member, day);
  }

  findings(): FindingCounts {
    return { ...this.ledger.findings };
  }
}

/** Connects a run's observer to its ledger, which must be empty. */
export function observe(ledger: Ledger, run: Run, isReported: IsReported): void {
  const view = new ObservedLedger(ledger, run, isReported);
  run.options.observer?.begin?.(view);
}
