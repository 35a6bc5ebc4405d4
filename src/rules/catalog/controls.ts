import type { Control, OrderControls } from "../../model/controls.js";
import { lowerLimit } from "../../model/decimal-text.js";
import { comparableName, covers, type Parties, type ScopeKey, scopeIn } from "../../model/scope.js";
import type { ParsedConfig } from "../config/schema.js";

/** A control is filed under the first of these that it names, which is the one that fewest orders share. */
const NARROWEST_FIRST: readonly ScopeKey[] = ["client", "algorithm", "trader", "instrument", "member"];
const MAX_CACHED_NAMES = 10_000;

const needsMonitor = ({ maxMessages, maxExecutions, maxOpenValueHuf }: Control): boolean =>
  (maxMessages ?? maxExecutions ?? maxOpenValueHuf) !== undefined;

/** The controls that are filed under one key of a scope. */
class ControlIndex {
  /** Whether any of them has further keys. Otherwise each one that is found covers the order. */
  hasFurtherKeys = false;
  readonly #byComparableName = new Map<string, Control[]>();
  /** Spares each order the folding of its names. */
  readonly #byName = new Map<string, readonly Control[]>();

  constructor(readonly key: ScopeKey) {}

  add(control: Control): void {
    this.hasFurtherKeys ||= Object.keys(control.scope).length > 1;
    const name = comparableName(control.scope[this.key] as string);
    this.#byComparableName.set(name, [...(this.#byComparableName.get(name) ?? []), control]);
  }

  find(name: string): readonly Control[] {
    let controls = this.#byName.get(name);
    if (controls) return controls;
    if (this.#byName.size >= MAX_CACHED_NAMES) this.#byName.clear();
    controls = this.#byComparableName.get(comparableName(name)) ?? [];
    this.#byName.set(name, controls);
    return controls;
  }
}

/** The configuration's controls, found by the parties of an order. */
export class ControlList {
  readonly all: readonly Control[];
  readonly #general: Control[] = [];
  readonly #indexes: ControlIndex[] = [];
  readonly #ofMembers: readonly Control[];

  constructor(entries: ParsedConfig["controls"] = [], symbolOf: (name: string) => string | undefined) {
    this.all = entries.map(({ member, trader, algorithm, client, instrument, instruments, ...limits }) => ({
      ...limits,
      scope: scopeIn({ member, trader, algorithm, client, instrument: instrument && symbolOf(instrument) }),
      instruments: instruments?.map((name) => symbolOf(name) as string),
    }));
    for (const control of this.all) {
      const key = NARROWEST_FIRST.find((candidate) => candidate in control.scope);
      if (key) this.#indexOf(key).add(control);
      else this.#general.push(control);
    }
    this.#ofMembers = this.all.filter(({ scope }) => scope.member !== undefined);
  }

  #indexOf(key: ScopeKey): ControlIndex {
    if (!this.#indexes.some((index) => index.key === key)) this.#indexes.push(new ControlIndex(key));
    return this.#indexes.find((index) => index.key === key) as ControlIndex;
  }

  /** Whether any control's scope has this key. */
  names(key: ScopeKey): boolean {
    return this.all.some(({ scope }) => key in scope);
  }

  covering(parties: Parties): readonly Control[] {
    let found: readonly Control[] = this.#general;
    for (const index of this.#indexes) {
      const filed = index.find(parties[index.key]);
      const covering = index.hasFurtherKeys ? filed.filter(({ scope }) => covers(scope, parties)) : filed;
      if (covering.length > 0) found = found.length === 0 ? covering : found.concat(covering);
    }
    return found;
  }

  /** Whether an order that names no member would come under a control if it named the right one. */
  dependOnMember(parties: Parties): boolean {
    return (
      parties.member === "" &&
      this.#ofMembers.some(({ scope }) => covers(scope, { ...parties, member: scope.member as string }))
    );
  }

  /** `undefined` if they have nothing to say of the order. */
  onOrder(parties: Parties, isMonitored: boolean, covering = this.covering(parties)): OrderControls | undefined {
    let collarPercent: string | undefined;
    let forbiddenBy: Control | undefined;
    let unchecked = !isMonitored && this.dependOnMember(parties);
    for (const control of covering) {
      collarPercent = lowerLimit(collarPercent, control.collarPercent) ?? undefined;
      if (control.instruments?.includes(parties.instrument) === false) forbiddenBy ??= control;
      unchecked ||= !isMonitored && needsMonitor(control);
    }
    return collarPercent || forbiddenBy || unchecked ? { collarPercent, forbiddenBy, unchecked } : undefined;
  }
}
