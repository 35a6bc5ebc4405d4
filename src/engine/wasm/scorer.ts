import type { ColumnSet } from "../../io/columns/types.js";
import { EventLines } from "../../io/events/event-lines.js";
import type { EventLogPlan, OpenedInput } from "../../io/types.js";
import type { OrderEvent } from "../../model/order.js";
import type { ReportTexts } from "../../model/report-fields.js";
import { nanosecondsOf } from "../../model/time.js";
import type { Totals } from "../../otr/totals.js";
import { scoreRowByRow } from "../row-by-row.js";
import type { Run } from "../run.js";
import type { Scorer } from "../scorer.js";
import type { BatchReader } from "./batch-reader.js";
import { codesOf, halvesOf } from "./bits.js";
import type { ColumnReader } from "./column-reader.js";
import type { KernelHost } from "./exports.js";
import { readOrderId } from "./facts.js";
import type { FixLedger } from "./fix-ledger.js";
import { InputBuffer } from "./input-buffer.js";
import { Kernel, type Seed } from "./instance.js";
import { JsonReader } from "./json-reader.js";
import { Ledger } from "./ledger.js";
import { MessageCache } from "./message-cache.js";
import { observe } from "./observed-ledger.js";
import { EVENT } from "./records.js";
import { writeReport } from "./report-writer.js";
import { moveRowCounts } from "./row-counts.js";
import { TableReader } from "./table-reader.js";

/** One run of `score` on an instance of its own. */
export class KernelScorer implements Scorer {
  readonly kernel: Kernel;
  readonly ledger: Ledger;
  readonly #buffer: InputBuffer;
  readonly #messages: MessageCache;
  readonly #refuse: KernelHost["refuse"];
  #fix: FixLedger | undefined;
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
      // An order that is carried to another run may meet a risk limit there.
      followsAllRisk: options.observer !== undefined,
      maxBytes: options.maxKernelBytes,
    });
    this.#messages = new MessageCache(this.ledger.encoder.writer, (code, context) => run.messageOf(code, context));
    this.#refuse = this.kernel.host.refuse as KernelHost["refuse"];
    this.kernel.host.report = (event, counters, low, high) => this.#report(event, counters, low, high);
    this.kernel.calls.wantFindings(...halvesOf(run.wanted));
    if (options.observer) observe(this.ledger, run, (member, day) => this.#fix?.isReported(member, day) ?? false);
  }

  #report(event: number, counters: number, low: number, high: number): void {
    const { kernel, ledger, run } = this;
    const wanted = run.wanted.size;
    const key = ledger.keyAt(counters);
    const [line, orderId] = [kernel.u32(event + EVENT.line), readOrderId(kernel, event)];
    const contextOf = () => ledger.evaluation(event, key, low, high).context;
    for (const code of codesOf(low, high))
      if (run.wanted.has(code)) run.add(code, this.#messages.messageOf(code, event, key, contextOf), line, orderId);
    if (run.wanted.size !== wanted) kernel.calls.wantFindings(...halvesOf(run.wanted));
  }

  beginInput(): void {
    const { comparesRows, rememberFrom, nextInputDay } = this.run.input.placement;
    const keptDay = nextInputDay === Infinity ? 0 : Math.max(nextInputDay, 1);
    this.kernel.calls.planOverlap(comparesRows, Math.min(rememberFrom, 2 ** 32 - 1), keptDay);
  }

  event(input: unknown, line: number, report: ReportTexts = {}): void {
    const { calls, singleEvent } = this.kernel;
    this.ledger.encoder.file = this.run.file;
    calls.beginEvent(singleEvent);
    this.ledger.encoder.write(input, singleEvent, line, this.run.member);
    const isCompared = this.run.input.placement.comparesRows || report.execId !== undefined;
    const nanoseconds = isCompared ? nanosecondsOf((input as OrderEvent).time) : 0;
    if (report.clOrdId !== undefined) calls.allowAliases();
    writeReport(this.kernel, singleEvent, calls.singleReport(), report, this.run.venues, nanoseconds);
    calls.applySingleRow(singleEvent);
  }

  tableReader(plan: EventLogPlan): BatchReader {
    this.ledger.encoder.file = plan.file;
    return new TableReader(
      this.ledger.encoder,
      this.#buffer,
      plan,
      (error, line) => this.run.badRow(error, line, plan),
      this.#refuse,
      plan.hasReportColumns || this.run.input.placement.comparesRows ? this.run.venues : undefined,
    );
  }

  jsonReader(lines: EventLines): BatchReader {
    const { run } = this;
    this.ledger.encoder.file = lines.plan.file;
    const badRow = (error: unknown, line: number): void => run.badRow(error, line);
    const reader = new JsonReader(this.ledger.encoder, this.#buffer, lines, badRow, this.#refuse, () => run.venues);
    if (run.input.placement.comparesRows) reader.readReports();
    return reader;
  }

  async fixReader(file: string): Promise<BatchReader> {
    const { FixLedger } = await import("./fix-ledger.js");
    this.#fix ??= new FixLedger(this.ledger, this.#buffer, this.run, this.#refuse);
    return this.#fix.open(file);
  }

  table(input: OpenedInput, plan: EventLogPlan): Promise<void> {
    return this.#stream(input, plan.dataOffset, this.tableReader(plan));
  }

  jsonLines(input: OpenedInput): Promise<void> {
    const lines = new EventLines(input, this.run.readOptions);
    if (!JsonReader.canRead(lines.plan)) return scoreRowByRow(input, undefined, this, this.run);
    return this.#stream(input, lines.plan.dataOffset, this.jsonReader(lines));
  }

  async fix(input: OpenedInput): Promise<void> {
    await this.#stream(input, 0, await this.fixReader(input.name));
  }

  async #stream({ chunks }: OpenedInput, skipBytes: number, reader: BatchReader): Promise<void> {
    const remains = await this.#buffer.stream(chunks, skipBytes, async (from, to, isLast) => {
      for (;;) {
        const next = reader.readBatch(from, to, to, isLast);
        if (next === from) return from;
        reader.applyBatch();
        await this.run.flush();
        from = next;
      }
    });
    reader.refuseRemains(remains);
  }

  async columns(set: ColumnSet, findings: BigUint64Array, firstLine: number): Promise<void> {
    const { ColumnReader } = await import("./column-reader.js");
    this.ledger.encoder.file = this.run.file;
    this.#columns ??= new ColumnReader(this, this.#buffer);
    this.#columns.read(set, findings, firstLine);
  }

  endInput(): void {
    this.#fix?.endInput();
    moveRowCounts(this.kernel, this.run.input, this.run.venues);
  }

  totals(): Totals {
    return (this.#fix ?? this.ledger).totals();
  }
}
