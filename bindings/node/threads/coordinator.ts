import type { InputAccount, ScoreOptions } from "../../../src/engine/index.js";
import type { KernelScorer, Routed } from "../../../src/engine/wasm/index.js";
import { addPartTotals, headerOf, NeedsOneLedger } from "../../../src/engine/wasm/index.js";
import type { EventLogPlan } from "../../../src/io/index.js";
import type { Catalog, Config } from "../../../src/rules/index.js";
import { parseConfig } from "../../../src/rules/index.js";
import { boundsOf, isDeclined, type RangedFile, type RangeScorer } from "./job.js";
import { Part } from "./part.js";
import { FindingsMerger, type FindingsReport } from "./part-findings.js";
import { PartRing, RangeStatus } from "./part-ring.js";
import type { PartResult } from "./part-worker.js";
import type { Pool } from "./pool.js";

/** With more parts than this the main thread keeps none: they would all wait while it starts, merges and writes. */
const MAX_PARTS_WITH_MAIN = 3;
const RANGES_PER_YIELD = 16;
const WAIT_MS = 20;

/** An error in the log, or a limit, is left for one ledger to meet, so that it is the same error at the same line. */
async function orOneLedger(step: () => void | Promise<void>): Promise<void> {
  try {
    await step();
  } catch (error) {
    throw isDeclined(error) ? new NeedsOneLedger() : error;
  }
}

/** The main thread's side of a divided run. Its methods throw `NeedsOneLedger` where the run cannot go on. */
export class Coordinator implements RangeScorer {
  readonly rangeBytes = 1024 * 1024;
  readonly scorer: KernelScorer;
  readonly #ring: PartRing;
  /** Worker n keeps part n. The main thread keeps the last part, or none. */
  readonly #workers: number;
  readonly #own: Part;
  readonly #ownReports: FindingsReport[] = [];
  readonly #merger: FindingsMerger;
  readonly #inputs: InputAccount[] = [];
  /** Where the confirmed ranges end. */
  readonly #next = { offset: 0, line: 0, day: 0 };

  constructor(
    private readonly pool: Pool,
    parts: number,
    catalog: Catalog,
    config: Config | undefined,
    options: ScoreOptions,
  ) {
    this.#ring = PartRing.create(parts);
    this.#workers = parts > MAX_PARTS_WITH_MAIN ? parts : parts - 1;
    const setup = {
      shared: this.#ring.shared,
      parts,
      config: parseConfig(config),
      options: { language: options.language, member: options.member },
      wantsFindings: options.onFindings !== undefined,
      wantsExamples: options.onExample !== undefined,
    };
    pool.growTo(this.#workers);
    for (let part = 0; part < this.#workers; part++) pool.send(part, { beginPart: { ...setup, part } });
    this.#own = new Part(this.#workers, this.#ring, pool.kernel, catalog, options);
    this.scorer = this.#own.scorer;
    this.#merger = new FindingsMerger(options);
  }

  offer(files: RangedFile[]): void {
    for (let part = 0; part < this.#workers; part++) this.pool.send(part, { scorePart: files });
  }

  async score(file: RangedFile): Promise<void> {
    const [ring, own] = [this.#ring, this.#own];
    const keepsPart = own.index < ring.parts;
    const end = file.firstRange + file.ranges;
    this.#inputs.push(own.run.input);
    own.open(file);
    Object.assign(this.#next, { offset: file.dataOffset, line: (file.plan as EventLogPlan).dataLine });
    own.run.progress(file.dataOffset);
    while (ring.retired < end) {
      const signals = this.#signals();
      if (ring.confirmed < end && ring.statusOf(ring.confirmed) !== RangeStatus.Reading)
        await orOneLedger(() => this.#confirm(ring.confirmed));
      else if (ring.isApplied(ring.retired)) await this.#retire(file, ring.retired);
      else if (keepsPart && own.applied < ring.confirmed) await orOneLedger(() => this.#applyOwn());
      else if (!keepsPart || !own.readNext()) await this.#wait(signals);
    }
  }

  /** Adds the workers' sums to the main thread's ledger. */
  async merge(): Promise<void> {
    for (let part = 0; part < this.#workers; part++) this.pool.send(part, { endPart: true });
    for (let part = 0; part < this.#workers; part++) {
      const { totals, inputs } = (await this.#answerOf(part)) as PartResult;
      await orOneLedger(() => addPartTotals(this.scorer.ledger, totals));
      for (const [index, input] of inputs.entries()) this.#inputs[index]?.add(input);
    }
  }

  abandon(): void {
    this.#ring.abandon();
  }

  /** A thread's guess at where a range's first row starts holds only if the range before ends there. */
  #confirm(range: number): void {
    const ring = this.#ring;
    const next = this.#next;
    let header = ring.statusOf(range) === RangeStatus.Read ? headerOf(ring.slotOf(range)) : undefined;
    // The lines of a guessed frame count from 0, and those of one that is read in its turn are the file's own.
    let firstLine = next.line;
    if (header?.start !== next.offset) {
      this.#own.readInTurn(range, next.offset, next.line, header);
      header = headerOf(ring.slotOf(range));
      firstLine = 0;
    }
    const { firstDay, lastDay, copies } = header.routed as Routed;
    if (firstDay !== 0 && firstDay < next.day) throw new NeedsOneLedger();
    // Each part counts the rows that it is sent.
    this.#own.run.input.count("used", -copies);
    next.offset = header.end;
    next.line = firstLine + header.lines;
    next.day = lastDay || next.day;
    ring.confirm(range, firstLine);
  }

  async #applyOwn(): Promise<void> {
    const own = this.#own;
    own.applyNext();
    await own.run.flush();
    const report = own.findings.take();
    if (report) this.#ownReports.push(report);
    this.#ring.finishApplying(own.applied - 1, own.index, report !== undefined);
  }

  async #retire(file: RangedFile, range: number): Promise<void> {
    const reports = new Map<number, FindingsReport>();
    for (let part = 0; part < this.#ring.parts; part++) {
      if (!this.#ring.hasReported(range, part)) continue;
      const report = part < this.#workers ? await this.#answerOf(part) : this.#ownReports.shift();
      reports.set(part, report as FindingsReport);
    }
    this.#ring.retire(range);
    const { from, stop } = boundsOf(file, range);
    this.#own.run.progress(stop - from);
    this.#own.run.options.signal?.throwIfAborted();
    if (reports.size > 0) await this.#merger.deliver(file.name, reports);
    if (range % RANGES_PER_YIELD === 0) await this.pool.yieldToEventLoop();
  }

  async #answerOf(worker: number): Promise<unknown> {
    for (;;) {
      const signals = this.#signals();
      const answer = this.pool.receive(worker);
      if (answer !== undefined) return answer;
      await this.#wait(signals);
    }
  }

  #signals(): number {
    const signals = this.#ring.signalsTo("main");
    if (this.#ring.isAbandoned) throw new NeedsOneLedger();
    return signals;
  }

  async #wait(signals: number): Promise<void> {
    if (!this.#ring.wait("main", signals, WAIT_MS)) await this.pool.yieldToEventLoop();
  }
}
