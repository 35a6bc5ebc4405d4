import { type Day, SECONDS_PER_DAY } from "../../model/days.js";
import { fromUnits } from "../../model/fixed-point.js";
import type { RiskLimit } from "../../model/instrument-rules.js";
import type { OrderEvent } from "../../model/order.js";
import type { Shape } from "../../model/read-order.js";
import type { EvaluatedRow, Totals } from "../../otr/totals.js";
import type { LiveCatalog } from "../../rules/catalog/live-market.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { Exposure, LiveLedger } from "../contract.js";
import type { LiveEvent } from "../live-event.js";
import type { LedgerState } from "../monitor-state.js";
import { Kernel } from "./instance.js";
import { Ledger } from "./ledger.js";
import { restoreLedger, saveLedger } from "./ledger-state.js";
import { LiveAccounts } from "./live-accounts.js";
import { KernelEvent } from "./live-event.js";
import { DAILY_COUNTERS, EVENT, MEMBER_INSTRUMENT, RISK } from "./records.js";
import { evaluateSums, readSums } from "./sums.js";

/** A monitor's ledger, on a kernel instance of its own. */
export class KernelLedger implements LiveLedger {
  readonly #kernel: Kernel;
  readonly #ledger: Ledger;
  readonly #accounts: LiveAccounts;

  constructor(
    module: WebAssembly.Module,
    private readonly catalog: LiveCatalog,
    riskLimitOf: Catalog["riskLimit"],
  ) {
    this.#kernel = new Kernel(module, false);
    this.#ledger = new Ledger(this.#kernel, catalog, { riskLimitOf, followsAllRisk: true });
    this.#accounts = new LiveAccounts(this.#ledger, catalog, riskLimitOf);
  }

  read(input: unknown, shape: Shape, member: string, day: Day): LiveEvent {
    const kernel = this.#kernel;
    const { writer } = this.#ledger.encoder;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    writer.write(input, shape, event, day);
    const account = this.#accounts.find(writer.member || member, writer.instrument, writer.day ?? day);
    const second = writer.day === undefined ? undefined : kernel.u32(event + EVENT.time) % SECONDS_PER_DAY;
    return new KernelEvent(this.#accounts, account, input as OrderEvent, second);
  }

  #netBought(counters: number | undefined): bigint {
    return counters ? this.#kernel.i192(this.#kernel.u32(counters + DAILY_COUNTERS.risk) + RISK.netBought) : 0n;
  }

  row(member: string, instrument: string, day: Day): EvaluatedRow {
    const counters = this.#ledger.findCounters(this.#accounts.scopeOf(member, instrument), day);
    const key = { day, member, instrument, rules: this.catalog.rules(instrument, day) };
    return evaluateSums(this.catalog, key, readSums(this.#kernel, counters ? [counters.address] : []));
  }

  exposure(member: string, symbol: string, day: Day): Exposure {
    const scope = this.#accounts.scopeOf(member, symbol);
    const memberInstrument = this.#kernel.calls.memberInstrumentAsOf(scope, day);
    return {
      buy: fromUnits(this.#kernel.i192(memberInstrument + MEMBER_INSTRUMENT.openBuy)),
      sell: fromUnits(this.#kernel.i192(memberInstrument + MEMBER_INSTRUMENT.openSell)),
      netBought: fromUnits(this.#netBought(this.#ledger.findCounters(scope, day)?.address)),
    };
  }

  changeRiskLimit(member: string, symbol: string, limit: RiskLimit): void {
    const scope = this.#accounts.scopeOf(member, symbol);
    for (const counters of this.#ledger.dailyCounters.values()) {
      if (counters.scope === scope)
        this.#ledger.limitRisk(this.#kernel.u32(counters.address + DAILY_COUNTERS.risk), limit, counters.rules);
    }
  }

  rename(member: string, symbol: string, day: Day, from: string, to: string): void {
    const kernel = this.#kernel;
    const { calls, singleEvent } = kernel;
    calls.beginEvent(singleEvent);
    calls.putOrderId(singleEvent, kernel.putText(to));
    kernel.setU32(singleEvent + EVENT.scope, this.#accounts.scopeOf(member, symbol));
    calls.renameOne(singleEvent, day, kernel.putText(from));
  }

  clearOrders(): void {
    const { calls } = this.#kernel;
    for (const { scope } of this.#ledger.dailyCounters.values()) calls.closeAllOrders(calls.memberInstrumentOf(scope));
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
