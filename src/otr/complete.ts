import { dayOf } from "../model/days.js";
import { DRIVERS, type OtrBasis, type OtrRow, type ScoreResult } from "../model/result.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { SavedResult } from "./saved-result.js";

/** Built only if a result needs it. */
type Rules = () => Catalog;

export type CompleteResult = Omit<ScoreResult, "sanctions">;

/** Fills in what a stored result may lack, from the rulebooks. The shares of its sums cannot be, and stay at zero. */
export function completeResult(saved: SavedResult, rules: Rules): CompleteResult {
  const severities = { ...saved.severities };
  for (const code of Object.keys(saved.findings) as (keyof typeof severities)[]) {
    severities[code] ??= rules().severities[code];
  }
  const otrBasis = saved.otr.map((row, at) => completeBasis(row, saved.otrBasis?.[at] ?? emptyBasis(), rules));
  return { ...saved, severities, otrBasis, rulebooks: completeRulebooks(saved, rules) };
}

function emptyBasis(): OtrBasis {
  const shares = Object.fromEntries(DRIVERS.map((driver) => [driver, { count: 0, volume: "0" }]));
  return { countMinimum: null, volumeMinimum: null, ...shares } as OtrBasis;
}

function completeBasis(row: OtrRow, basis: OtrBasis, rules: Rules): OtrBasis {
  if (basis.countMinimum !== null || row.countRatio === null) return basis;
  const symbol = rules().symbolOf(row.instrument);
  const terms = symbol === undefined ? undefined : rules().terms(symbol, dayOf(row.day));
  if (terms?.market !== row.market) return basis;
  const volumeMinimum = row.volumeRatio === null ? null : terms.otr.volume.minimum;
  return { ...basis, countMinimum: terms.otr.count.minimum, volumeMinimum };
}

function completeRulebooks({ otr, rulebooks = [] }: SavedResult, rules: Rules): ScoreResult["rulebooks"] {
  const stated = new Set(rulebooks.map(({ market }) => market));
  const found = new Map<string, ScoreResult["rulebooks"][number]>();
  for (const { market, day } of otr) {
    if (market === null || stated.has(market)) continue;
    const { resolution, from, sanctions } = rules().rulebook(market, dayOf(day));
    found.set(`${market} ${from}`, { market, resolution, from, sanctions });
  }
  return [...rulebooks, ...found.values()];
}
