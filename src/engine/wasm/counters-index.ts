import type { Day } from "../../model/days.js";
import { countUpTo } from "../../rules/catalog/sorted-dates.js";
import { SIZES } from "./constants.js";
import { instrumentOf, memberOf, type Names } from "./names.js";
import type { CountersKey } from "./sums.js";

export interface CountersEntry extends CountersKey {
  address: number;
  scope: number;
}

/** The host's list of the kernel's `DailyCounters`, in the order in which they were made. A year has 100 000. */
export class CountersIndex {
  readonly #entries: CountersEntry[] = [];
  /** Ascending, since the kernel never gives a record's memory back. */
  readonly #addresses: number[] = [];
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

  at(address: number): CountersEntry | undefined {
    const entry = this.#entries[countUpTo(this.#addresses, address) - 1];
    return entry?.address === address ? entry : undefined;
  }

  add(entry: CountersEntry): void {
    this.#entries.push(entry);
    this.#addresses.push(entry.address);
    if (!this.#byDay.get(entry.day)?.set(entry.scope | 0, entry))
      this.#byDay.set(entry.day, new Map([[entry.scope | 0, entry]]));
  }

  /** In the order of a result's rows. Names are compared once, and then only their ranks. */
  sorted(members: Names, instruments: Names): CountersEntry[] {
    const [memberRanks, instrumentRanks] = [members.ranks(), instruments.ranks()];
    const rankOf = ({ scope }: CountersEntry): number =>
      (memberRanks[memberOf(scope) & ~SIZES.PROVISIONAL] as number) * instrumentRanks.length +
      (instrumentRanks[instrumentOf(scope)] as number);
    const sorted: CountersEntry[] = [];
    for (const [, ofDay] of [...this.#byDay].sort(([first], [second]) => first - second)) {
      const entries = [...ofDay.values()];
      // A typed array sorts with no callback. Each number holds a rank and a place.
      const keys = new Float64Array(entries.length);
      for (let at = 0; at < keys.length; at++) keys[at] = rankOf(entries[at] as CountersEntry) * keys.length + at;
      for (const key of keys.sort()) sorted.push(entries[key % keys.length] as CountersEntry);
    }
    return sorted;
  }
}
