import { type Label, labelOf, unpack } from "../../../src/engine/wasm/batch-frame.js";
import type { BatchReader } from "../../../src/engine/wasm/batch-reader.js";
import { Translation } from "../../../src/engine/wasm/id-translation.js";
import { RangeReader } from "../../../src/engine/wasm/range-reader.js";
import type { KernelScorer } from "../../../src/engine/wasm/scorer.js";
import { boundsOf, type RangedFile, randomAccessTo } from "./job.js";
import type { Pool } from "./pool.js";
import { Status } from "./ring.js";

const RANGES_PER_BREATH = 64;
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
      const label = pool.ring.take(range) ? undefined : await this.#collect(range, records);
      // A thread's guess at where its first record starts holds only if those before end there.
      if (label?.start === next && this.#apply(range, label, records)) next = label.end;
      else if (next < stop) next = reader.read(next, stop, () => records.applyBatch());
      pool.ring.head = range + 1;
      run.progress(stop - from);
      await run.flush();
      if (range % RANGES_PER_BREATH === 0) await pool.breathe();
    }
  }

  /** `undefined` if the thread met anything unusual: only the main thread reports a bad row. */
  async #collect(range: number, records: BatchReader): Promise<Label | undefined> {
    const { ring } = this.pool;
    while (ring.statusOf(range, WAIT_MS) === Status.Taken) await this.pool.breathe();
    if (ring.statusOf(range, 0) !== Status.Ready) return undefined;
    const label = labelOf(ring.slotOf(range));
    for (const [kind, translation] of this.#translationsOf(label, records).entries())
      translation.learn(label.names[kind] ?? []);
    return label;
  }

  #translationsOf({ thread }: Label, { names, intake }: BatchReader): Translation[] {
    const known = this.#translations[thread] ?? [];
    this.#translations[thread] = known;
    for (const kind of names.slice(known.length)) known.push(new Translation(intake.kernel, kind));
    return known.slice(0, names.length);
  }

  #apply(range: number, label: Label, records: BatchReader): boolean {
    const translations = this.#translationsOf(label, records);
    if (!translations.every((translation) => translation.catchUp())) return false;
    const tables = translations.map(({ table }) => table);
    unpack(this.pool.ring.slotOf(range), label, records, () => {
      records.translateBatch(tables);
      records.applyBatch();
    });
    records.line += label.lines;
    return true;
  }
}
