import { LIMITS } from "../../model/limits.js";
import type { Kernel } from "./instance.js";
import type { Names } from "./names.js";

// Each thread numbers members and instruments as it meets them. It sends each name once, with its next frame.

export interface NewNames {
  sender: number;
  /** One list for each kind of name. */
  lists: string[][];
}

export class NameSender {
  /** How many of each kind have been sent, with the blank one. */
  readonly #sent = new Map<Names, number>();

  constructor(readonly sender: number) {}

  /** Calls `send` with the names that are new, if there are any. If that throws, they stay new. */
  send(kinds: readonly Names[], send: (names: NewNames[]) => void): void {
    const sentOf = (kind: Names): number => this.#sent.get(kind) ?? 1;
    if (kinds.every((kind) => sentOf(kind) === kind.list.length)) send([]);
    else {
      send([{ sender: this.sender, lists: kinds.map((kind) => kind.list.slice(sentOf(kind))) }]);
      for (const kind of kinds) this.#sent.set(kind, kind.list.length);
    }
  }
}

/** From one sender's ids of one kind of name to this thread's. */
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

  /** False near the limit on names, where the main thread must read the rows itself, to refuse the right one. */
  catchUp(): boolean {
    if (this.#translated === this.#theirs.length) return true;
    if (this.ours.list.length + this.#theirs.length - this.#translated > LIMITS[this.ours.kind]) return false;
    for (const name of this.#theirs.slice(this.#translated)) {
      this.kernel.view.setUint16(this.table + ++this.#translated * 2, this.ours.idOf(name), true);
    }
    return true;
  }
}

/** It must be given every frame's names, in the order of their ranges, whether or not the frame is applied. */
export class NameReceiver {
  /** By sender, and then by kind of name. */
  readonly #translations: Translation[][] = [];

  constructor(private readonly kernel: Kernel) {}

  learn(names: readonly NewNames[], kinds: readonly Names[]): void {
    if (names.length === 0) return;
    for (const { sender, lists } of names)
      for (const [kind, translation] of this.#of(sender, kinds).entries()) translation.learn(lists[kind] ?? []);
  }

  /** The address of a table of ids for each kind, or `undefined` near the limit on names. */
  tablesFor(sender: number, kinds: readonly Names[]): number[] | undefined {
    const translations = this.#of(sender, kinds);
    return translations.every((translation) => translation.catchUp())
      ? translations.map(({ table }) => table)
      : undefined;
  }

  #of(sender: number, kinds: readonly Names[]): Translation[] {
    const known = this.#translations[sender] ?? [];
    this.#translations[sender] = known;
    while (known.length < kinds.length) known.push(new Translation(this.kernel, kinds[known.length] as Names));
    return known.slice(0, kinds.length);
  }
}
