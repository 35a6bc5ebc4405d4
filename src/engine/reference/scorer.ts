import type { ColumnSet } from "../../io/columns/types.js";
import type { EventLogPlan, OpenedInput } from "../../io/types.js";
import { bitsOf, type Code } from "../../model/codes.js";
import { SECONDS_PER_DAY } from "../../model/days.js";
import { refuseUnkeptParty } from "../../model/mass-cancel.js";
import type { OrderEvent } from "../../model/order.js";
import { missingField } from "../../model/read-order.js";
import { readReport } from "../../model/read-report.js";
import type { ReportTexts } from "../../model/report-fields.js";
import { nanosecondsOf } from "../../model/time.js";
import type { Totals } from "../../otr/totals.js";
import { noCoverage } from "../input-account.js";
import { scoreRowByRow } from "../row-by-row.js";
import type { Run } from "../run.js";
import type { Scorer } from "../scorer.js";
import { readEvent } from "./event.js";
import { FixReader } from "./fix/reader.js";
import { Ledger } from "./ledger.js";
import { observe } from "./observed-ledger.js";
import { RepeatedRows } from "./repeated-rows.js";
import { applyRow } from "./reports.js";
import { rowOf } from "./row.js";

export class ReferenceScorer implements Scorer {
  readonly #ledger: Ledger;
  readonly #repeats = new RepeatedRows();
  #fix: FixReader | undefined;

  constructor(private readonly run: Run) {
    this.#ledger = new Ledger(run.catalog, run.catalog.riskLimit);
    if (run.options.observer) observe(this.#ledger, run, (member, day) => this.#fix?.isReported(member, day) ?? false);
  }

  event(input: unknown, line: number, report: ReportTexts = {}): Code[] {
    const { run } = this;
    const event = readEvent(input, "event", run.catalog);
    const member = event.member || run.member;
    if (!event.time) throw missingField("time");
    if (member === undefined) throw missingField("member");
    refuseUnkeptParty(input, run.catalog.keepsParties);
    const time = event.time.day * SECONDS_PER_DAY + event.time.second;
    run.input.coverTime(time);
    if (!run.admits(time)) return [];
    const row = rowOf({ ...event, member }, report, event.time.day, run.catalog, run.venues);
    if (this.#repeats.isRepeat(row, nanosecondsOf((input as OrderEvent).time), run.input)) {
      run.input.count("repeat");
      return [];
    }
    run.venues.noteUsed(row.statedVenue);
    if (row.kind === "fill") run.venues.noteUsed(row.ownVenue);
    this.#ledger.place = { file: run.file, line };
    const { outcome, orderId, evaluations } = applyRow(row, this.#ledger);
    run.input.count(outcome);
    for (const evaluation of evaluations) run.found(evaluation, line, orderId);
    return evaluations.flatMap(({ codes }) => codes);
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
        const { event, report } = set.rowAt(row);
        if (report?.kind === "skip") this.run.input.count("mapped_to_null");
        else findings[row] = bitsOf(this.event(event, firstLine + row, report && readReport(report)));
      } catch (error) {
        this.run.badRow(error, firstLine + row);
      }
    }
  }

  endInput(): void {
    this.run.input.addCoverage(this.#ledger.coverage);
    this.#ledger.coverage = noCoverage();
  }

  totals(): Totals {
    return (this.#fix ?? this.#ledger).totals();
  }
}
