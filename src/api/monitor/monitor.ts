import type { Engine } from "../../engine/contract.js";
import { MONITOR_FORMAT, type SavedOrder } from "../../engine/monitor-state.js";
import { languageOf } from "../../findings/verdict.js";
import { type Day, dayOf, isoDate, SECONDS_PER_DAY } from "../../model/days.js";
import { quote } from "../../model/errors.js";
import { notice } from "../../model/notice.js";
import { UNKNOWN_VENUES } from "../../model/notices/tables.js";
import { asRecord, isBlank, missingField } from "../../model/read-order.js";
import { covers } from "../../model/scope.js";
import type { Side } from "../../model/vocabulary.js";
import { compareText } from "../../otr/ratios.js";
import { streamedResultFrom, wholeResult } from "../../otr/result.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { Listeners } from "../listeners.js";
import { readDay, readOptions, readTime } from "../tools/arguments.js";
import type { DayOptions } from "../tools/types.js";
import type { Gate } from "../types.js";
import { readInstrument, readName, readScope, readState } from "./arguments.js";
import { instantText, MonitorClock, parseInstant } from "./clock.js";
import { Controls } from "./controls/controls.js";
import { OpenOrders } from "./open-orders.js";
import { OrderFlow } from "./order-flow.js";
import { ReportedEvents } from "./reported-events.js";
import { RiskLimits } from "./risk-limits.js";
import { completed, findTracked, restoreOrders, saveSent } from "./saved-orders.js";
import { otrStatus, riskStatus } from "./status.js";
import type { Monitor, MonitorOptions } from "./types.js";

type Sortable = { member: string; instrument: string; day?: string; orderId?: string };

function sorted<T extends Sortable>(items: T[]): T[] {
  const tail = (item: T): string => item.orderId ?? item.day ?? "";
  return items.sort(
    (a, b) =>
      compareText(a.member, b.member) || compareText(a.instrument, b.instrument) || compareText(tail(a), tail(b)),
  );
}

