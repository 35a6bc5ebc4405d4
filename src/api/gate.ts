import type { Engine } from "../engine/contract.js";
import type { CheckResult, FailedCheck } from "../findings/finding.js";
import { languageOf } from "../findings/verdict.js";
import { OrderError, quote } from "../model/errors.js";
import type { Language } from "../model/vocabulary.js";
import type { Catalog } from "../rules/catalog/types.js";
import { createMonitor } from "./monitor/monitor.js";
import { watchingStreams } from "./score/streams.js";
import { createTools } from "./tools/tools.js";
import type { Gate } from "./types.js";

export function gateOn(engine: Engine, catalog: Catalog): Gate {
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
    check: (order, options) => engine.check(order, languageOf(options, catalog)),
    checkMany(orders, options) {
      if (typeof orders !== "object" || typeof orders?.[Symbol.iterator] !== "function") {
        throw new OrderError("orders", `expected an array of orders, not ${quote(orders)}`);
      }
      const language = languageOf(options, catalog);
      return Array.from(orders, (order) => checkAlone(order, language));
    },
    monitor: (options) => createMonitor(engine, catalog, options),
    async scoreColumns(columns, options) {
      const { scoreColumns } = await import("./score/score-columns.js");
      return scoreColumns(engine, catalog, columns, options);
    },
    score: (source, options) =>
      watchingStreams(source, options?.signal, async (signal) => {
        const { score } = await import("./score/score.js");
        return score(engine, catalog, source, { ...options, signal });
      }),
  };
}
