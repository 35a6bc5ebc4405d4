import type { InputCounts } from "../../../src/engine/index.js";
import type { PartTotals } from "../../../src/engine/wasm/index.js";
import { totalsOfPart } from "../../../src/engine/wasm/index.js";
import { catalogOfParsed } from "../../../src/rules/index.js";
import { isDeclined, type PartSetup, type RangedFile, type ThreadData } from "./job.js";
import { Part } from "./part.js";
import { PartRing } from "./part-ring.js";

/** A worker's last answer. */
export interface PartResult {
  totals: PartTotals;
  /** In the order of the files. */
  inputs: InputCounts[];
}

const gathered = (): void => {};

/** A worker's side of a divided run. */
export class PartWorker {
  readonly #ring: PartRing;
  readonly #part: Part;
  readonly #inputs: InputCounts[] = [];

  constructor(
    private readonly thread: ThreadData,
    { shared, part, parts, config, options, wantsFindings, wantsExamples }: PartSetup,
  ) {
    this.#ring = new PartRing(shared, parts);
    this.#part = new Part(part, this.#ring, thread, catalogOfParsed(config), {
      ...options,
      onFindings: wantsFindings ? gathered : undefined,
      onExample: wantsExamples ? gathered : undefined,
    });
  }

  async score(files: RangedFile[]): Promise<void> {
    try {
      for (const file of files) if (!this.#ring.isAbandoned) await this.#scoreFile(file);
    } catch (error) {
      if (!isDeclined(error)) throw error;
      this.#ring.abandon();
    }
  }

  async #scoreFile(file: RangedFile): Promise<void> {
    const [ring, part] = [this.#ring, this.#part];
    part.run.beginInput(file.name);
    part.open(file);
    while (part.applied < file.firstRange + file.ranges) {
      const signals = ring.signalsTo("workers");
      if (ring.isAbandoned) return;
      if (part.applied < ring.confirmed) await this.#applyNext();
      else if (!part.readNext()) ring.wait("workers", signals);
    }
    part.scorer.endInput();
    this.#inputs.push(part.run.input.counts());
  }

  async #applyNext(): Promise<void> {
    const part = this.#part;
    part.applyNext();
    if (part.run.hasPendingFindings) await part.run.flush();
    const report = part.findings.take();
    if (report) this.thread.port.postMessage(report);
    this.#ring.finishApplying(part.applied - 1, part.index, report !== undefined);
  }

  end(): void {
    const result: PartResult = { totals: totalsOfPart(this.#part.scorer.ledger), inputs: this.#inputs };
    this.thread.port.postMessage(result);
    this.#ring.wakeMain();
  }
}