export function createMonitor(gate: Gate, engine: Engine, catalog: Catalog, options: MonitorOptions = {}): Monitor {
  const state = options.state === undefined ? undefined : readState(catalog, options.state);
  const defaultMember = readName("member", options.member ?? state?.member ?? "");
  const limits = new RiskLimits(catalog, state?.riskLimits);
  const ledger = engine.ledger(limits.of);
  const clock = new MonitorClock(
    options.now ?? (() => Date.now()),
    state?.day ? dayOf(state.day) : undefined,
    state?.time === undefined ? undefined : parseInstant(state.time),
  );
  const orders = new OpenOrders(catalog);
  const controls = new Controls(catalog, orders, defaultMember, state);
  const parts = { catalog, ledger, clock, orders, controls, defaultMember };
  const flow = new OrderFlow({ ...parts, hasRiskLimit: limits.existIn, onEvent: options.onEvent });
  const reported = new ReportedEvents(
    { flow, ledger, orders, onEvent: options.onEvent },
    engine.venueClassOf,
    clock.latestDay,
    state,
  );
  const listeners = new Listeners();
  if (state) {
    ledger.restore(state);
    restoreOrders(state, catalog, orders, flow.answers);
  }

  function changed<Value>(value: Value): Value {
    listeners.notify();
    return value;
  }

  const dayIn = (dayOptions: DayOptions | undefined): Day =>
    readDay(readOptions(dayOptions, "time").time) ?? clock.today();
  const pairOf = (member: unknown, instrument: unknown): [member: string, symbol: string] => [
    readName("member", member),
    readInstrument(catalog, instrument),
  ];
  const withParties = (saved: SavedOrder[]): SavedOrder[] =>
    sorted(saved).map((order) => completed(order, orders, clock.latestDay ?? 0));

  const monitor: Monitor = {
    gate,
    member: defaultMember,

    get day() {
      return clock.latestDate;
    },

    get openOrderCount() {
      return orders.size;
    },

    check: (order, checkOptions) => flow.check(order, languageOf(checkOptions, catalog)),

    submit(order, submitOptions) {
      const override = submitOptions?.override === true;
      const result = flow.submit(order, languageOf(submitOptions, catalog), override);
      return result.verdict === "reject" && !override ? result : changed(result);
    },

    apply: (event, checkOptions) => changed(reported.apply(event, languageOf(checkOptions, catalog))),

    validate: (event) => reported.validate(event),

    halt(input) {
      const scope = readScope(catalog, input);
      controls.halts.add(scope);
      const isInScope = (saved: SavedOrder): boolean => {
        const order = findTracked(orders, saved);
        return order !== undefined && covers(scope, order.parties);
      };
      return changed(withParties(ledger.save().orders.filter(isInScope)));
    },

    resume: (scope) => controls.resume(readScope(catalog, scope)) && changed(true),

    halts: () => controls.halts.list(),

    otr(memberName, instrument, dayOptions) {
      const [member, symbol] = pairOf(memberName, instrument);
      const day = dayIn(dayOptions);
      return flow.asOf(day, () => otrStatus(ledger.row(member, symbol, day), orders.in(member, symbol)?.cancelCost));
    },

    risk(memberName, instrument, dayOptions) {
      const [member, symbol] = pairOf(memberName, instrument);
      const day = dayIn(dayOptions);
      const exposure = ledger.exposure(member, symbol, day);
      const status = (side: Side) =>
        riskStatus(side, exposure, limits.of(member, symbol, day), catalog.rules(symbol, day));
      return { buy: status("buy"), sell: status("sell") };
    },

    instruments(memberName, dayOptions) {
      const [member, day] = [readName("member", memberName), dayIn(dayOptions)];
      const everyDay = ledger.totals().rows.filter(({ row }) => row.member === member);
      const rows = everyDay.filter(({ row }) => row.day === isoDate(day));
      const candidates = new Set([...catalog.names.symbols.values(), ...everyDay.map(({ row }) => row.instrument)]);
      const others = [...candidates].filter(
        (symbol) => orders.in(member, symbol)?.byId.size || limits.of(member, symbol, day),
      );
      return [...new Set([...rows.map(({ row }) => row.instrument), ...others])].sort(compareText);
    },

    headroom({ member: given, instrument, time }) {
      const member = readName("member", given ?? "") || defaultMember;
      return { otr: monitor.otr(member, instrument, { time }), risk: monitor.risk(member, instrument, { time }) };
    },

    openOrders(dayOptions) {
      const date = isoDate(dayIn(dayOptions));
      const isOpen = ({ marks, lastDay }: SavedOrder): boolean => !marks.includes("ghost") && (lastDay ?? date) >= date;
      return withParties(ledger.save().orders.filter(isOpen));
    },

    setRiskLimit(change) {
      const limit = limits.change(change, defaultMember, dayIn(undefined));
      ledger.changeRiskLimit?.(limit.member, limit.instrument, limit);
      listeners.notify();
    },

    setTime(time) {
      const { day, second } = readTime(time);
      flow.rollTo(day);
      if (catalog.controls.all.length > 0) clock.see({ second: day * SECONDS_PER_DAY + second, nano: 0 });
      listeners.notify();
    },

    marketReset(restated) {
      const events = Array.from(restated, (order) => ({ ...asRecord(order), event: "restate" }));
      for (const event of events) {
        if (isBlank(asRecord(event).orderId)) throw missingField("orderId");
        flow.read(event, "event");
      }
      ledger.clearOrders();
      orders.endBefore(Number.POSITIVE_INFINITY);
      flow.answers.forget([]);
      for (const event of events) flow.apply(event, catalog.language);
      listeners.notify();
    },

    subscribe(listener) {
      const subscriptions = [listeners.add(listener), gate.subscribe(listener)];
      return () => {
        for (const unsubscribe of subscriptions) unsubscribe();
      };
    },

    result() {
      const names = reported.venues.unknown.map(quote).join(", ");
      const notices = names ? [notice(UNKNOWN_VENUES, { names })] : [];
      return wholeResult(streamedResultFrom(ledger.totals(), catalog, 0, () => notices));
    },

    save() {
      const { books, tallies, orders: saved, findings, trades } = ledger.save();
      const sent = saveSent(orders, flow.answers);
      return {
        format: MONITOR_FORMAT,
        // The state keeps busts apart from the trades, and so suits either reading of them.
        options: { executions: catalog.otrOptions.executions, modifyVolume: catalog.otrOptions.modifyVolume },
        day: clock.latestDate,
        riskLimits: sorted(limits.save()),
        findings,
        books: sorted(books),
        tallies: sorted(tallies),
        orders: withParties(saved),
        ...(trades?.length ? { trades } : {}),
        ...(defaultMember && { member: defaultMember }),
        ...(clock.latestTime && { time: instantText(clock.latestTime) }),
        ...(sent.length > 0 && { sent: sorted(sent) }),
        ...controls.save(),
        ...reported.save(clock.latestDay),
      };
    },
  };
  return monitor;
}
