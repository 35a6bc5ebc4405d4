import type { ColumnSet } from "../columns/types.js";
import type { EventLogPlan, OpenedInput } from "../formats/types.js";
import type { Totals } from "../gate/engine.js";
import type { Run } from "../score/run.js";
import type { Scorer } from "../score/scorer.js";
import { halvesOf } from "./bits.js";
import type { ColumnReader } from "./column-reader.js";
import type { KernelHost } from "./exports.js";
import { readOrderId } from "./facts.js";
import type { FixReader } from "./fix-reader.js";
import { InputBuffer } from "./input-buffer.js";
import { Kernel, type Seed } from "./instance.js";
import { Ledger } from "./ledger.js";
import { EVENT } from "./records.js";
import type { TallyKey } from "./sums.js";
import { TableReader } from "./table-reader.js";

/** One run of `score` on an instance of its own. */
export class KernelScorer implements Scorer {
  readonly kernel: Kernel;
  readonly ledger: Ledger;
  readonly #buffer: InputBuffer;
  readonly #refuse: KernelHost["refuse"];
  #fix: FixReader | undefined;
  #columns: ColumnReader | undefined;

  constructor(
    module: WebAssembly.Module,
    readonly run: Run,
    seed?: Seed,
  ) {
    const { catalog, options } = run;
    this.kernel = new Kernel(module, true, seed);
    this.#buffer = new InputBuffer(this.kernel);
    this.ledger = new Ledger(this.kernel, catalog, {
      riskLimitOf: catalog.riskLimit,
      followsAllRisk: false,
      maxBytes: options.maxKernelBytes,
    });
    this.#refuse = this.kernel.host.refuse as KernelHost["refuse"];
    this.kernel.host.report = (event, tally, low, high) => this.#report(event, tally, low, high);
    this.kernel.calls.wantFindings(...halvesOf(run.wanted));
  }

  #report(event: number, tally: number, low: number, high: number): void {
    const { kernel, ledger, run } = this;
    const wanted = run.wanted.size;
    run.found(
      ledger.judged(event, ledger.byAddress.get(tally) as TallyKey, low, high),
      kernel.u32(event + EVENT.line),
      readOrderId(kernel, event),
    );
    if (run.wanted.size !== wanted) kernel.calls.wantFindings(...halvesOf(run.wanted));
  }

  event(input: unknown, line: number): void {
    const { calls, singleEvent } = this.kernel;
    this.ledger.intake.file = this.run.file;
    calls.beginEvent(singleEvent);
    this.ledger.intake.write(input, singleEvent, line, this.run.member);
    calls.applyOne(singleEvent);
  }

  readerFor(plan: EventLogPlan): TableReader {
    this.ledger.intake.file = plan.file;
    return new TableReader(
      this.ledger.intake,
      this.#buffer,
      plan,
      (error, line) => this.run.badRow(error, line, plan),
      this.#refuse,
    );
  }

  async table(input: OpenedInput, plan: EventLogPlan): Promise<void> {
    const reader = this.readerFor(plan);
    const remains = await this.#buffer.stream(input.chunks, plan.dataOffset, async (from, to) => {
      for (let next = reader.readBatch(from, to, to); next !== from; next = reader.readBatch(from, to, to)) {
        this.kernel.calls.applyBatch(0);
        await this.run.flush();
        from = next;
      }
      return from;
    });
    reader.refuseRemains(remains);
  }

  async fix(input: OpenedInput): Promise<void> {
    const { FixReader } = await import("./fix-reader.js");
    this.#fix ??= new FixReader(this.ledger, this.run, this.#refuse);
    await this.#fix.read(input, this.#buffer);
  }

  async columns(set: ColumnSet, findings: BigUint64Array, firstLine: number): Promise<void> {
    const { ColumnReader } = await import("./column-reader.js");
    this.ledger.intake.file = this.run.file;
    this.#columns ??= new ColumnReader(this, this.#buffer);
    this.#columns.read(set, findings, firstLine);
  }

  totals(): Totals {
    return (this.#fix ?? this.ledger).totals();
  }
}
