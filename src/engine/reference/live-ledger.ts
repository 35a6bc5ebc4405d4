import type { Day } from "../../model/days.js";
import type { Order } from "../../model/order.js";
import type { EvaluatedRow, Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { EventDefaults, Exposure, LiveEvaluation, LiveLedger, Previewed } from "../contract.js";
import type { LedgerState } from "../monitor-state.js";
import { evaluateOrder } from "./evaluate.js";
import { readEvent, symbolFor } from "./event.js";
import { Ledger } from "./ledger.js";
import { restoreLedger, saveLedger } from "./ledger-state.js";
import { type DailyCounters, emptyCounters, MemberInstrument } from "./member-instrument.js";
import { evaluateCounters, isPast } from "./otr.js";

/** The first ratio that an order raises past a share of its limit. */
function ratioPast(percent: number, { row: before }: EvaluatedRow, { row, basis }: EvaluatedRow): Previewed["ratio"] {
  const { countMinimum, volumeMinimum } = basis;
  if (row.orderCount !== before.orderCount && countMinimum !== null && row.countLimit !== null) {
    if (isPast(percent, row.orderCount, row.tradeCount, countMinimum, row.countLimit)) return "count";
  }
  if (row.orderVolume === before.orderVolume || volumeMinimum === null || row.volumeLimit === null) return undefined;
  return isPast(percent, row.orderVolume, row.tradeVolume, volumeMinimum, row.volumeLimit) ? "volume" : undefined;
}

export class ReferenceLedger implements LiveLedger {
  readonly #ledger: Ledger;

  constructor(
    private readonly catalog: Catalog,
    riskLimitOf: Catalog["riskLimit"],
  ) {
    this.#ledger = new Ledger(catalog, riskLimitOf);
  }

  apply(input: unknown, defaults: EventDefaults): LiveEvaluation {
    const event = readEvent(input, "event", this.catalog);
    const day = event.time?.day ?? defaults.day;
    const { codes, context } = this.#ledger.apply({ ...event, member: event.member || defaults.member }, day);
    return { codes, context: { ...context, given: input as Order }, day };
  }

  validate(input: unknown): void {
    readEvent(input, "event", this.catalog);
  }

  /** The member-instrument pair and the daily counters as they stand, or empty ones that belong to nothing. */
  #view(member: string, symbol: string, day: Day): { memberInstrument: MemberInstrument; counters: DailyCounters } {
    const memberInstrument = this.#ledger.findMemberInstrument(member, symbol) ?? new MemberInstrument(member, symbol);
    return {
      memberInstrument,
      counters: memberInstrument.dailyCounters.get(day) ?? emptyCounters(day, this.catalog.rules(symbol, day)),
    };
  }

  preview(input: unknown, defaults: EventDefaults): Previewed {
    const { catalog } = this;
    const event = readEvent(input, "proposal", catalog);
    const [member, symbol, day] = [
      event.member || defaults.member,
      symbolFor(event.instrument, catalog),
      event.time?.day ?? defaults.day,
    ];
    const { memberInstrument, counters: staticFindings } = this.#view(member, symbol, day);
    const counters = {
      ...staticFindings,
      sums: { ...staticFindings.sums },
      rules: catalog.rules(symbol, event.time?.day),
    };
    const before = evaluateCounters(catalog, member, symbol, counters);
    const { codes, context } = evaluateOrder(
      event,
      { memberInstrument, counters, limit: this.#ledger.riskLimitOf(member, symbol) },
      catalog,
    );
    const after = evaluateCounters(catalog, member, symbol, counters);
    const exceeded = ratioPast(100, before, after);
    const ratio = exceeded ?? ratioPast(catalog.otrNearPercent, before, after);
    if (ratio) codes.push(exceeded ? "OTR_LIMIT_EXCEEDED" : "OTR_NEAR_LIMIT");
    return { codes, context: { ...context, given: input as Order }, day, before, after, ratio };
  }

  row(member: string, symbol: string, day: Day): EvaluatedRow {
    return evaluateCounters(this.catalog, member, symbol, this.#view(member, symbol, day).counters);
  }

  exposure(member: string, symbol: string, day: Day): Exposure {
    const { memberInstrument, counters } = this.#view(member, symbol, day);
    return {
      buy: memberInstrument.openValue("buy", day).toFixed(),
      sell: memberInstrument.openValue("sell", day).toFixed(),
      netBought: counters.netBought.toFixed(),
    };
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
