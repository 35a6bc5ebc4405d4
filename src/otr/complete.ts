import { dayOf } from "../model/days.js";
import { DRIVERS, type OtrBasis, type OtrRow, type ScoreResult } from "../model/result.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { SavedResult } from "./saved-result.js";

/** Built only if a result needs it. */
type LazyCatalog = () => Catalog;

export type CompleteResult = Omit<ScoreResult, "sanctions">;

/** Fills in what a stored result may lack, from the rulebooks. The shares of its sums cannot be, and stay at zero. */
export function completeResult(saved: SavedResult, catalog: LazyCatalog): CompleteResult {
  const severities = { ...saved.severities };
  for (const code of Object.keys(saved.findings) as (keyof typeof severities)[]) {
    severities[code] ??= catalog().severities[code];
  }
  const otrBasis = saved.otr.map((row, at) => completeBasis(row, saved.otrBasis?.[at] ?? emptyBasis(), catalog));
  return { ...saved, severities, otrBasis, rulebooks: completeRulebooks(saved, catalog) };
}

function emptyBasis(): OtrBasis {
  const shares = Object.fromEntries(DRIVERS.map((driver) => [driver, { count: 0, volume: "0" }]));
  return { countMinimum: null, volumeMinimum: null, ...shares } as OtrBasis;
}

function completeBasis(row: OtrRow, basis: OtrBasis, catalog: LazyCatalog): OtrBasis {
  if (basis.countMinimum !== null || row.countRatio === null) return basis;
  const symbol = catalog().symbolOf(row.instrument);
  const rules = symbol === undefined ? undefined : catalog().rules(symbol, dayOf(row.day));
  if (rules?.market !== row.market) return basis;
  const volumeMinimum = row.volumeRatio === null ? null : rules.otr.volume.minimum;
  return { ...basis, countMinimum: rules.otr.count.minimum, volumeMinimum };
}

function completeRulebooks({ otr, rulebooks = [] }: SavedResult, catalog: LazyCatalog): ScoreResult["rulebooks"] {
  const stated = new Set(rulebooks.map(({ market }) => market));
  const found = new Map<string, ScoreResult["rulebooks"][number]>();
  for (const { market, day } of otr) {
    if (market === null || stated.has(market)) continue;
    const { resolution, from, sanctions } = catalog().rulebook(market, dayOf(day));
    found.set(`${market} ${from}`, { market, resolution, from, sanctions });
  }
  return [...rulebooks, ...found.values()];
}
