import type { Engine } from "../engine/contract.js";
import type { LiveMarket } from "../rules/catalog/live-market.js";
import { checkGateOn } from "./check-gate.js";
import { createMonitor } from "./monitor/monitor.js";
import type { Logs } from "./passes.js";
import { watchingStreams } from "./score/streams.js";
import type { EventSource, Gate, HistoryOptions, NamedSource } from "./types.js";

export function gateOn(engine: Engine, market: LiveMarket): Gate {
  const { catalog } = market;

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
    ...checkGateOn(engine, market),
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
