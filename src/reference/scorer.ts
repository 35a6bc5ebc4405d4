import type { EventLogPlan, OpenedInput } from "../formats/types.js";
import type { Totals } from "../gate/engine.js";
import { missingField } from "../model/read-order.js";
import type { Run } from "../score/run.js";
import { scoreRowByRow } from "../score/score.js";
import type { Scorer } from "../score/scorer.js";
import { readEvent } from "./event.js";
import { FixReader } from "./fix/reader.js";
import { Ledger } from "./ledger.js";

export class ReferenceScorer implements Scorer {
  readonly #ledger: Ledger;
  #fix: FixReader | undefined;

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

  fix(input: OpenedInput): Promise<void> {
    this.#fix ??= new FixReader(this.#ledger, this.run);
    return this.#fix.read(input);
  }

  totals(): Totals {
    return (this.#fix ?? this.#ledger).totals();
  }
}
