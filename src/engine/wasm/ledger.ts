import type { Judged, RiskExcess } from "../../findings/context.js";
import { pastLimit } from "../../model/capacity.js";
import { CODES } from "../../model/codes.js";
import type { Day } from "../../model/days.js";
import { fromUnits } from "../../model/fixed-point.js";
import { Fraction } from "../../model/fraction.js";
import type { RiskLimit, Terms, TraderLimit } from "../../model/instrument-rules.js";
import { LIMITS } from "../../model/limits.js";
import type { FindingCounts } from "../../model/result.js";
import { SIDES, type Side } from "../../model/vocabulary.js";
import type { Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { codesOf } from "./bits.js";
import { Refusal, SIZES } from "./constants.js";
import { Intake } from "./event-encoder.js";
import { readFacts, readTime } from "./facts.js";
import type { Kernel } from "./instance.js";
import { instrumentOf, memberOf } from "./names.js";
import { DETAILS, EVENT, OUTLOOK, RECORDS, TALLY } from "./records.js";
import { TextCodes } from "./slots.js";
import { judgeSums, readSums, type TallyKey } from "./sums.js";
import { Tables } from "./tables.js";
import { atMost, worthOf } from "./thresholds.js";

export interface TallyEntry extends TallyKey {
  address: number;
  scope: number;
}

export interface LedgerOptions {
  riskLimitOf: Catalog["riskLimit"];
  /** Whether to follow the exposure of books with no limit too, since one may be set later. */
  followsAllRisk: boolean;
  maxBytes?: number;
}

const tallyKey = (scope: number, day: Day): number => day * 2 ** 32 + scope;

/** The host's side of the kernel's books: it gives each its terms and limits, and reads the sums back. */
export class Ledger {
  readonly intake: Intake;
  readonly tables: Tables;
  readonly tallies = new Map<number, TallyEntry>();
  /** A scratch tally is entered here alone. */
  readonly byAddress = new Map<number, TallyKey>();

  constructor(
    readonly kernel: Kernel,
    readonly catalog: Catalog,
    private readonly options: LedgerOptions,
  ) {
    this.intake = new Intake(kernel, new TextCodes(catalog), catalog.symbolOf);
    this.tables = new Tables(kernel, catalog);
    const maxBytes = Math.min(options.maxBytes ?? Infinity, LIMITS.kernelBytes);
    kernel.host.tallyOf = (scope, day, line) => this.tallyOf(scope >>> 0, day, line).address;
    kernel.host.traderLimitOf = (event, tally) => {
      const key = this.byAddress.get(tally) as TallyKey;
      return this.tables.traderLimit(key.terms, this.#traderLimit(event, key));
    };
    kernel.host.refuse = (refusal, line) => {
      const place = this.intake.placeOf(line);
      throw refusal === Refusal.OpenOrders ? pastLimit("openOrders", place) : pastLimit("kernelBytes", place, maxBytes);
    };
    kernel.calls.limitMemory(maxBytes);
    kernel.calls.startLedger();
    kernel.calls.setOtrOptions(
      catalog.otrOptions.executions === "orders",
      catalog.otrOptions.modifyVolume === "replace",
    );
  }

  findTally(scope: number, day: Day): TallyEntry | undefined {
    return this.tallies.get(tallyKey(scope, day));
  }

  tallyOf(scope: number, day: Day, line: number): TallyEntry {
    const known = this.findTally(scope, day);
    if (known) return known;
    if (this.tallies.size >= LIMITS.resultRows) throw pastLimit("resultRows", this.intake.placeOf(line));
    const member = this.intake.members.nameOf(memberOf(scope) & ~SIZES.PROVISIONAL);
    const instrument = this.intake.instruments.nameOf(instrumentOf(scope));
    const terms = this.catalog.terms(instrument, day);
    const limit = this.options.riskLimitOf(member, instrument);
    const risk =
      limit || this.options.followsAllRisk ? this.limitRisk(this.kernel.create(RECORDS.Risk, {}), limit, terms) : 0;
    const address = this.kernel.calls.createTally(this.tables.terms(terms), risk);
    const entry = { day, member, instrument, terms, address, scope };
    this.tallies.set(tallyKey(scope, day), entry);
    this.byAddress.set(address, entry);
    return entry;
  }

  limitRisk(risk: number, limit: RiskLimit | undefined, terms: Terms | undefined): number {
    const { buy = null, sell = null } = limit ?? {};
    const worth = limit && terms ? worthOf(terms).own : undefined;
    const values = {
      buyLimit: atMost(buy, worth),
      sellLimit: atMost(sell, worth),
      limitsBuy: buy !== null,
      limitsSell: sell !== null,
    };
    return this.kernel.write(RECORDS.Risk, risk, values);
  }

  #traderLimit(event: number, { member }: TallyKey): TraderLimit | undefined {
    const { kernel, writer } = this.intake;
    const trader = writer.codes.traderOf(kernel.u32(kernel.u32(event + EVENT.details) + DETAILS.trader));
    return trader === undefined ? undefined : this.catalog.traderLimit(member, trader);
  }

  /** The findings of the event that the kernel has just judged, with all that their messages need. */
  judged(event: number, key: TallyKey, low: number, high: number): Judged {
    const { kernel } = this;
    const codes = codesOf(low, high);
    const outlook = kernel.calls.OUTLOOK.value;
    const context = {
      instrument: key.instrument,
      terms: key.terms,
      order: readFacts(this.intake.writer, event),
      time: readTime(kernel, event),
      traderLimit: this.#traderLimit(event, key),
      openQty: codes.includes("OVERFILL") ? kernel.u64(outlook + OUTLOOK.openQty).toString() : undefined,
      risk: codes.includes("RISK_LIMIT_EXCEEDED") ? this.#riskExcess(outlook, key) : undefined,
    };
    return { codes, context };
  }

  #riskExcess(outlook: number, { member, instrument, terms }: TallyKey): RiskExcess {
    const { kernel } = this;
    const side = SIDES[kernel.u32(outlook + OUTLOOK.riskSide) - 1] as Side;
    const valueAt = (offset: number): string =>
      Fraction.of(kernel.i192(outlook + offset))
        .times(worthOf(terms as Terms).own as Fraction)
        .toDecimal();
    return {
      side,
      limit: this.options.riskLimitOf(member, instrument)?.[side] as string,
      consumed: valueAt(OUTLOOK.riskConsumed),
      withOrder: valueAt(OUTLOOK.riskWithOrder),
      price: fromUnits(kernel.u64(outlook + OUTLOOK.riskPrice)),
    };
  }

  findingCounts(): FindingCounts {
    const counts = this.kernel.calls.findingCounts();
    const entries = CODES.map((code, bit) => [code, this.kernel.count(counts + bit * 8)] as const);
    return Object.fromEntries(entries.filter(([, count]) => count > 0));
  }

  /** What was counted from FIX requests joins its member's own tally, unless reports have taken its place. */
  totals(isReported: (member: string, day: Day) => boolean = () => false): Totals {
    const groups = new Map<number, { key: TallyKey; addresses: number[] }>();
    let events = 0;
    for (const tally of this.tallies.values()) {
      const count = this.kernel.count(tally.address + TALLY.events);
      if (count === 0 || (tally.scope & SIZES.PROVISIONAL && isReported(tally.member, tally.day))) continue;
      events += count;
      const id = tallyKey((tally.scope & ~SIZES.PROVISIONAL) >>> 0, tally.day);
      groups.set(id, { key: tally, addresses: [...(groups.get(id)?.addresses ?? []), tally.address] });
    }
    const rows = Array.from(groups.values(), ({ key, addresses }) =>
      judgeSums(this.catalog, key, readSums(this.kernel, addresses)),
    );
    return { events, findings: this.findingCounts(), rows };
  }
}
