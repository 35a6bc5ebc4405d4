import { Counter, Gauge, Histogram, Registry } from "prom-client";
import type { Monitor } from "../../../src/api/index.js";
import type { LiveGate } from "../../worker/live/live-gate.js";

const WRITE_SECONDS = [0.0005, 0.001, 0.002, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1];

/** What `GET /metrics` gives to Prometheus. `live` is asked at each scrape. */
export function createMetrics(live: () => LiveGate | undefined) {
  const registry = new Registry();
  const named = (name: string, help: string) => ({ name: `tickgate_${name}`, help, registers: [registry] });
  const counter = <Label extends string>(name: string, help: string, ...labelNames: Label[]) =>
    new Counter({ ...named(`${name}_total`, help), labelNames });

  function memberGauge(name: string, help: string, read: (monitor: Monitor) => number): void {
    const gauge = new Gauge({
      ...named(name, help),
      labelNames: ["member"],
      collect(): void {
        gauge.reset();
        for (const { monitor } of live()?.state.members ?? []) gauge.set({ member: monitor.member }, read(monitor));
      },
    });
  }

  memberGauge("open_orders", "Open orders.", (monitor) => monitor.openOrderCount);
  memberGauge("halts", "Scopes that are halted.", (monitor) => monitor.halts().length);
  const failing = new Gauge({
    ...named("store_failing", "1 while requests are refused because the store cannot be written."),
    collect: (): void => failing.set(live()?.isWritable === false ? 1 : 0),
  });

  return {
    registry,
    decisions: counter("decisions", "Orders that were checked or submitted.", "action", "verdict"),
    findings: counter("findings", "Findings that rejected or warned of an order.", "code"),
    stored: counter("stored_requests", "Requests that were stored and answered.", "action"),
    refusals: counter("refusals", "Requests that were answered with an error.", "status"),
    reloads: counter("reloads", "Times that the configuration was read again.", "outcome"),
    droppedLines: counter("dropped_log_lines", "Lines of the decision log that could not be written."),
    writeSeconds: new Histogram({
      ...named("journal_write_seconds", "How long each write of the journal took."),
      buckets: WRITE_SECONDS,
    }),
  };
}

export type Metrics = ReturnType<typeof createMetrics>;
