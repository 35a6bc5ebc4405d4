import { lowerLimit } from "../../model/decimal-text.js";
import type { Market } from "../../model/vocabulary.js";
import type { ParsedConfig } from "../config/schema.js";
import type { RulebookChange } from "../rulebooks/diff.js";
import { createDirectory, type Directory } from "./directory.js";
import { profileOf } from "./profile.js";

/** A configuration on one day, or with no `date` at its newest. */
export interface DatedConfig {
  config: ParsedConfig;
  date?: string;
}

/** Those of an entry's keys that are no property of the instrument. */
const ENTRY_KEYS = ["symbol", "from", "to", "assumed"];

function settingsOf(directory: Directory, name: string, date: string | undefined): Record<string, unknown> | undefined {
  const symbol = directory.symbolOf(name);
  const placement = symbol === undefined ? undefined : directory.placement(symbol, date);
  const profile = placement && profileOf(name, placement);
  if (!profile) return undefined;
  const { book, settings } = profile;
  return {
    ...settings,
    market: book.market,
    status: settings.status ?? "active",
    maxQty: lowerLimit(settings.maxQty, book.maxQty) ?? undefined,
    maxValueHuf: lowerLimit(settings.maxValueHuf, book.maxValueHuf),
  };
}

/** How the instruments that `after` has entries for differ from `before`, in the values that those entries give. */
export function instrumentChanges(before: DatedConfig, after: DatedConfig, market?: Market): RulebookChange[] {
  const [earlier, later] = [createDirectory(before.config), createDirectory(after.config)];
  const keysBySymbol = new Map<string, Set<string>>();
  for (const entry of after.config.instruments ?? []) {
    const symbol = later.symbolOf(entry.symbol ?? "");
    const keys = Object.keys(entry).filter((key) => !ENTRY_KEYS.includes(key));
    if (symbol) keysBySymbol.set(symbol, new Set([...(keysBySymbol.get(symbol) ?? []), ...keys]));
  }

  return [...keysBySymbol].flatMap(([symbol, keys]): RulebookChange[] => {
    const [old, current] = [settingsOf(earlier, symbol, before.date), settingsOf(later, symbol, after.date)];
    if (!current || (market && current.market !== market && old?.market !== market)) return [];
    const path = `instruments[${symbol}]`;
    if (!old) return [{ path, after: Object.fromEntries([...keys].map((key) => [key, current[key]])) }];
    return [...keys]
      .filter((key) => JSON.stringify(old[key]) !== JSON.stringify(current[key]))
      .map((key) => ({ path: `${path}.${key}`, before: old[key], after: current[key] }));
  });
}
