import type { Halt } from "../../../model/controls.js";
import { covers, type Parties, type Scope, sameScope } from "../../../model/scope.js";

/** The scopes in which trading is stopped: RTS 6, Articles 12 and 15(3). Each is lifted on its own. */
export class Halts {
  #all: Halt[];

  constructor(
    private readonly defaultMember: string,
    saved: readonly Halt[] = [],
  ) {
    this.#all = [...saved];
  }

  /** On a monitor of one member, a scope is the same with and without that member. */
  isSame(first: Scope, second: Scope): boolean {
    return sameScope({ member: this.defaultMember, ...first }, { member: this.defaultMember, ...second });
  }

  add(halt: Halt): void {
    if (!this.#all.some((other) => sameScope(other, halt))) this.#all.push(halt);
  }

  /** Gives whether that scope was halted. */
  lift(scope: Scope): boolean {
    const before = this.#all.length;
    this.#all = this.#all.filter((halt) => !this.isSame(halt, scope));
    return this.#all.length < before;
  }

  covering(parties: Parties): Halt | undefined {
    for (const halt of this.#all) if (covers(halt, parties)) return halt;
    return undefined;
  }

  /** Whether an order that names no member could be a halted member's. */
  dependOnMember(parties: Parties): boolean {
    return this.#all.some((halt) => halt.member !== undefined && covers(halt, { ...parties, member: halt.member }));
  }

  list(): Halt[] {
    return this.#all.map((halt) => ({ ...halt }));
  }
}
