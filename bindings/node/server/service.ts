import type { Gate } from "../../../src/api/index.js";
import type { ParsedConfig } from "../../../src/rules/index.js";
import type { Backend } from "../../worker/backend.js";
import { LiveGate } from "../../worker/live/live-gate.js";
import type { StateLimits } from "../../worker/live/state.js";
import { MIB } from "../../worker/settings.js";
import type { ServeFlags } from "../cli/commands/serve.js";
import { loadConfig } from "../cli/config.js";
import { notice } from "../cli/exit.js";
import { createGate } from "../index.js";
import { DecisionLog } from "./decision-log.js";
import { Decisions } from "./decisions.js";
import { FileStore } from "./file-store.js";
import { createMetrics, type Metrics } from "./metrics.js";
import { Scoring } from "./scoring.js";

const STATE_LIMITS: StateLimits = { members: 500, openOrders: 500_000, answerChars: 16 * MIB };

/** What `tickgate serve` runs its app on: the configuration in force, the store, the log and the metrics. */
export interface Service {
  backend: Backend;
  metrics: Metrics;
  config(): ParsedConfig;
  /** Reads the configuration's files again. If they are faulty, it says so and the old one stays. */
  reload(): Promise<void>;
  /** Gives whether all of the log was written. */
  close(): Promise<boolean>;
}

async function load(flags: ServeFlags): Promise<{ config: ParsedConfig; json: string; gate: Gate }> {
  const config = await loadConfig(flags);
  return { config, json: JSON.stringify(config), gate: await createGate(config) };
}

export async function startService(flags: ServeFlags): Promise<Service> {
  let loaded = await load(flags);
  let live: LiveGate | undefined;
  const metrics = createMetrics(() => live);
  const log =
    flags.log === false ? undefined : await DecisionLog.open(flags.log, (lines) => metrics.droppedLines.inc(lines));
  const decisions = new Decisions(log, metrics);
  const gatesOf = (config: ParsedConfig) => () => createGate(config);
  const store = flags.state === undefined ? undefined : await FileStore.open(flags.state, metrics.writeSeconds);
  try {
    const options = {
      limits: STATE_LIMITS,
      createGate: gatesOf(loaded.config),
      onNotice: notice,
      onStored: decisions.stored,
    };
    live = store && (await LiveGate.open({ ...options, store }));
  } catch (error) {
    await store?.close();
    throw error;
  }

  const scoring = new Scoring();
  const gate = (): Gate => live?.state.gate ?? loaded.gate;
  let reloads = Promise.resolve();

  async function reload(): Promise<void> {
    try {
      const next = await load(flags);
      await live?.reconfigure(gatesOf(next.config), "SIGHUP");
      loaded = next;
      metrics.reloads.inc({ outcome: "done" });
      notice("the configuration has been reloaded.");
    } catch (error) {
      metrics.reloads.inc({ outcome: "failed" });
      for (const line of `the old configuration stays in force: ${(error as Error).message}`.split("\n")) notice(line);
    }
  }

  return {
    backend: {
      gate,
      live,
      onChecked: decisions.checked,
      score: (chunks, options) =>
        scoring.score(chunks, { config: loaded.json, marketData: gate().marketData(), options }),
    },
    metrics,
    config: () => loaded.config,
    reload() {
      reloads = reloads.then(reload);
      return reloads;
    },
    async close() {
      await reloads;
      await live?.close();
      await store?.close();
      return (await log?.close()) ?? true;
    },
  };
}
