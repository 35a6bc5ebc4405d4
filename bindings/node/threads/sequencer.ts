import { RangeReader } from "../../../src/kernel/range-reader.js";
import type { KernelScorer } from "../../../src/kernel/scorer.js";
import { boundsOf, randomAccessTo, type TableFile } from "./job.js";
import { type Label, labelOf, unpack } from "./parcel.js";
import type { Pool } from "./pool.js";
import { Status } from "./ring.js";
import { Translation } from "./translation.js";

const RANGES_PER_BREATH = 64;
const WAIT_MS = 20;

/** The main thread's part: it applies a file's ranges in order, and reads those that no other thread has. */
export class Sequencer {
  readonly #translations: [members: Translation, instruments: Translation][] = [];

  constructor(
    private readonly scorer: KernelScorer,
    private readonly pool: Pool,
  ) {}

  async score(file: TableFile): Promise<void> {
    const { scorer, pool } = this;
    const { run, kernel } = scorer;
    const reader = new RangeReader(scorer.readerFor(file.plan), randomAccessTo(file));
    let next = file.plan.dataOffset;
    run.progress(next);
    for (let range = file.firstRange; range < file.firstRange + file.ranges; range++) {
      const [from, stop] = boundsOf(file, range);
      const label = pool.ring.take(range) ? undefined : await this.#collect(range);
      // A thread's guess at where its first row starts holds only if the rows before end there.
      if (label?.start === next && this.#apply(range, label, reader)) next = label.end;
      else if (next < stop) next = reader.read(next, stop, () => kernel.calls.applyBatch(0));
      pool.ring.head = range + 1;
      run.progress(stop - from);
      await run.flush();
      if (range % RANGES_PER_BREATH === 0) await pool.breathe();
    }
  }

  /** `undefined` if the thread met anything unusual: only the main thread reports a bad row. */
  async #collect(range: number): Promise<Label | undefined> {
    const { ring } = this.pool;
    while (ring.statusOf(range, WAIT_MS) === Status.Taken) await this.pool.breathe();
    if (ring.statusOf(range, 0) !== Status.Ready) return undefined;
    const label = labelOf(ring.slotOf(range));
    const [members, instruments] = this.#translationsOf(label);
    members.learn(label.members);
    instruments.learn(label.instruments);
    return label;
  }

  #translationsOf({ thread }: Label): [Translation, Translation] {
    const { kernel, members, instruments } = this.scorer.ledger.intake;
    this.#translations[thread] ??= [new Translation(kernel, members), new Translation(kernel, instruments)];
    return this.#translations[thread];
  }

  #apply(range: number, label: Label, { table }: RangeReader): boolean {
    const { kernel } = this.scorer;
    const [members, instruments] = this.#translationsOf(label);
    if (!members.catchUp() || !instruments.catchUp()) return false;
    unpack(this.pool.ring.slotOf(range), label, kernel, () => {
      kernel.calls.translateBatch(members.table, instruments.table, table.line);
      kernel.calls.applyBatch(0);
    });
    table.line += label.lines;
    return true;
  }
}
