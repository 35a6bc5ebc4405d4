import { type Day, SECONDS_PER_DAY } from "../../model/days.js";
import { fromUnits } from "../../model/fixed-point.js";
import { Fraction } from "../../model/fraction.js";
import type { RiskLimit } from "../../model/instrument-rules.js";
import type { Order } from "../../model/order.js";
import { exactRatio } from "../../otr/ratios.js";
import type { EvaluatedRow, Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { EventDefaults, Exposure, LiveEvaluation, LiveLedger, Previewed } from "../contract.js";
import type { LedgerState } from "../monitor-state.js";
import { Kernel } from "./instance.js";
import { type CountersEntry, Ledger } from "./ledger.js";
import { restoreLedger, saveLedger } from "./ledger-state.js";
import { scopeOf } from "./names.js";
import { DAILY_COUNTERS, EVENT, MEMBER_INSTRUMENT, RECORDS, RISK } from "./records.js";
import { type CountersKey, evaluateSums, readSums } from "./sums.js";

const RATIOS = ["count", "volume"] as const;

/** The first ratio that an order raises past a share of its limit. */
function ratioPast(percent: number, before: EvaluatedRow, { row, basis }: EvaluatedRow): Previewed["ratio"] {
  return RATIOS.find((ratio) => {
    const sum = ratio === "count" ? "Count" : "Volume";
    const [minimum, limit] = [basis[`${ratio}Minimum`], row[`${ratio}Limit`]];
    if (minimum === null || limit === null || row[`order${sum}`] === before.row[`order${sum}`]) return false;
    return (
      exactRatio(row[`order${sum}`], Fraction.of(row[`trade${sum}`]).plus(minimum))
        .times(100)
        .compare(limit * percent) > 0
    );
  });
}

/** A monitor's ledger, on a kernel instance of its own. */
export class KernelLedger implements LiveLedger {
  readonly #kernel: Kernel;
  readonly #ledger: Ledger;
  readonly #findings: number;
  readonly #scratchCounters: number;
  readonly #scratchRisk: number;

  constructor(
    module: WebAssembly.Module,
    private readonly catalog: Catalog,
    private readonly riskLimitOf: Catalog["riskLimit"],
  ) {
    this.#kernel = new Kernel(module, false);
    this.#ledger = new Ledger(this.#kernel, catalog, { riskLimitOf, followsAllRisk: true });
    this.#findings = this.#kernel.calls.FINDINGS.value;
    this.#scratchCounters = this.#kernel.create(RECORDS.DailyCounters, {});
    this.#scratchRisk = this.#kernel.create(RECORDS.Risk, {});
  }

  apply(input: unknown, defaults: EventDefaults): LiveEvaluation {
    const kernel = this.#kernel;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    this.#ledger.encoder.write(input, event, 0, defaults.member, defaults.day);
    kernel.calls.applyOne(event);
    const day = Math.floor(kernel.u32(event + EVENT.time) / SECONDS_PER_DAY);
    return this.#evaluation(input, this.#ledger.findCounters(kernel.u32(event + EVENT.scope), day) as CountersEntry);
  }

  validate(input: unknown, defaults: EventDefaults): void {
    this.#kernel.calls.beginEvent(this.#kernel.singleEvent);
    this.#ledger.encoder.writer.write(input, "event", this.#kernel.singleEvent, defaults.day);
  }

  preview(input: unknown, defaults: EventDefaults): Previewed {
    const kernel = this.#kernel;
    const { writer } = this.#ledger.encoder;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    writer.write(input, "proposal", event, defaults.day);
    const member = writer.member.normalize() || defaults.member;
    const instrument = this.catalog.symbolOf(writer.instrument) ?? writer.instrument.normalize();
    const key = {
      day: writer.day ?? defaults.day,
      member,
      instrument,
      rules: this.catalog.rules(instrument, writer.day),
    };
    const scope = this.#findScope(member, instrument);
    const counters = this.#copyCounters(scope, key);
    const before = evaluateSums(this.catalog, key, readSums(kernel, [counters]));
    kernel.setU32(event + EVENT.scope, scope);
    kernel.calls.previewOne(event, counters);

    const after = evaluateSums(this.catalog, key, readSums(kernel, [counters]));
    const evaluation = this.#evaluation(input, key);
    const exceeded = ratioPast(100, before, after);
    const ratio = exceeded ?? ratioPast(this.catalog.otrNearPercent, before, after);
    if (ratio) evaluation.codes.push(exceeded ? "OTR_LIMIT_EXCEEDED" : "OTR_NEAR_LIMIT");
    return { ...evaluation, before, after, ratio };
  }

  #evaluation(input: unknown, key: CountersKey): LiveEvaluation {
    const { view, singleEvent } = this.#kernel;
    const { codes, context } = this.#ledger.evaluation(
      singleEvent,
      key,
      view.getInt32(this.#findings, true),
      view.getInt32(this.#findings + 4, true),
    );
    return { codes, context: { ...context, given: input as Order }, day: key.day };
  }

  /** No member-instrument pair has a scope with an id of 0, which a name that has not appeared gets. */
  #findScope(member: string, symbol: string): number {
    const { members, instruments } = this.#ledger.encoder;
    return scopeOf(members.find(member), instruments.find(symbol));
  }

  #copyCounters(scope: number, key: CountersKey): number {
    const kernel = this.#kernel;
    const source = this.#ledger.findCounters(scope, key.day)?.address;
    const copy = this.#scratchCounters;
    if (source) kernel.bytes.copyWithin(copy, source, source + DAILY_COUNTERS.bytes);
    else kernel.bytes.fill(0, copy, copy + DAILY_COUNTERS.bytes);
    const risk = this.#ledger.limitRisk(this.#scratchRisk, this.riskLimitOf(key.member, key.instrument), key.rules);
    kernel.write(RECORDS.Risk, risk, { netBought: this.#netBought(source) });
    this.#ledger.byAddress.set(copy, key);
    return kernel.write(RECORDS.DailyCounters, copy, { rules: this.#ledger.tables.rules(key.rules), risk });
  }

  #netBought(counters: number | undefined): bigint {
    return counters ? this.#kernel.i192(this.#kernel.u32(counters + DAILY_COUNTERS.risk) + RISK.netBought) : 0n;
  }

  row(member: string, instrument: string, day: Day): EvaluatedRow {
    const counters = this.#ledger.findCounters(this.#findScope(member, instrument), day);
    const key = { day, member, instrument, rules: this.catalog.rules(instrument, day) };
    return evaluateSums(this.catalog, key, readSums(this.#kernel, counters ? [counters.address] : []));
  }

  exposure(member: string, symbol: string, day: Day): Exposure {
    const scope = this.#findScope(member, symbol);
    const memberInstrument = this.#kernel.calls.memberInstrumentAsOf(scope, day);
    return {
      buy: fromUnits(this.#kernel.i192(memberInstrument + MEMBER_INSTRUMENT.openBuy)),
      sell: fromUnits(this.#kernel.i192(memberInstrument + MEMBER_INSTRUMENT.openSell)),
      netBought: fromUnits(this.#netBought(this.#ledger.findCounters(scope, day)?.address)),
    };
  }

  changeRiskLimit(member: string, symbol: string, limit: RiskLimit): void {
    const scope = this.#findScope(member, symbol);
    for (const counters of this.#ledger.dailyCounters.values()) {
      if (counters.scope === scope)
        this.#ledger.limitRisk(this.#kernel.u32(counters.address + DAILY_COUNTERS.risk), limit, counters.rules);
    }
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
