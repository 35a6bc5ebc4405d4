export const SCOPE_KEYS = ["member", "trader", "algorithm", "client", "instrument"] as const;
export type ScopeKey = (typeof SCOPE_KEYS)[number];

/** The orders that have all of these. With no key, it is every order. */
export type Scope = Partial<Record<ScopeKey, string>>;

/** Who is responsible for one order, and its instrument's symbol. What the order does not name is "". */
export type Parties = Record<ScopeKey, string>;

/** A name as it is compared: in any case and Unicode form, and a number with any leading zeros. */
export function comparableName(name: string): string {
  if (!/^[ -~]*$/.test(name)) return name.normalize().toLowerCase();
  return name.startsWith("0") && /^\d+$/.test(name) ? name.replace(/^0+(?=.)/, "") : name.toLowerCase();
}

const sameName = (first: string, second: string): boolean =>
  first === second || comparableName(first) === comparableName(second);

const fits = (wanted: string | undefined, name: string): boolean => wanted === undefined || sameName(wanted, name);

export function covers(scope: Scope, parties: Parties): boolean {
  return (
    fits(scope.trader, parties.trader) &&
    fits(scope.algorithm, parties.algorithm) &&
    fits(scope.client, parties.client) &&
    fits(scope.instrument, parties.instrument) &&
    fits(scope.member, parties.member)
  );
}

export function sameScope(first: Scope, second: Scope): boolean {
  return SCOPE_KEYS.every((key) => sameName(first[key] ?? "", second[key] ?? ""));
}

/** The keys of a scope alone, out of an object that has others too. */
export function scopeIn(source: Scope): Scope {
  return Object.fromEntries(SCOPE_KEYS.flatMap((key) => (source[key] ? [[key, source[key]]] : [])));
}
