import type { Engine } from "../engine/contract.js";
import type { CheckResult, FailedCheck } from "../findings/finding.js";
import { languageOf } from "../findings/verdict.js";
import { OrderError, quote } from "../model/errors.js";
import type { Language } from "../model/vocabulary.js";
import type { LiveMarket } from "../rules/catalog/live-market.js";
import { marketDataCalls } from "./market-data.js";
import { createMonitor } from "./monitor/monitor.js";
import type { Logs } from "./passes.js";
import { watchingStreams } from "./score/streams.js";
import { createTools } from "./tools/tools.js";
import type { EventSource, Gate, HistoryOptions, NamedSource } from "./types.js";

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

  /** For the calls that read their logs more than once. */
  function overLogs<Result>(
    source: EventSource | NamedSource[],
    options: HistoryOptions | undefined,
    job: (daily: typeof import("./daily.js"), logs: Logs) => Promise<Result>,
  ): Promise<Result> {
    return watchingStreams(source, options?.signal, async (signal) => {
      const current = market.snapshot();
      const daily = await import("./daily.js");
      return job(daily, await daily.logsOf(engine, current, source, { ...options, signal }));
    });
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
    score(source, options) {
      const history = options?.history;
      if (history !== undefined)
        return overLogs(source, options, (daily, logs) => daily.scoreIntoHistory(logs, history, { ...options }));
      return watchingStreams(source, options?.signal, async (signal) => {
        const current = market.snapshot();
        const { score } = await import("./score/score.js");
        return score(engine, current, source, { ...options, signal });
      });
    },
    explain: (source, options) => overLogs(source, options, (daily, logs) => daily.explain(logs, { ...options })),
    reconcile: (source, statement, options) =>
      overLogs(source, options, (daily, logs) => daily.reconcile(logs, statement, { ...options })),
  };
  return gate;
}
