import type { Evaluation, RiskExcess } from "../../findings/context.js";
import { pastLimit } from "../../model/capacity.js";
import { CODES, type Code } from "../../model/codes.js";
import type { Day } from "../../model/days.js";
import { fromUnits } from "../../model/fixed-point.js";
import { Fraction } from "../../model/fraction.js";
import type { InstrumentRules, RiskLimit, TraderLimit } from "../../model/instrument-rules.js";
import { LIMITS } from "../../model/limits.js";
import type { FindingCounts } from "../../model/result.js";
import { EVENT_KINDS, SIDES, type Side } from "../../model/vocabulary.js";
import type { EvaluatedRow, Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { controlsInLog } from "../order-controls.js";
import { codesOf, wordCode } from "./bits.js";
import { ControlBits, LimitKind, SIZES } from "./constants.js";
import { controlBitsOf } from "./control-bits.js";
import { type CountersEntry, CountersIndex } from "./counters-index.js";
import { EventEncoder } from "./event-encoder.js";
import { readFacts, readTime } from "./facts.js";
import type { Kernel } from "./instance.js";
import { instrumentOf, memberOf } from "./names.js";
import { CHECK_DETAILS, DAILY_COUNTERS, DETAILS, EVENT, RECORDS } from "./records.js";
import { TextCodes } from "./slots.js";
import { SmallSums } from "./small-sums.js";
import { type CountersKey, evaluateSums, readSums } from "./sums.js";
import { Tables } from "./tables.js";
import { atMost, worthOf } from "./thresholds.js";

export type { CountersEntry };

export interface LedgerOptions {
  riskLimitOf: Catalog["riskLimit"];
  /** Whether to follow the exposure of pairs with no limit too, since one may be set later. */
  followsAllRisk: boolean;
  maxBytes?: number;
}

const MODIFY = wordCode(EVENT_KINDS, "modify");

/** Where memory is short, result rows are limited too: each takes about 3 KB outside the kernel, with its JSON. */
const maxRowsIn = (bytes: number): number => Math.ceil(bytes / 3072);

/** The host's side of the kernel's ledger: it gives each member-instrument pair its rules and limits, and reads the sums back. */
export class Ledger {
  readonly encoder: EventEncoder;
  readonly tables: Tables;
  readonly dailyCounters = new CountersIndex();
  /** What a monitor's scratch counters stand for at present. */
  readonly scratchKey: CountersKey = { day: 0, member: "", instrument: "", rules: undefined };
  readonly #maxRows: number;

  constructor(
    readonly kernel: Kernel,
    readonly catalog: Catalog,
    private readonly options: LedgerOptions,
  ) {
    this.encoder = new EventEncoder(kernel, new TextCodes(catalog), catalog.symbolOf);
    this.tables = new Tables(kernel, catalog);
    const maxBytes = Math.min(options.maxBytes ?? Infinity, LIMITS.kernelBytes);
    this.#maxRows = maxBytes < LIMITS.kernelBytes ? maxRowsIn(maxBytes) : LIMITS.resultRows;
    kernel.host.countersOf = (scope, day, line) => this.countersOf(scope >>> 0, day, line).address;
    kernel.host.traderLimitOf = (event, counters) => {
      const key = this.keyAt(counters);
      return this.tables.traderLimit(key.rules, this.#traderLimit(event, key));
    };
    kernel.host.controlsOf = (event, counters) =>
      controlBitsOf(controlsInLog(catalog, this.keyAt(counters), readFacts(this.encoder.writer, event)));
    if (catalog.controls.all.length > 0) kernel.calls.setControls(ControlBits.AskHost);
    kernel.host.refuse = (limitKind, line) => {
      const place = this.encoder.placeOf(line);
      throw limitKind === LimitKind.OpenOrders
        ? pastLimit("openOrders", place)
        : pastLimit("kernelBytes", place, maxBytes);
    };
    kernel.calls.limitMemory(maxBytes);
    kernel.calls.startLedger();
    kernel.calls.setOtrOptions(
      catalog.otrOptions.executions === "orders",
      catalog.otrOptions.modifyVolume === "replace",
    );
  }

  keyAt(counters: number): CountersKey {
    return this.dailyCounters.at(counters) ?? this.scratchKey;
  }

  findCounters(scope: number, day: Day): CountersEntry | undefined {
    return this.dailyCounters.find(scope, day);
  }

  countersOf(scope: number, day: Day, line: number): CountersEntry {
    const known = this.findCounters(scope, day);
    if (known) return known;
    if (this.dailyCounters.size >= this.#maxRows)
      throw pastLimit("resultRows", this.encoder.placeOf(line), this.#maxRows);
    const member = this.encoder.members.nameOf(memberOf(scope) & ~SIZES.PROVISIONAL);
    const instrument = this.encoder.instruments.nameOf(instrumentOf(scope));
    const rules = this.catalog.rules(instrument, day);
    const limit = this.options.riskLimitOf(member, instrument, day);
    const risk =
      limit || this.options.followsAllRisk ? this.limitRisk(this.kernel.create(RECORDS.Risk, {}), limit, rules) : 0;
    const address = this.kernel.calls.createCounters(this.tables.rules(rules), risk);
    const entry = { day, member, instrument, rules, address, scope };
    this.dailyCounters.add(entry);
    return entry;
  }

  limitRisk(risk: number, limit: RiskLimit | undefined, rules: InstrumentRules | undefined): number {
    const { buy = null, sell = null } = limit ?? {};
    const worth = limit && rules ? worthOf(rules).own : undefined;
    const values = {
      buyLimit: atMost(buy, worth),
      sellLimit: atMost(sell, worth),
      limitsBuy: buy !== null,
      limitsSell: sell !== null,
    };
    return this.kernel.write(RECORDS.Risk, risk, values);
  }

  #traderLimit(event: number, { member, day }: CountersKey): TraderLimit | undefined {
    const { kernel, writer } = this.encoder;
    const trader = writer.codes.partyOf(kernel.u32(kernel.u32(event + EVENT.details) + DETAILS.trader));
    return trader === undefined ? undefined : this.catalog.traderLimit(member, trader, day);
  }

  /** The findings of the event that the kernel has just evaluated, with all that their messages need. */
  evaluation(event: number, key: CountersKey, low: number, high: number): Evaluation {
    const { kernel } = this;
    const codes = codesOf(low, high);
    const checkDetails = kernel.calls.CHECK_DETAILS.value;
    const order = readFacts(this.encoder.writer, event);
    const context = {
      instrument: key.instrument,
      rules: key.rules,
      order,
      controls: controlsInLog(this.catalog, key, order),
      time: readTime(kernel, event),
      traderLimit: this.#traderLimit(event, key),
      openQty: codes.includes("OVERFILL") ? kernel.u64(checkDetails + CHECK_DETAILS.openQty).toString() : undefined,
      executedQty: this.#executedQty(event, codes),
      risk: codes.includes("RISK_LIMIT_EXCEEDED") ? this.#riskExcess(checkDetails, key) : undefined,
    };
    return { codes, context };
  }

  #executedQty(event: number, codes: readonly Code[]): string | undefined {
    const { kernel } = this;
    if (kernel.bytes[event + EVENT.event] !== MODIFY || !codes.some((code) => code.startsWith("ICEBERG_")))
      return undefined;
    return kernel.u64(kernel.calls.CHECK_DETAILS.value + CHECK_DETAILS.executedQty).toString();
  }

  #riskExcess(checkDetails: number, { member, instrument, rules, day }: CountersKey): RiskExcess {
    const { kernel } = this;
    const side = SIDES[kernel.u32(checkDetails + CHECK_DETAILS.riskSide) - 1] as Side;
    const valueAt = (offset: number): string =>
      Fraction.of(kernel.i192(checkDetails + offset))
        .times(worthOf(rules as InstrumentRules).own as Fraction)
        .toDecimal();
    return {
      side,
      limit: this.options.riskLimitOf(member, instrument, day)?.[side] as string,
      consumed: valueAt(CHECK_DETAILS.riskConsumed),
      withOrder: valueAt(CHECK_DETAILS.riskWithOrder),
      price: fromUnits(kernel.u64(checkDetails + CHECK_DETAILS.riskPrice)),
    };
  }

  findingCounts(): FindingCounts {
    const counts = this.kernel.calls.findingCounts();
    const entries = CODES.map((code, bit) => [code, this.kernel.count(counts + bit * 8)] as const);
    return Object.fromEntries(entries.filter(([, count]) => count > 0));
  }

  /** What was counted from FIX requests joins its member's own daily counters, unless reports have taken its place. */
  totals(isReported: (member: string, day: Day) => boolean = () => false): Totals {
    const { kernel, catalog } = this;
    const eventsOf = (counters: CountersEntry | undefined): number =>
      !counters || (counters.scope & SIZES.PROVISIONAL && isReported(counters.member, counters.day))
        ? 0
        : kernel.count(counters.address + DAILY_COUNTERS.events);
    const rows: EvaluatedRow[] = [];
    let events = 0;
    for (const counters of this.dailyCounters.sorted(this.encoder.members, this.encoder.instruments)) {
      const count = eventsOf(counters);
      if (count === 0) continue;
      events += count;
      const twin = this.findCounters(counters.scope ^ SIZES.PROVISIONAL, counters.day);
      const twinAddress = eventsOf(twin) > 0 ? twin?.address : undefined;
      if (twinAddress === undefined) {
        const row = SmallSums.of(this, counters);
        rows.push(row ?? evaluateSums(catalog, counters, readSums(kernel, [counters.address])));
      } else if (counters.scope & SIZES.PROVISIONAL) {
        rows.push(evaluateSums(catalog, counters, readSums(kernel, [counters.address, twinAddress])));
      }
    }
    return { events, findings: this.findingCounts(), rows };
  }
}
