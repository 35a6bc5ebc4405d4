import type { Engine } from "../engine/contract.js";
import type { CheckResult, FailedCheck } from "../findings/finding.js";
import { languageOf } from "../findings/verdict.js";
import { OrderError, quote } from "../model/errors.js";
import type { Language } from "../model/vocabulary.js";
import type { LiveMarket } from "../rules/catalog/live-market.js";
import { marketDataCalls } from "./market-data.js";
import { createTools } from "./tools/tools.js";
import type { CheckGate } from "./types.js";

export type CheckEngine = Pick<Engine, "check" | "math">;

export function checkGateOn(engine: CheckEngine, market: LiveMarket): CheckGate {
  const { catalog } = market;

  function checkAlone(order: unknown, language: Language): CheckResult | FailedCheck {
    try {
      return engine.check(order, language);
    } catch (error) {
      if (!(error instanceof OrderError)) throw error;
      return {
        verdict: "reject",
        findings: [],
        error: { name: error.name, field: error.field, message: error.message },
      };
    }
  }

  return {
    ...createTools(catalog, engine.math),
    ...marketDataCalls(market),
    check: (order, options) => engine.check(order, languageOf(options, catalog)),
    checkMany(orders, options) {
      if (typeof orders !== "object" || typeof orders?.[Symbol.iterator] !== "function") {
        throw new OrderError("orders", `expected an array of orders, not ${quote(orders)}`);
      }
      const language = languageOf(options, catalog);
      return Array.from(orders, (order) => checkAlone(order, language));
    },
  };
}
