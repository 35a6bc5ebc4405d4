import type { Day } from "../../model/days.js";
import type { Order } from "../../model/order.js";
import type { Shape } from "../../model/read-order.js";
import type { EvaluatedRow, Totals } from "../../otr/totals.js";
import type { LiveCatalog } from "../../rules/catalog/live-market.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { Exposure, LiveLedger } from "../contract.js";
import type { LiveEvent } from "../live-event.js";
import type { LedgerState } from "../monitor-state.js";
import { readEvent } from "./event.js";
import { Ledger } from "./ledger.js";
import { restoreLedger, saveLedger } from "./ledger-state.js";
import { accountOn, ReferenceEvent } from "./live-event.js";
import { evaluateCounters } from "./otr.js";

export class ReferenceLedger implements LiveLedger {
  readonly #ledger: Ledger;
  #seenRates: number;

  constructor(
    private readonly catalog: LiveCatalog,
    riskLimitOf: Catalog["riskLimit"],
  ) {
    this.#ledger = new Ledger(catalog, riskLimitOf);
    this.#seenRates = catalog.changes.rates;
  }

  read(input: unknown, shape: Shape, member: string, day: Day): LiveEvent {
    if (this.#seenRates !== this.catalog.changes.rates) this.#renewRules();
    const event = readEvent(input, shape, this.catalog);
    const named = { ...event, member: event.member || member };
    return new ReferenceEvent(this.#ledger, named, input as Order, event.time?.day ?? day);
  }

  /** New rates make new rules. */
  #renewRules(): void {
    this.#seenRates = this.catalog.changes.rates;
    for (const { instrument, dailyCounters } of this.#ledger.memberInstruments.values())
      for (const counters of dailyCounters.values()) counters.rules = this.catalog.rules(instrument, counters.day);
  }

  row(member: string, symbol: string, day: Day): EvaluatedRow {
    return evaluateCounters(this.catalog, member, symbol, accountOn(this.#ledger, member, symbol, day).counters);
  }

  exposure(member: string, symbol: string, day: Day): Exposure {
    const { memberInstrument, counters } = accountOn(this.#ledger, member, symbol, day);
    return {
      buy: memberInstrument.openValue("buy", day).toFixed(),
      sell: memberInstrument.openValue("sell", day).toFixed(),
      netBought: counters.netBought.toFixed(),
    };
  }

  rename(member: string, symbol: string, day: Day, from: string, to: string): void {
    const { memberInstrument } = this.#ledger.rollToDay(this.#ledger.memberInstrumentOf(member, symbol), day);
    const order = memberInstrument.openOrder(from, day);
    if (order && !memberInstrument.openOrder(to, day)) this.#ledger.rename(memberInstrument, order, to);
  }

  clearOrders(): void {
    for (const memberInstrument of this.#ledger.memberInstruments.values())
      for (const order of memberInstrument.orders.values()) this.#ledger.close(memberInstrument, order);
  }

  totals(): Totals {
    return this.#ledger.totals();
  }

  save(): LedgerState {
    return saveLedger(this.#ledger);
  }

  restore(state: LedgerState): void {
    restoreLedger(this.#ledger, state);
  }
}
