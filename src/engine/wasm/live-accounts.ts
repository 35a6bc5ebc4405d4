import type { Day } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { frameOf, type RowFrame } from "../../otr/row-frame.js";
import type { LiveCatalog } from "../../rules/catalog/live-market.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { Ledger } from "./ledger.js";
import { type LiveRules, liveRulesOn } from "./live-rules.js";
import { scopeOf } from "./names.js";
import { DAILY_COUNTERS, MEMBER_INSTRUMENT, RECORDS } from "./records.js";

const MAX_CACHED_ACCOUNTS = 100_000;

/** One member in one instrument on one day, with what each of its events needs. */
export interface LiveAccount {
  readonly member: string;
  readonly instrument: string;
  readonly day: Day;
  readonly scope: number;
  /** False until an event is applied: `counters` is then a blank record that belongs to nothing. */
  readonly isOpen: boolean;
  readonly counters: number;
  readonly rules: LiveRules;
  readonly frame: RowFrame;
  /** For an order that gives no time. */
  newestRules?: LiveRules;
}

/** Finds a monitor's accounts by the names that orders give, without the cost of resolving them each time. */
export class LiveAccounts {
  /** Where the kernel leaves an event's findings. */
  readonly findings: number;
  readonly #byName = new Map<string, Map<string, LiveAccount>>();
  readonly #liveRules: (rules: InstrumentRules | undefined) => LiveRules;
  readonly #blankCounters: number;
  readonly #blankRisk: number;
  readonly #copy: number;
  #cached = 0;
  #seenRates: number;

  constructor(
    readonly ledger: Ledger,
    readonly catalog: LiveCatalog,
    private readonly riskLimitOf: Catalog["riskLimit"],
  ) {
    const { kernel } = ledger;
    this.findings = kernel.calls.FINDINGS.value;
    this.#liveRules = liveRulesOn(ledger.tables);
    this.#blankRisk = kernel.create(RECORDS.Risk, {});
    this.#blankCounters = kernel.create(RECORDS.DailyCounters, { risk: this.#blankRisk });
    this.#copy = kernel.create(RECORDS.DailyCounters, {});
    this.#seenRates = catalog.changes.rates;
  }

  /** No member-instrument pair has a scope with an id of 0, which a name that has not appeared gets. */
  scopeOf(member: string, symbol: string): number {
    const { members, instruments } = this.ledger.encoder;
    return scopeOf(members.find(member), instruments.find(symbol));
  }

  /** It changes nothing in the ledger. */
  find(memberName: string, instrumentName: string, day: Day): LiveAccount {
    if (this.#seenRates !== this.catalog.changes.rates) this.#renewRules();
    const cached = this.#byName.get(memberName)?.get(instrumentName);
    if (cached?.day === day) return cached;
    const symbol = this.catalog.symbolOf(instrumentName) ?? instrumentName.normalize();
    const account = this.#build(memberName.normalize(), symbol, day);
    if (!account.isOpen) return account;
    if (++this.#cached % MAX_CACHED_ACCOUNTS === 0) this.#byName.clear();
    this.#byName.set(memberName, (this.#byName.get(memberName) ?? new Map()).set(instrumentName, account));
    return account;
  }

  /** The same account, with counters of its own. */
  open(account: LiveAccount): LiveAccount {
    if (account.isOpen) return account;
    const { member, instrument, day } = account;
    this.ledger.countersOf(this.ledger.encoder.scopeOf(member, instrument, 0), day, 0);
    return this.#build(member, instrument, day);
  }

  newestRules(account: LiveAccount): LiveRules {
    account.newestRules ??= this.#liveRules(this.catalog.rules(account.instrument, undefined));
    return account.newestRules;
  }

  /** A copy of an account's counters under these rules. There is one such copy at a time. */
  copyCounters({ member, day, counters }: LiveAccount, { rules, address }: LiveRules): number {
    const { kernel, scratchKey } = this.ledger;
    kernel.calls.copyCounters(this.#copy, counters, address);
    // The kernel asks for a trader's limit by these.
    scratchKey.member = member;
    scratchKey.day = day;
    scratchKey.rules = rules;
    return this.#copy;
  }

  #build(member: string, instrument: string, day: Day): LiveAccount {
    const scope = this.scopeOf(member, instrument);
    const entry = this.ledger.findCounters(scope, day);
    const rules = entry ? entry.rules : this.catalog.rules(instrument, day);
    if (!entry) this.ledger.limitRisk(this.#blankRisk, this.riskLimitOf(member, instrument, day), rules);
    return {
      member,
      instrument,
      day,
      scope,
      isOpen: entry !== undefined,
      counters: entry?.address ?? this.#blankCounters,
      rules: this.#liveRules(rules),
      frame: frameOf(this.catalog, day, member, instrument, rules),
      newestRules: undefined,
    };
  }

  /** New rates make new rules, which every day's counters are pointed at. */
  #renewRules(): void {
    const { kernel, dailyCounters, tables } = this.ledger;
    this.#seenRates = this.catalog.changes.rates;
    this.#byName.clear();
    for (const entry of dailyCounters.values()) {
      entry.rules = this.catalog.rules(entry.instrument, entry.day);
      const address = tables.rules(entry.rules);
      kernel.setU32(entry.address + DAILY_COUNTERS.rules, address);
      const memberInstrument = kernel.calls.memberInstrumentOf(entry.scope);
      if (kernel.u32(memberInstrument + MEMBER_INSTRUMENT.counters) === entry.address)
        kernel.setU32(memberInstrument + MEMBER_INSTRUMENT.rules, address);
    }
  }
}
