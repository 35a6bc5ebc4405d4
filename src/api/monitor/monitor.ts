import type { Engine, EventDefaults, LiveEvaluation } from "../../engine/contract.js";
import { MONITOR_FORMAT, type MonitorState, parseState } from "../../engine/monitor-state.js";
import { languageOf, resultOf } from "../../findings/verdict.js";
import { CODES } from "../../model/codes.js";
import { type Day, dayOf, isoDate } from "../../model/days.js";
import { compareDecimals, decimalPlaces, plainDecimal } from "../../model/decimal-text.js";
import { ConfigError, OrderError, quote } from "../../model/errors.js";
import type { RiskLimit } from "../../model/instrument-rules.js";
import { MAX_QTY, PRICE_DECIMALS } from "../../model/limits.js";
import { asRecord, isBlank, missingField, readText, unknownField } from "../../model/read-order.js";
import { budapestTime } from "../../model/time.js";
import { SIDES, type Side } from "../../model/vocabulary.js";
import { compareText } from "../../otr/ratios.js";
import { resultFrom } from "../../otr/result.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { Monitor, MonitorOptions } from "../types.js";
import { otrProjection, otrStatus, riskStatus } from "./status.js";

type ChangedLimit = MonitorState["riskLimits"][number];
type Sortable = { member: string; instrument: string; day?: string; orderId?: string };

const nameOf = (field: "member" | "instrument", value: unknown): string => readText(field, value).normalize();
const keyOf = (member: string, symbol: string): string => JSON.stringify([member, symbol]);

function sorted<T extends Sortable>(items: T[]): T[] {
  const tail = (item: T): string => item.orderId ?? item.day ?? "";
  return items.sort(
    (a, b) =>
      compareText(a.member, b.member) || compareText(a.instrument, b.instrument) || compareText(tail(a), tail(b)),
  );
}

function readLimit(side: Side, value: unknown): string | null {
  const limit = value === null ? null : plainDecimal(value);
  if (limit === null) return null;
  const fits =
    limit && !limit.startsWith("-") && decimalPlaces(limit) <= PRICE_DECIMALS && compareDecimals(limit, MAX_QTY) <= 0;
  if (fits) return limit;
  throw new OrderError(side, `${quote(value)} is not a limit; give an amount of 0 or more, or null for none`);
}

function stateFor(catalog: Catalog, input: unknown): MonitorState {
  const state = parseState(input);
  const differing = (["executions", "modifyVolume"] as const).filter(
    (key) => state.options[key] !== catalog.otrOptions[key],
  );
  if (differing.length === 0) return state;
  const issueOf = (key: (typeof differing)[number]) => ({
    path: `options.${key}`,
    message: `its sums were made with ${quote(state.options[key])}; restore it on a gate with the same "otr" options`,
  });
  throw new ConfigError(differing.map(issueOf), "monitor state");
}

