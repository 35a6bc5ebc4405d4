import type { Engine } from "../engine/contract.js";
import type { CheckResult, FailedCheck } from "../findings/finding.js";
import { languageOf } from "../findings/verdict.js";
import { OrderError, quote } from "../model/errors.js";
import type { Language } from "../model/vocabulary.js";
import type { LiveMarket } from "../rules/catalog/live-market.js";
import { marketDataCalls } from "./market-data.js";
import { createMonitor } from "./monitor/monitor.js";
import { watchingStreams } from "./score/streams.js";
import { createTools } from "./tools/tools.js";
import type { Gate } from "./types.js";

export function gateOn(engine: Engine, market: LiveMarket): Gate {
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

  const gate: Gate = {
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
    monitor: (options) => createMonitor(gate, engine, catalog, options),
    async scoreColumns(columns, options) {
      const current = market.snapshot();
      const { scoreColumns } = await import("./score/score-columns.js");
      return scoreColumns(engine, current, columns, options);
    },
    score: (source, options) =>
      watchingStreams(source, options?.signal, async (signal) => {
        const current = market.snapshot();
        const { score } = await import("./score/score.js");
        return score(engine, current, source, { ...options, signal });
      }),
  };
  return gate;
}
