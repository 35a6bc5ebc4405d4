import type { Evaluation } from "../../findings/context.js";
import { pastLimit } from "../../model/capacity.js";
import type { Code } from "../../model/codes.js";
import type { Day } from "../../model/days.js";
import type { Place } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { FindingCounts } from "../../model/result.js";
import type { EventKind } from "../../model/vocabulary.js";
import { compareRows } from "../../otr/ratios.js";
import type { Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { noCoverage } from "../input-account.js";
import { COUNTED_KINDS } from "../monitor-state.js";
import { OtherVenues } from "../other-venues.js";
import { ClOrdIds } from "./cl-ord-ids.js";
import { noteCoverage } from "./coverage.js";
import type { LedgerEvent } from "./evaluate.js";
import { symbolFor } from "./event.js";
import { LIFE_CYCLE } from "./life-cycle.js";
import { type DailyCounters, emptyCounters, MemberInstrument, type OpenOrder } from "./member-instrument.js";
import { add, evaluateCounters } from "./otr.js";
import type { Account } from "./risk.js";
import { Trades } from "./trades.js";

const UNCOUNTED_KINDS: readonly EventKind[] = ["restate", "reversal", "correction"];

const keyOf = (member: string, symbol: string, provisional: boolean): string =>
  JSON.stringify([member, symbol, provisional]);

/** Every member-instrument pair, and the findings so far. */
export class Ledger {
  /** What errors call the event that is being applied. */
  place: Place = { file: "monitor" };
  findings: FindingCounts = {};
  onClose: (order: OpenOrder) => void = () => undefined;
  /** For an observer: before a pair moves to another day or an order takes another id, and after each event. */
  onMove?: (memberInstrument: MemberInstrument, to: DailyCounters) => void;
  onRename?: (memberInstrument: MemberInstrument, orderId: string, newId: string) => void;
  onApplied?: (event: LedgerEvent, account: Account) => void;
  readonly memberInstruments = new Map<string, MemberInstrument>();
  readonly trades = new Trades();
  readonly otherVenues = new OtherVenues();
  readonly clOrdIds = new ClOrdIds();
  /** Since the scorer last took them. */
  coverage = noCoverage();
  readonly #names = { members: new Set<string>(), instruments: new Set<string>() };
  readonly #sizes = { openOrders: 0, resultRows: 0 };

  constructor(
    readonly catalog: Catalog,
    readonly riskLimitOf: Catalog["riskLimit"],
  ) {}

  findMemberInstrument(member: string, symbol: string, provisional = false): MemberInstrument | undefined {
    return this.memberInstruments.get(keyOf(member, symbol, provisional));
  }

  memberInstrumentOf(member: string, symbol: string, provisional = false): MemberInstrument {
    let memberInstrument = this.findMemberInstrument(member, symbol, provisional);
    if (memberInstrument) return memberInstrument;
    this.#register("members", member);
    this.#register("instruments", symbol);
    memberInstrument = new MemberInstrument(member, symbol, provisional);
    this.memberInstruments.set(keyOf(member, symbol, provisional), memberInstrument);
    return memberInstrument;
  }

  #register(kind: "members" | "instruments", name: string): void {
    const names = this.#names[kind];
    if (!names.has(name) && names.size >= LIMITS[kind]) throw pastLimit(kind, this.place);
    names.add(name);
  }

  #grow(what: "openOrders" | "resultRows"): void {
    if (this.#sizes[what] >= LIMITS[what]) throw pastLimit(what, this.place);
    this.#sizes[what]++;
  }

  countersOf(memberInstrument: MemberInstrument, day: Day): DailyCounters {
    if (!memberInstrument.dailyCounters.has(day)) {
      this.#grow("resultRows");
      memberInstrument.dailyCounters.set(day, emptyCounters(day, this.catalog.rules(memberInstrument.instrument, day)));
    }
    return memberInstrument.dailyCounters.get(day) as DailyCounters;
  }

  /** Brings a member-instrument pair to a day: the orders that have ended before it go. */
  rollToDay(memberInstrument: MemberInstrument, day: Day): Account {
    const counters = this.countersOf(memberInstrument, day);
    if (day !== memberInstrument.day) this.onMove?.(memberInstrument, counters);
    for (const order of memberInstrument.endingBefore(day)) this.close(memberInstrument, order);
    memberInstrument.day = day;
    return {
      memberInstrument,
      counters,
      limit: this.riskLimitOf(memberInstrument.member, memberInstrument.instrument, day),
    };
  }

  /** An order that replaces another takes over that one's reservation. */
  open(memberInstrument: MemberInstrument, values: Omit<OpenOrder, "reserved">): OpenOrder {
    let order = memberInstrument.orders.get(values.id);
    if (!order) {
      this.#grow("openOrders");
      order = { ...values, reserved: {} };
      memberInstrument.orders.set(order.id, order);
    }
    return Object.assign(
      order,
      { partial: false, triggered: false, filled: false, fillPlaceholder: false, persistent: false },
      { enteredOutOfHours: false, resized: false, entryFinal: false, executedQty: undefined },
      values,
    );
  }

  close(memberInstrument: MemberInstrument, order: OpenOrder): void {
    memberInstrument.reserve(order, {});
    memberInstrument.orders.delete(order.id);
    this.#sizes.openOrders--;
    this.clOrdIds.drop(memberInstrument.member, order);
    this.onClose(order);
  }

  /** No open order may have that id. */
  rename(memberInstrument: MemberInstrument, order: OpenOrder, id: string): void {
    this.onRename?.(memberInstrument, order.id, id);
    const fillPlaceholder = memberInstrument.orders.get(id);
    if (fillPlaceholder) this.close(memberInstrument, fillPlaceholder);
    memberInstrument.orders.delete(order.id);
    memberInstrument.orders.set(id, Object.assign(order, { id }));
  }

  count(codes: readonly Code[]): void {
    for (const code of codes) this.findings[code] = (this.findings[code] ?? 0) + 1;
  }

  /** Records what happened. */
  apply(event: LedgerEvent, day: Day): Evaluation {
    const account = this.rollToDay(
      this.memberInstrumentOf(event.member, symbolFor(event.instrument, this.catalog), event.provisional),
      day,
    );
    if (!UNCOUNTED_KINDS.includes(event.kind)) account.counters.events++;
    noteCoverage(event, account.memberInstrument.openOrder(event.orderId, day), this.place.line ?? 0, this.coverage);
    const evaluation = LIFE_CYCLE[event.kind as keyof typeof LIFE_CYCLE](event, account, this);
    this.onApplied?.(event, account);
    if (event.quiet) return { ...evaluation, codes: [] };
    this.count(evaluation.codes);
    return evaluation;
  }

  /** What was counted from FIX requests joins its member's own daily counters, unless reports have taken its place. */
  totals(isReported: (member: string, day: Day) => boolean = () => false): Totals {
    const joined = new Map<string, { memberInstrument: MemberInstrument; counters: DailyCounters }>();
    let events = 0;
    for (const memberInstrument of this.memberInstruments.values()) {
      for (const counters of memberInstrument.dailyCounters.values()) {
        const { day, rules, sums, events: count } = counters;
        if (count === 0 || (memberInstrument.provisional && isReported(memberInstrument.member, day))) continue;
        const key = JSON.stringify([memberInstrument.member, memberInstrument.instrument, day]);
        const entry = joined.get(key) ?? { memberInstrument, counters: emptyCounters(day, rules) };
        for (const kind of COUNTED_KINDS) add(entry.counters, kind, sums[kind].count, sums[kind].pieces);
        for (const sum of ["expiredCancels", "unmatchedBusts", "bustedCount"] as const)
          entry.counters[sum] += counters[sum];
        entry.counters.bustedVolume = entry.counters.bustedVolume.plus(counters.bustedVolume);
        joined.set(key, entry);
        events += count;
      }
    }
    const rows = Array.from(joined.values(), ({ memberInstrument, counters }) =>
      evaluateCounters(this.catalog, memberInstrument.member, memberInstrument.instrument, counters),
    );
    rows.sort((first, second) => compareRows(first.row, second.row));
    return { events, findings: { ...this.findings }, rows };
  }
}