export function createMonitor(engine: Engine, catalog: Catalog, options: MonitorOptions = {}): Monitor {
  const state = options.state === undefined ? undefined : stateFor(catalog, options.state);
  const changedLimits = new Map<string, ChangedLimit>(
    state?.riskLimits.map((limit) => [keyOf(limit.member, limit.instrument), limit]),
  );
  const limitOf = (member: string, symbol: string): RiskLimit | undefined =>
    changedLimits.get(keyOf(member, symbol)) ?? catalog.riskLimit(member, symbol);
  const ledger = engine.ledger(limitOf);
  const defaultMember = nameOf("member", options.member ?? "");
  let latestDay = state?.day ? dayOf(state.day) : undefined;
  if (state) ledger.restore(state);

  const today = (): Day => latestDay ?? budapestTime(Math.floor(Date.now() / 1000)).day;
  const symbolOf = (instrument: unknown): string => {
    const name = nameOf("instrument", instrument);
    return catalog.symbolOf(name) ?? name;
  };

  /** With no member, no risk limit could be found, and the order would pass it in silence. */
  function defaultsFor(order: unknown): EventDefaults {
    const { member, instrument } = asRecord(order);
    if (defaultMember === "" && !isBlank(instrument) && (isBlank(member) || readText("member", member) === "")) {
      const symbol = symbolOf(instrument);
      const limited =
        catalog.hasRiskLimit(symbol) || [...changedLimits.values()].some((limit) => limit.instrument === symbol);
      if (limited) throw missingField("member");
    }
    return { member: defaultMember, day: today() };
  }

  function apply(event: unknown): LiveEvaluation {
    const evaluation = ledger.apply(event, defaultsFor(event));
    latestDay = Math.max(latestDay ?? 0, evaluation.day);
    return evaluation;
  }

  return {
    check(order, checkOptions) {
      const preview = ledger.preview(order, defaultsFor(order));
      const context = { ...preview.context, otr: otrProjection(preview) };
      const codes = CODES.filter((code) => preview.codes.includes(code));
      return resultOf({ codes, context }, catalog, languageOf(checkOptions, catalog));
    },

    apply(event, checkOptions) {
      const language = languageOf(checkOptions, catalog);
      return resultOf(apply(event), catalog, language);
    },

    otr: (member, instrument) => otrStatus(ledger.row(nameOf("member", member), symbolOf(instrument), today())),

    risk(memberName, instrument) {
      const [member, symbol, day] = [nameOf("member", memberName), symbolOf(instrument), today()];
      const exposure = ledger.exposure(member, symbol, day);
      const status = (side: Side) => riskStatus(side, exposure, limitOf(member, symbol), catalog.rules(symbol, day));
      return { buy: status("buy"), sell: status("sell") };
    },

    openOrders() {
      const date = isoDate(today());
      return sorted(ledger.save().orders).filter(
        ({ marks, lastDay }) => !marks.includes("ghost") && (lastDay ?? date) >= date,
      );
    },

    setRiskLimit(change) {
      const { member: memberName, instrument, ...sides } = asRecord(change);
      const [member, symbol] = [nameOf("member", memberName), symbolOf(instrument)];
      const stray = Object.keys(sides).find((key) => !SIDES.includes(key as Side));
      if (stray !== undefined) throw unknownField(stray);
      if (!catalog.symbolOf(symbol)) throw new OrderError("instrument", `${quote(symbol)} is not a known instrument`);
      const limitFor = (side: Side) =>
        sides[side] === undefined ? (limitOf(member, symbol)?.[side] ?? null) : readLimit(side, sides[side]);
      const limit = { member, instrument: symbol, buy: limitFor("buy"), sell: limitFor("sell") };
      changedLimits.set(keyOf(member, symbol), limit);
      ledger.changeRiskLimit?.(member, symbol, limit);
    },

    marketReset(restated) {
      const events = Array.from(restated, (order) => ({ ...asRecord(order), event: "restate" }));
      for (const event of events) {
        if (isBlank(asRecord(event).orderId)) throw missingField("orderId");
        ledger.validate(event, defaultsFor(event));
      }
      ledger.clearOrders();
      for (const event of events) apply(event);
    },

    result: () => resultFrom(ledger.totals(), catalog),

    save() {
      const { findings, books, tallies, orders, trades } = ledger.save();
      return {
        format: MONITOR_FORMAT,
        // The state keeps busts apart from the trades, and so suits either reading of them.
        options: { executions: catalog.otrOptions.executions, modifyVolume: catalog.otrOptions.modifyVolume },
        day: latestDay === undefined ? null : isoDate(latestDay),
        riskLimits: sorted(Array.from(changedLimits.values(), (limit) => ({ ...limit }))),
        findings,
        books: sorted(books),
        tallies: sorted(tallies),
        orders: sorted(orders),
        ...(trades?.length ? { trades } : {}),
      };
    },
  };
}
