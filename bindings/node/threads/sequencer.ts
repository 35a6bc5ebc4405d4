import type { BatchReader, KernelScorer } from "../../../src/engine/wasm/index.js";
import { applyFrame, type FrameHeader, headerOf, NameReceiver, RangeReader } from "../../../src/engine/wasm/index.js";
import { EventLines } from "../../../src/io/index.js";
import { boundsOf, type RangedFile, type RangeScorer, randomAccessTo } from "./job.js";
import type { Pool } from "./pool.js";
import { Ring, Status } from "./ring.js";

const RANGES_PER_YIELD = 64;
const WAIT_MS = 20;

/** The main thread's side of a run on one ledger: it applies ranges in order, and reads those that no other thread has. */
export class Sequencer implements RangeScorer {
  readonly rangeBytes = 256 * 1024;
  readonly #names: NameReceiver;
  readonly #ring: Ring;

  constructor(
    readonly scorer: KernelScorer,
    private readonly pool: Pool,
    private readonly readers: number,
  ) {
    this.#names = new NameReceiver(scorer.kernel);
    this.#ring = Ring.create(readers > 0);
  }

  offer(files: RangedFile[]): void {
    const { catalog, readOptions } = this.scorer.run;
    const { accounts, limitedTraders, names } = catalog;
    const { member, values, columns, decimal, dateOrder, encoding, idsAsText, timeZone } = readOptions;
    const options = { member, values, columns, decimal, dateOrder, encoding, idsAsText, timeZone };
    const fix = files.some(({ plan, lines }) => !plan && !lines) ? { member, values, names } : undefined;
    const job = { shared: this.#ring.shared, files, classes: { accounts, limitedTraders }, options, fix };
    for (let thread = 0; thread < this.readers; thread++) this.pool.send(thread, { readAhead: job });
  }

  async score(file: RangedFile): Promise<void> {
    const { scorer, pool } = this;
    const { run } = scorer;
    const records = await this.#readerFor(file);
    const reader = new RangeReader(records, randomAccessTo(file));
    let next = file.dataOffset;
    run.progress(next);
    for (let range = file.firstRange; range < file.firstRange + file.ranges; range++) {
      const { from, stop } = boundsOf(file, range);
      const header = this.#ring.take(range) ? undefined : await this.#collect(range, records);
      // A thread's guess at where its first record starts holds only if those before end there.
      if (header?.start === next && this.#apply(range, header, records)) next = header.end;
      else if (next < stop) next = reader.read(next, stop, () => records.applyBatch());
      this.#ring.head = range + 1;
      run.progress(stop - from);
      await run.flush();
      if (range % RANGES_PER_YIELD === 0) await pool.yieldToEventLoop();
    }
  }

  #readerFor({ name, plan, lines }: RangedFile): BatchReader | Promise<BatchReader> {
    const { scorer } = this;
    if (plan) return scorer.tableReader(plan);
    return lines ? scorer.jsonReader(new EventLines(lines, scorer.run.readOptions)) : scorer.fixReader(name);
  }

  /** `undefined` if the thread met anything unusual: only the main thread reports a bad row. */
  async #collect(range: number, records: BatchReader): Promise<FrameHeader | undefined> {
    const ring = this.#ring;
    while (ring.statusOf(range, WAIT_MS) === Status.Taken) await this.pool.yieldToEventLoop();
    if (ring.statusOf(range, 0) !== Status.Ready) return undefined;
    const header = headerOf(ring.slotOf(range));
    this.#names.learn(header.names, records.names);
    return header;
  }

  #apply(range: number, header: FrameHeader, records: BatchReader): boolean {
    const tables = this.#names.tablesFor(header.sender, records.names);
    if (!tables) return false;
    applyFrame(this.#ring.slotOf(range), header.batches[0], records, tables);
    records.line += header.lines;
    return true;
  }
}
