import { LIMITS } from "../../model/limits.js";
import type { Kernel } from "./instance.js";
import type { Names } from "./names.js";

/** From one thread's ids of one kind of name to the main thread's. */
export class Translation {
  readonly table: number;
  readonly #theirs: string[] = [];
  #translated = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly ours: Names,
  ) {
    this.table = kernel.calls.reserve((LIMITS[ours.kind] + 1) * 2);
  }

  learn(names: readonly string[]): void {
    for (const name of names) this.#theirs.push(name);
  }

  /** False near the limit on names, where the main thread reads the rows itself, to refuse the right one. */
  catchUp(): boolean {
    if (this.ours.list.length + this.#theirs.length - this.#translated > LIMITS[this.ours.kind]) return false;
    for (const name of this.#theirs.slice(this.#translated)) {
      this.kernel.view.setUint16(this.table + ++this.#translated * 2, this.ours.idOf(name), true);
    }
    return true;
  }
}
