import { SECONDS_PER_DAY } from "../../model/days.js";
import type { FindingCounts } from "../../model/result.js";
import { EVENT_KINDS, type EventKind, QUALIFIER_CLASSES } from "../../model/vocabulary.js";
import type { OtherVenueOrder } from "../monitor-state.js";
import type {
  AppliedEvent,
  CarriedCounters,
  CarriedOrder,
  IsReported,
  LedgerView,
  OrderFilter,
  PairDay,
  PairSums,
  Parties,
} from "../observer.js";
import type { Run } from "../run.js";
import { carriedOrders, restoreCarried } from "./carried-state.js";
import { SIZES } from "./constants.js";
import { readOrderId } from "./facts.js";
import type { CountersEntry, Ledger } from "./ledger.js";
import { saveCounters } from "./ledger-state.js";
import { saveOtherVenueOrders } from "./other-venue-state.js";
import { DAILY_COUNTERS, DETAILS, EVENT } from "./records.js";
import { readRowSums } from "./sums.js";

interface KernelPairDay extends PairDay {
  entry: CountersEntry;
}

/** Reads each field from the kernel's record only when it is asked for. */
class KernelEvent implements AppliedEvent {
  constructor(
    private readonly ledger: Ledger,
    private readonly address: number,
    readonly pairDay: PairDay,
    readonly isOpen: boolean,
  ) {}

  kind(): EventKind {
    return EVENT_KINDS[(this.ledger.kernel.bytes[this.address + EVENT.event] as number) - 1] as EventKind;
  }

  second(): number {
    return this.ledger.kernel.u32(this.address + EVENT.time) % SECONDS_PER_DAY;
  }

  line(): number {
    return this.ledger.kernel.u32(this.address + EVENT.line);
  }

  orderId(): string {
    return readOrderId(this.ledger.kernel, this.address);
  }

  parties(): Parties {
    const { kernel, codes } = this.ledger.encoder.writer;
    const details = kernel.u32(this.address + EVENT.details);
    const qualifier = kernel.bytes[this.address + EVENT.executionQualifier] as number;
    return {
      trader: codes.partyOf(kernel.u32(details + DETAILS.trader)),
      client: codes.partyOf(kernel.u32(details + DETAILS.client)),
      executor: codes.partyOf(kernel.u32(details + DETAILS.executor)),
      executionQualifier: qualifier === 0 ? undefined : QUALIFIER_CLASSES[qualifier - 1],
    };
  }
}

class ObservedLedger implements LedgerView {
  readonly #byAddress = new Map<number, KernelPairDay>();

  constructor(
    private readonly ledger: Ledger,
    run: Run,
    private readonly isReported: IsReported,
  ) {
    const { host, calls } = ledger.kernel;
    const { observer = {} } = run.options;
    if (observer.start) restoreCarried(ledger, observer.start);
    for (const entry of ledger.dailyCounters.values()) this.#pairDayOf(entry);
    host.countersOf = (scope, day, line) => {
      const entry = ledger.countersOf(scope >>> 0, day, line);
      const pairDay = this.#pairDayOf(entry);
      observer.moving?.(pairDay);
      return entry.address;
    };
    host.admitsRecord = (time) => run.admits(time >>> 0);
    host.eventApplied = (event, counters, isOpen) =>
      observer.applied?.(
        new KernelEvent(ledger, event, this.#byAddress.get(counters) as PairDay, isOpen !== 0),
        run.file,
      );
    host.orderRenaming = (order, event, counters) =>
      observer.renaming?.(
        this.#byAddress.get(counters) as PairDay,
        readOrderId(ledger.kernel, order),
        readOrderId(ledger.kernel, event),
      );
    calls.startObserving();
  }

  #pairDayOf(entry: CountersEntry): KernelPairDay {
    const { member, instrument, day, scope, address } = entry;
    const provisional = (scope & SIZES.PROVISIONAL) !== 0;
    const pairDay = this.#byAddress.get(address) ?? { member, instrument, day, provisional, entry };
    this.#byAddress.set(address, pairDay);
    return pairDay;
  }

  pairDays(): Iterable<PairDay> {
    return this.#byAddress.values();
  }

  ordersOf({ entry }: KernelPairDay, isWanted: OrderFilter): Iterable<CarriedOrder> {
    return carriedOrders(this.ledger, entry, isWanted);
  }

  ordersElsewhere(): OtherVenueOrder[] {
    return saveOtherVenueOrders(this.ledger);
  }

  countersOf({ entry, provisional }: KernelPairDay): CarriedCounters {
    return { ...saveCounters(this.ledger, entry), ...(provisional && { provisional }) };
  }

  eventsOf({ entry }: KernelPairDay): number {
    return this.ledger.kernel.count(entry.address + DAILY_COUNTERS.events);
  }

  sumsOf({ entry }: KernelPairDay): PairSums {
    return readRowSums(this.ledger.kernel, entry.address, this.ledger.catalog.otrOptions.busts === "removed");
  }

  isCounted({ member, day, provisional }: PairDay): boolean {
    return !provisional || !this.isReported(member, day);
  }

  findings(): FindingCounts {
    return this.ledger.findingCounts();
  }
}

/** Connects a run's observer to its ledger, which must be empty. */
export function observe(ledger: Ledger, run: Run, isReported: IsReported): void {
  const view = new ObservedLedger(ledger, run, isReported);
  run.options.observer?.begin?.(view);
}
