import type { CheckResult, FailedCheck } from "../../../src/findings/index.js";
import type { JournalRecord } from "../../../src/io/index.js";
import type { OrderEvent } from "../../../src/model/index.js";
import { codesOf } from "../../worker/live/actions.js";
import type { DecisionLog } from "./decision-log.js";
import type { Metrics } from "./metrics.js";

type Stored = Omit<JournalRecord, "seq">;

const MAX_VALUE_CHARS = 200;

/** A malformed order in a batch may have anything in a field. */
function shown(value: unknown): unknown {
  if (typeof value === "string") return value.slice(0, MAX_VALUE_CHARS);
  return typeof value === "number" ? value : undefined;
}

/** Tells the log and the metrics of each decision. */
export class Decisions {
  constructor(
    private readonly log: DecisionLog | undefined,
    private readonly metrics: Metrics,
  ) {}

  readonly checked = (order: unknown, result: CheckResult | FailedCheck): void => {
    const at = new Date().toISOString();
    const error = "error" in result ? result.error.message : undefined;
    this.#decided({ at, action: "check", verdict: result.verdict, codes: codesOf(result), body: order }, error);
  };

  readonly stored = (record: Stored): void => {
    const { at, action, member, by, body, halted } = record;
    this.metrics.stored.inc({ action });
    if (action === "order") this.#decided(record, undefined);
    else if (halted) this.log?.write({ at, action: "halt", member, by: "maxExecutions", scopes: halted });
    else if (action === "halt" || action === "resume" || action === "risk-limits")
      this.log?.write({ at, action, member, by, body });
  };

  #decided(decision: Omit<Stored, "action"> & { action: string }, error: string | undefined): void {
    const { at, action, verdict, codes = [] } = decision;
    this.metrics.decisions.inc({ action, verdict });
    for (const code of codes) this.metrics.findings.inc({ code });
    const order = (decision.body ?? {}) as Partial<OrderEvent>;
    this.log?.write({
      at,
      action,
      member: decision.member ?? shown(order.member),
      event: shown(order.event),
      orderId: shown(order.orderId),
      trader: shown(order.trader),
      instrument: shown(order.instrument),
      side: shown(order.side),
      price: shown(order.price),
      qty: shown(order.qty),
      verdict,
      codes,
      error,
    });
  }
}
