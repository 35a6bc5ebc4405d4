import type { ScoreOptions } from "../../../src/engine/index.js";
import { Run } from "../../../src/engine/index.js";
import type { FrameHeader, NewNames } from "../../../src/engine/wasm/index.js";
import {
  applyFrame,
  BatchFrameWriter,
  headerOf,
  KernelScorer,
  NameReceiver,
  NameSender,
  NeedsOneLedger,
  RangeReader,
  Router,
} from "../../../src/engine/wasm/index.js";
import type { EventLogPlan } from "../../../src/io/index.js";
import { LIMITS } from "../../../src/model/index.js";
import type { Catalog } from "../../../src/rules/index.js";
import { boundsOf, decline, isDeclined, type RangedFile, randomAccessTo, type ThreadData } from "./job.js";
import { PartFindings } from "./part-findings.js";
import { type PartRing, RangeStatus } from "./part-ring.js";

/** A range is read a piece at a time, so that its bytes are still in the cache when they are parsed. */
const PIECE_BYTES = 256 * 1024;
/** A time, an instrument, an event and an id. */
const MIN_ROW_BYTES = 16;
/** What an instance takes before it holds any order. */
const BASE_BYTES = 32 * 2 ** 20;
const BYTES_PER_OUTBOX = 2 ** 20;
/** Every part keeps every row of the result. Past the first rows, that pays only if a row has this many bytes of log. */
const FREE_ROWS = 10_000;
const BYTES_PER_ROW = 16 * 1024;

/** Nothing can be told from a range that is read out of turn, or from one part's share of a range. */
class PartRun extends Run {
  #isInTurn = true;

  outOfTurn(step: () => void): void {
    this.#isInTurn = false;
    try {
      step();
    } finally {
      this.#isInTurn = true;
    }
  }

  override notice(...notice: Parameters<Run["notice"]>): void {
    if (!this.#isInTurn) decline();
    super.notice(...notice);
  }

  override badRow(...row: Parameters<Run["badRow"]>): void {
    if (!this.#isInTurn) decline();
    super.badRow(...row);
  }
}

/** What each thread of a divided run does: it reads ranges into frames, and applies one part's events. */
export class Part {
  readonly run: PartRun;
  readonly scorer: KernelScorer;
  readonly findings: PartFindings;
  /** The next range to apply. */
  applied = 0;

  readonly #router: Router;
  readonly #guessedNames: NameSender;
  readonly #inTurnNames: NameSender;
  readonly #receiver: NameReceiver;
  #open: { file: RangedFile; reader: RangeReader } | undefined;
  #appliedBytes = 0;

  /** A main thread that keeps no part has `ring.parts` as its index. */
  constructor(
    readonly index: number,
    private readonly ring: PartRing,
    { module, seed }: Pick<ThreadData, "module" | "seed">,
    catalog: Catalog,
    options: ScoreOptions,
  ) {
    this.findings = new PartFindings(options);
    // If one ledger would pass its limit, some part passes this first.
    const maxKernelBytes =
      index < ring.parts ? BASE_BYTES + ring.parts * BYTES_PER_OUTBOX + LIMITS.kernelBytes / ring.parts / 4 : undefined;
    this.run = new PartRun(catalog, { ...options, ...this.findings.callbacks, maxKernelBytes });
    this.scorer = new KernelScorer(module, this.run, seed);
    this.scorer.kernel.calls.rememberNoTrades();
    this.#router = new Router(this.scorer.ledger.encoder, catalog, ring.parts);
    this.#guessedNames = new NameSender(index);
    this.#inTurnNames = new NameSender(ring.parts + 1);
    this.#receiver = new NameReceiver(this.scorer.kernel);
  }

  open(file: RangedFile): void {
    const records = this.scorer.tableReader(file.plan as EventLogPlan);
    const readRows = this.#router.readRows.bind(this.#router);
    this.#open = { file, reader: new RangeReader(records, randomAccessTo(file), readRows) };
  }

  get #file(): RangedFile {
    return this.#open?.file as RangedFile;
  }

  get #reader(): RangeReader {
    return this.#open?.reader as RangeReader;
  }

  /** Reads the next range that nobody has, from where its first row seems to start. False if there is none. */
  readNext(): boolean {
    const range = this.ring.claim(this.#file.firstRange + this.#file.ranges);
    if (range === undefined) return false;
    try {
      this.run.outOfTurn(() => this.#read(range, undefined, this.#guessedNames, []));
      this.ring.finishReading(range, RangeStatus.Read);
    } catch (error) {
      if (!isDeclined(error)) throw error;
      this.ring.finishReading(range, RangeStatus.Declined);
    }
    return true;
  }

  /** Reads a range again, now that its start and its first line are known. `discarded` is the frame that it replaces. */
  readInTurn(range: number, start: number, firstLine: number, discarded: FrameHeader | undefined): void {
    this.#reader.records.line = firstLine;
    this.#read(range, start, this.#inTurnNames, discarded?.names ?? []);
  }

  #read(range: number, knownStart: number | undefined, sender: NameSender, otherNames: NewNames[]): void {
    const reader = this.#reader;
    const { from, stop } = boundsOf(this.#file, range);
    const frame = new BatchFrameWriter(this.ring.slotOf(range), reader.records);
    this.#router.begin(frame);
    let { start, end } =
      knownStart === undefined
        ? reader.guess(from, Math.min(from + PIECE_BYTES, stop))
        : { start: knownStart, end: knownStart };
    while (end < stop) end = reader.read(end, Math.min(end + PIECE_BYTES, stop));
    const routed = this.#router.end();
    sender.send(reader.records.names, (names) =>
      frame.seal({
        sender: sender.sender,
        start,
        end,
        lines: reader.records.line,
        routed,
        names: otherNames.concat(names),
      }),
    );
  }

  /** Applies this part's events of the next range, which must be confirmed. */
  applyNext(): void {
    const { records } = this.#reader;
    const slot = this.ring.slotOf(this.applied);
    const header = headerOf(slot);
    this.#receiver.learn(header.names, records.names);
    const tables = this.#receiver.tablesFor(header.sender, records.names);
    if (!tables) throw new NeedsOneLedger();
    records.line = this.ring.firstLineOf(this.applied++);
    this.run.outOfTurn(() => applyFrame(slot, header.batches[this.index], records, tables, this.#router.inbox));
    this.#appliedBytes += header.end - header.start;
    if (this.#isTooLarge(header)) throw new NeedsOneLedger();
  }

  /** Whether the parts together may have passed the limit on open orders in this range, or dividing does not pay. */
  #isTooLarge({ start, end }: FrameHeader): boolean {
    const { kernel, ledger } = this.scorer;
    return (
      kernel.calls.openOrderCount() * this.ring.parts + (end - start) / MIN_ROW_BYTES > LIMITS.openOrders ||
      ledger.dailyCounters.size > FREE_ROWS + this.#appliedBytes / BYTES_PER_ROW
    );
  }
}
