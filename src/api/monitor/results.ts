import type { LiveEvent, Outcome } from "../../engine/live-event.js";
import type { ControlBreaches } from "../../findings/context.js";
import type { CheckResult } from "../../findings/finding.js";
import { ResultCache } from "../../findings/result-cache.js";
import { resultOf } from "../../findings/verdict.js";
import { CODES } from "../../model/codes.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Language } from "../../model/vocabulary.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { codesOfBreaches } from "./controls/controls.js";
import type { OpenOrders } from "./open-orders.js";
import { plainOrdersIn } from "./status.js";

export const accepted = (): CheckResult => ({ verdict: "accept", findings: [] });

/** Nothing refuses a cancel, whatever the severities of its findings are. */
export function neverRejecting(result: CheckResult): CheckResult {
  if (result.verdict !== "reject") return result;
  for (const finding of result.findings) if (finding.severity === "reject") finding.severity = "warn";
  return { verdict: "warn", findings: result.findings };
}

/** Joins what an engine and the controls have found, and puts it into words. */
export class Results {
  readonly #caches = new WeakMap<InstrumentRules, ResultCache>();

  constructor(
    private readonly catalog: Catalog,
    private readonly orders: OpenOrders,
  ) {}

  of(event: LiveEvent, outcome: Outcome, breaches: ControlBreaches | undefined, language: Language): CheckResult {
    const { codes, rules, otr } = outcome;
    if (otr || breaches) return this.#withLiveFindings(event, outcome, breaches, language);
    if (codes.length === 0) return accepted();
    const cache = rules && this.#cacheOf(rules);
    const cached = cache?.get(outcome.wordingKey, language);
    if (cached) return cached;
    const result = resultOf({ codes, context: outcome.context() }, this.catalog, language);
    return cache?.keep(outcome.wordingKey, language, result) ?? result;
  }

  #withLiveFindings(
    event: LiveEvent,
    outcome: Outcome,
    breaches: ControlBreaches | undefined,
    language: Language,
  ): CheckResult {
    const { codes: found, rules, otr } = outcome;
    const context = outcome.context();
    const codes = [...found];
    if (otr) {
      const cancels = this.orders.in(event.member, event.symbol)?.cancelCost.count ?? 0;
      context.otr = { ...otr, ordersLeft: plainOrdersIn(event.countRoom() - cancels, rules) };
      codes.push(otr.code);
    }
    if (breaches) {
      // Where the order itself has no value in HUF, the engine's finding says why.
      const isUnvalued = found.includes("VALUE_UNKNOWN") || found.includes("FX_RATE_MISSING");
      const isExplained = breaches.openValue === "unknown" && isUnvalued;
      context.breaches = isExplained ? { ...breaches, openValue: undefined } : breaches;
      codes.push(...codesOfBreaches(context.breaches));
    }
    codes.sort((first, second) => CODES.indexOf(first) - CODES.indexOf(second));
    return resultOf({ codes, context }, this.catalog, language);
  }

  #cacheOf(rules: InstrumentRules): ResultCache {
    return this.#caches.get(rules) ?? (this.#caches.set(rules, new ResultCache()).get(rules) as ResultCache);
  }
}
