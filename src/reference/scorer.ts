import type { EventLogPlan, OpenedInput } from "../formats/types.js";
import type { Totals } from "../gate/engine.js";
import { missingField } from "../model/read-order.js";
import type { Run } from "../score/run.js";
import { scoreRowByRow } from "../score/score.js";
import type { Scorer } from "../score/scorer.js";
import { readEvent } from "./event.js";
import { Ledger } from "./ledger.js";

export class ReferenceScorer implements Scorer {
  readonly #ledger: Ledger;

  constructor(private readonly run: Run) {
    this.#ledger = new Ledger(run.catalog, run.catalog.riskLimit);
  }

  event(input: unknown, line: number): void {
    const { run } = this;
    const event = readEvent(input, "event", run.catalog);
    const member = event.member || run.member;
    if (!event.time) throw missingField("time");
    if (member === undefined) throw missingField("member");
    this.#ledger.place = { file: run.file, line };
    run.found(this.#ledger.apply({ ...event, member }, event.time.day), line, event.orderId);
  }

  table(input: OpenedInput, plan: EventLogPlan): Promise<void> {
    return scoreRowByRow(input, plan, this, this.run);
  }

  async fix(): Promise<void> {
    throw new Error("FIX logs are not read yet");
  }

  totals(): Totals {
    return this.#ledger.totals();
  }
}
