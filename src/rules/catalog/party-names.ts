import type { TextClasses } from "./types.js";

/** So many of a run's traders are compared with the configured ones, for near names. */
export const NOTED_TRADERS = 1000;

const ASCII = /^[ -~]*$/;

/** What is the same for one member's or trader's name in any case and Unicode form. */
export function nameKey(name: string): string {
  if (ASCII.test(name)) return name.toLowerCase();
  return name.normalize("NFKC").toUpperCase().toLowerCase().normalize();
}

const tradersByKey = new WeakMap<readonly string[], Map<string, string>>();

/** The configuration's spelling of a trader who has a limit. */
export function limitedTraderOf({ limitedTraders, noteTrader }: TextClasses, trader: string): string | undefined {
  if (limitedTraders.length === 0) return undefined;
  noteTrader?.(trader.normalize());
  const known = tradersByKey.get(limitedTraders) ?? new Map(limitedTraders.map((name) => [nameKey(name), name]));
  tradersByKey.set(limitedTraders, known);
  return known.get(nameKey(trader));
}
