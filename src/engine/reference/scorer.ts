import { type ColumnSet, eventAt } from "../../io/columns/types.js";
import type { EventLogPlan, OpenedInput } from "../../io/types.js";
import { bitsOf, type Code } from "../../model/codes.js";
import { SECONDS_PER_DAY } from "../../model/days.js";
import { missingField } from "../../model/read-order.js";
import type { Totals } from "../../otr/totals.js";
import { scoreRowByRow } from "../row-by-row.js";
import type { Run } from "../run.js";
import type { Scorer } from "../scorer.js";
import { readEvent } from "./event.js";
import { FixReader } from "./fix/reader.js";
import { Ledger } from "./ledger.js";
import { observe } from "./observed-ledger.js";

export class ReferenceScorer implements Scorer {
  readonly #ledger: Ledger;
  #fix: FixReader | undefined;

  constructor(private readonly run: Run) {
    this.#ledger = new Ledger(run.catalog, run.catalog.riskLimit);
    if (run.options.observer) observe(this.#ledger, run, (member, day) => this.#fix?.isReported(member, day) ?? false);
  }

  event(input: unknown, line: number): Code[] {
    const { run } = this;
    const event = readEvent(input, "event", run.catalog);
    const member = event.member || run.member;
    if (!event.time) throw missingField("time");
    if (member === undefined) throw missingField("member");
    if (!run.admits(event.time.day * SECONDS_PER_DAY + event.time.second)) return [];
    this.#ledger.place = { file: run.file, line };
    const evaluation = this.#ledger.apply({ ...event, member }, event.time.day);
    run.found(evaluation, line, event.orderId);
    run.input.count("used");
    run.input.coverDay(event.time.day);
    return evaluation.codes;
  }

  table(input: OpenedInput, plan: EventLogPlan): Promise<void> {
    return scoreRowByRow(input, plan, this, this.run);
  }

  fix(input: OpenedInput): Promise<void> {
    this.#fix ??= new FixReader(this.#ledger, this.run);
    return this.#fix.read(input);
  }

  async columns(set: ColumnSet, findings: BigUint64Array, firstLine: number): Promise<void> {
    for (let row = 0; row < set.rows; row++) {
      try {
        findings[row] = bitsOf(this.event(eventAt(set, row), firstLine + row));
      } catch (error) {
        this.run.badRow(error, firstLine + row);
      }
    }
  }

  /** This engine counts each record as it goes. */
  endInput(): void {}

  totals(): Totals {
    return (this.#fix ?? this.#ledger).totals();
  }
}
