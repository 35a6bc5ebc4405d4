import type { Catalog } from "../catalog/terms.js";
import { MARKETS } from "../model/vocabulary.js";
import { readDay, readOptions, readWord } from "./tools-arguments.js";
import { clockTools } from "./tools-clock.js";
import { copyOf, instrumentTools } from "./tools-instruments.js";
import { corridorTools, tickTools } from "./tools-prices.js";
import type { GateTools } from "./tools-types.js";
import type { PriceMath } from "./types.js";

export type * from "./tools-types.js";

export function createTools(catalog: Catalog, math: PriceMath): GateTools {
  return {
    ...tickTools(catalog, math),
    ...corridorTools(catalog, math),
    ...instrumentTools(catalog),
    ...clockTools(catalog),

    rulebooks: () => copyOf([...catalog.versions]),

    exportRulebook: (market, options) =>
      copyOf(catalog.rulebook(readWord("market", market, MARKETS), readDay(readOptions(options, "time").time))),

    async diffRulebooks(before, after) {
      const { diffRulebooks } = await import("../rulebooks/diff.js");
      return diffRulebooks(before, after);
    },
  };
}
