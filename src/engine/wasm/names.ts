import { LIMITS } from "../../model/limits.js";

/** Gives members, or instruments, ids from 1 up in the order in which they appear. */
export class Names {
  readonly list: string[] = [""];
  onAdded: ((name: string, id: number) => void) | undefined;
  readonly #ids = new Map<string, number>();

  /** `canonical` maps different spellings of a name to one. */
  constructor(
    readonly kind: "members" | "instruments",
    private readonly canonical: (name: string) => string = (name) => name,
  ) {}

  /** 0 if it has not appeared. */
  find(name: string): number {
    return this.#ids.get(name) ?? this.#ids.get(this.canonical(name.normalize())) ?? 0;
  }

  /** 0 if there is no room for another. */
  idOf(name: string): number {
    const found = this.find(name);
    if (found !== 0 || this.list.length > LIMITS[this.kind]) return found;
    const canonical = this.canonical(name.normalize());
    this.#ids.set(canonical, this.list.length);
    this.onAdded?.(canonical, this.list.length);
    return this.list.push(canonical) - 1;
  }

  /** By id, each name's place in the order of a result. */
  ranks(): Uint32Array {
    const ranks = new Uint32Array(this.list.length);
    for (const [rank, name] of this.list.toSorted().entries()) ranks[this.#ids.get(name) ?? 0] = rank;
    return ranks;
  }

  nameOf(id: number): string {
    return this.list[id] as string;
  }
}

export const scopeOf = (member: number, instrument: number): number => (member | (instrument << 16)) >>> 0;
export const memberOf = (scope: number): number => scope & 0xffff;
export const instrumentOf = (scope: number): number => scope >>> 16;
