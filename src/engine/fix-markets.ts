import type { Day } from "../model/days.js";
import type { Market } from "../model/vocabulary.js";
import type { Catalog } from "../rules/catalog/types.js";
import { EXCHANGE_MICS } from "../rules/venues.js";

// For a mass cancel whose scope is one of the exchange's markets.

const MIC_OF_MARKET: Record<Market, string> = {
  main: "XBUD",
  derivatives: "XBUD",
  xtend: "XTND",
  xbond: "XBND",
  beta: "BETA",
};

/** Empty for any other text. */
export function exchangeMicOf(venue: string): string {
  return EXCHANGE_MICS.find((mic) => mic === venue.toUpperCase()) ?? "";
}

/** Empty for an instrument that is not known. */
export function micOfInstrument(catalog: Catalog, symbol: string, day: Day): string {
  const rules = catalog.rules(symbol, day);
  return rules ? MIC_OF_MARKET[rules.market] : "";
}
