import { type Day, SECONDS_PER_DAY } from "../../model/days.js";
import { fromUnits } from "../../model/fixed-point.js";
import { Fraction } from "../../model/fraction.js";
import type { RiskLimit } from "../../model/instrument-rules.js";
import type { Order } from "../../model/order.js";
import { exactRatio } from "../../otr/ratios.js";
import type { JudgedRow, Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { EventDefaults, Exposure, LiveJudged, LiveLedger, Previewed } from "../contract.js";
import type { LedgerState } from "../monitor-state.js";
import { Kernel } from "./instance.js";
import { Ledger, type TallyEntry } from "./ledger.js";
import { restoreLedger, saveLedger } from "./ledger-state.js";
import { scopeOf } from "./names.js";
import { BOOK, EVENT, RECORDS, RISK, TALLY } from "./records.js";
import { judgeSums, readSums, type TallyKey } from "./sums.js";

const RATIOS = ["count", "volume"] as const;

/** The first ratio that an order raises past a share of its limit. */
function ratioPast(percent: number, before: JudgedRow, { row, basis }: JudgedRow): Previewed["ratio"] {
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

/** A monitor's books, on an instance of its own. */
export class KernelLedger implements LiveLedger {
  readonly #kernel: Kernel;
  readonly #ledger: Ledger;
  readonly #findings: number;
  readonly #scratchTally: number;
  readonly #scratchRisk: number;

  constructor(
    module: WebAssembly.Module,
    private readonly catalog: Catalog,
    private readonly riskLimitOf: Catalog["riskLimit"],
  ) {
    this.#kernel = new Kernel(module, false);
    this.#ledger = new Ledger(this.#kernel, catalog, { riskLimitOf, followsAllRisk: true });
    this.#findings = this.#kernel.calls.FINDINGS.value;
    this.#scratchTally = this.#kernel.create(RECORDS.Tally, {});
    this.#scratchRisk = this.#kernel.create(RECORDS.Risk, {});
  }

  apply(input: unknown, defaults: EventDefaults): LiveJudged {
    const kernel = this.#kernel;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    this.#ledger.intake.write(input, event, 0, defaults.member, defaults.day);
    kernel.calls.applyOne(event);
    const day = Math.floor(kernel.u32(event + EVENT.time) / SECONDS_PER_DAY);
    return this.#judged(input, this.#ledger.findTally(kernel.u32(event + EVENT.scope), day) as TallyEntry);
  }

  validate(input: unknown, defaults: EventDefaults): void {
    this.#kernel.calls.beginEvent(this.#kernel.singleEvent);
    this.#ledger.intake.writer.write(input, "event", this.#kernel.singleEvent, defaults.day);
  }

  preview(input: unknown, defaults: EventDefaults): Previewed {
    const kernel = this.#kernel;
    const { writer } = this.#ledger.intake;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    writer.write(input, "proposal", event, defaults.day);
    const member = writer.member.normalize() || defaults.member;
    const instrument = this.catalog.symbolOf(writer.instrument) ?? writer.instrument.normalize();
    const key = {
      day: writer.day ?? defaults.day,
      member,
      instrument,
      terms: this.catalog.terms(instrument, writer.day),
    };
    const scope = this.#findScope(member, instrument);
    const tally = this.#copyTally(scope, key);
    const before = judgeSums(this.catalog, key, readSums(kernel, [tally]));
    kernel.setU32(event + EVENT.scope, scope);
    kernel.calls.previewOne(event, tally);

    const after = judgeSums(this.catalog, key, readSums(kernel, [tally]));
    const judged = this.#judged(input, key);
    const exceeded = ratioPast(100, before, after);
    const ratio = exceeded ?? ratioPast(this.catalog.otrNearPercent, before, after);
    if (ratio) judged.codes.push(exceeded ? "OTR_LIMIT_EXCEEDED" : "OTR_NEAR_LIMIT");
    return { ...judged, before, after, ratio };
  }

  #judged(input: unknown, key: TallyKey): LiveJudged {
    const { view, singleEvent } = this.#kernel;
    const { codes, context } = this.#ledger.judged(
      singleEvent,
      key,
      view.getInt32(this.#findings, true),
      view.getInt32(this.#findings + 4, true),
    );
    return { codes, context: { ...context, given: input as Order }, day: key.day };
  }

  /** No book has a scope with an id of 0, which a name that has not appeared gets. */
  #findScope(member: string, symbol: string): number {
    const { members, instruments } = this.#ledger.intake;
    return scopeOf(members.find(member), instruments.find(symbol));
  }

  #copyTally(scope: number, key: TallyKey): number {
    const kernel = this.#kernel;
    const source = this.#ledger.findTally(scope, key.day)?.address;
    const copy = this.#scratchTally;
    if (source) kernel.bytes.copyWithin(copy, source, source + TALLY.bytes);
    else kernel.bytes.fill(0, copy, copy + TALLY.bytes);
    const risk = this.#ledger.limitRisk(this.#scratchRisk, this.riskLimitOf(key.member, key.instrument), key.terms);
    kernel.write(RECORDS.Risk, risk, { netBought: this.#netBought(source) });
    this.#ledger.byAddress.set(copy, key);
    return kernel.write(RECORDS.Tally, copy, { terms: this.#ledger.tables.terms(key.terms), risk });
  }

  #netBought(tally: number | undefined): bigint {
    return tally ? this.#kernel.i192(this.#kernel.u32(tally + TALLY.risk) + RISK.netBought) : 0n;
  }

  row(member: string, instrument: string, day: Day): JudgedRow {
    const tally = this.#ledger.findTally(this.#findScope(member, instrument), day);
    const key = { day, member, instrument, terms: this.catalog.terms(instrument, day) };
    return judgeSums(this.catalog, key, readSums(this.#kernel, tally ? [tally.address] : []));
  }

  exposure(member: string, symbol: string, day: Day): Exposure {
    const scope = this.#findScope(member, symbol);
    const book = this.#kernel.calls.bookAsOf(scope, day);
    return {
      buy: fromUnits(this.#kernel.i192(book + BOOK.openBuy)),
      sell: fromUnits(this.#kernel.i192(book + BOOK.openSell)),
      netBought: fromUnits(this.#netBought(this.#ledger.findTally(scope, day)?.address)),
    };
  }

  changeRiskLimit(member: string, symbol: string, limit: RiskLimit): void {
    const scope = this.#findScope(member, symbol);
    for (const tally of this.#ledger.tallies.values()) {
      if (tally.scope === scope)
        this.#ledger.limitRisk(this.#kernel.u32(tally.address + TALLY.risk), limit, tally.terms);
    }
  }

  clearOrders(): void {
    const { calls } = this.#kernel;
    for (const { scope } of this.#ledger.tallies.values()) calls.clearBook(calls.bookOf(scope));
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
