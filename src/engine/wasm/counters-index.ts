import type { Day } from "../../model/days.js";
import type { CountersKey } from "./sums.js";

export interface CountersEntry extends CountersKey {
  address: number;
  scope: number;
}

/** The host's list of the kernel's `DailyCounters`, in the order in which they were made. A year has 100 000. */
export class CountersIndex {
  readonly #entries: CountersEntry[] = [];
  /** Two small whole numbers hash much faster than one large one. */
  readonly #byDay = new Map<Day, Map<number, CountersEntry>>();

  get size(): number {
    return this.#entries.length;
  }

  values(): IterableIterator<CountersEntry> {
    return this.#entries.values();
  }

  find(scope: number, day: Day): CountersEntry | undefined {
    return this.#byDay.get(day)?.get(scope | 0);
  }

  add(entry: CountersEntry): void {
    this.#entries.push(entry);
    if (!this.#byDay.has(entry.day)) this.#byDay.set(entry.day, new Map());
    this.#byDay.get(entry.day)?.set(entry.scope | 0, entry);
  }
}
