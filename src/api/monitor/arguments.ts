import { type MonitorState, parseState } from "../../engine/monitor-state.js";
import { ConfigError, OrderError, quote } from "../../model/errors.js";
import type { Field } from "../../model/order.js";
import { readText } from "../../model/read-order.js";
import { SCOPE_KEYS, type Scope } from "../../model/scope.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { readOptions, readSymbol } from "../tools/arguments.js";
import type { ScopeInput } from "./types.js";

export const readName = (field: string, value: unknown): string => readText(field as Field, value).normalize();

/** The listed symbol that a name stands for, or else the name itself. */
export function readInstrument(catalog: Catalog, instrument: unknown): string {
  const name = readName("instrument", instrument);
  return catalog.symbolOf(name) ?? name;
}

/** A blank or misspelt key is refused, since leaving it out would widen the scope in silence. */
export function readScope(catalog: Catalog, input: ScopeInput = {}): Scope {
  if (typeof input !== "object" || input === null || Array.isArray(input))
    throw new OrderError("scope", `expected an object such as { trader: "T1" }, not ${quote(input)}`);
  const given = readOptions(input, ...SCOPE_KEYS);
  const scope: Scope = {};
  for (const key of SCOPE_KEYS) {
    if (!(key in given)) continue;
    const name = readName(key, given[key] ?? "");
    if (name === "") throw new OrderError(key, "is blank; give a name, or leave the key out");
    scope[key] = key === "instrument" ? readSymbol(catalog, name) : name;
  }
  return scope;
}

export function readState(catalog: Catalog, input: unknown): MonitorState {
  const state = parseState(input);
  const differing = (["executions", "modifyVolume"] as const).filter(
    (key) => state.options[key] !== catalog.otrOptions[key],
  );
  if (differing.length === 0) return state;
  const issueOf = (key: (typeof differing)[number]) => ({
    path: `options.${key}`,
    message: `its sums were made with ${quote(state.options[key])}; restore it on a gate with the same "otr" options`,
  });
  throw new ConfigError(differing.map(issueOf), "monitor state");
}
