import type { BatchReader, KernelScorer } from "../../../src/engine/wasm/index.js";
import { type FrameHeader, headerOf, RangeReader, Translation, unpack } from "../../../src/engine/wasm/index.js";
import { boundsOf, type RangedFile, randomAccessTo } from "./job.js";
import type { Pool } from "./pool.js";
import { Status } from "./ring.js";

const RANGES_PER_YIELD = 64;
const WAIT_MS = 20;

/** The main thread's part: it applies a file's ranges in order, and reads those that no other thread has. */
export class Sequencer {
  /** By thread, and then by kind of name. */
  readonly #translations: Translation[][] = [];

  constructor(
    private readonly scorer: KernelScorer,
    private readonly pool: Pool,
  ) {}

  async score(file: RangedFile): Promise<void> {
    const { scorer, pool } = this;
    const { run } = scorer;
    const records = file.plan ? scorer.tableReader(file.plan) : await scorer.fixReader(file.name);
    const reader = new RangeReader(records, randomAccessTo(file));
    let next = file.dataOffset;
    run.progress(next);
    for (let range = file.firstRange; range < file.firstRange + file.ranges; range++) {
      const [from, stop] = boundsOf(file, range);
      const header = pool.ring.take(range) ? undefined : await this.#collect(range, records);
      // A thread's guess at where its first record starts holds only if those before end there.
      if (header?.start === next && this.#apply(range, header, records)) next = header.end;
      else if (next < stop) next = reader.read(next, stop, () => records.applyBatch());
      pool.ring.head = range + 1;
      run.progress(stop - from);
      await run.flush();
      if (range % RANGES_PER_YIELD === 0) await pool.yieldToEventLoop();
    }
  }

  /** `undefined` if the thread met anything unusual: only the main thread reports a bad row. */
  async #collect(range: number, records: BatchReader): Promise<FrameHeader | undefined> {
    const { ring } = this.pool;
    while (ring.statusOf(range, WAIT_MS) === Status.Taken) await this.pool.yieldToEventLoop();
    if (ring.statusOf(range, 0) !== Status.Ready) return undefined;
    const header = headerOf(ring.slotOf(range));
    for (const [kind, translation] of this.#translationsOf(header, records).entries())
      translation.learn(header.names[kind] ?? []);
    return header;
  }

  #translationsOf({ thread }: FrameHeader, { names, encoder }: BatchReader): Translation[] {
    const known = this.#translations[thread] ?? [];
    this.#translations[thread] = known;
    for (const kind of names.slice(known.length)) known.push(new Translation(encoder.kernel, kind));
    return known.slice(0, names.length);
  }

  #apply(range: number, header: FrameHeader, records: BatchReader): boolean {
    const translations = this.#translationsOf(header, records);
    if (!translations.every((translation) => translation.catchUp())) return false;
    const tables = translations.map(({ table }) => table);
    unpack(this.pool.ring.slotOf(range), header, records, () => {
      records.translateBatch(tables);
      records.applyBatch();
    });
    records.line += header.lines;
    return true;
  }
}
