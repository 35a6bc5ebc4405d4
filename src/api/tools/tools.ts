import type { PriceMath } from "../../model/price-math.js";
import { MARKETS } from "../../model/vocabulary.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { ageTools } from "./age.js";
import { readDay, readOptions, readWord } from "./arguments.js";
import { clockTools } from "./clock.js";
import { copyOf, instrumentTools } from "./instruments.js";
import { corridorTools, tickTools } from "./prices.js";
import type { GateTools } from "./types.js";

export type * from "./types.js";

export function createTools(catalog: Catalog, math: PriceMath): GateTools {
  return {
    ...tickTools(catalog, math),
    ...corridorTools(catalog, math),
    ...instrumentTools(catalog),
    ...clockTools(catalog),
    ...ageTools(catalog),

    rulebooks: () => copyOf([...catalog.versions]),

    exportRulebook: (market, options) =>
      copyOf(catalog.rulebook(readWord("market", market, MARKETS), readDay(readOptions(options, "time").time))),

    async diffRulebooks(before, after) {
      const { diffRulebooks } = await import("../../rules/rulebooks/diff.js");
      return diffRulebooks(before, after);
    },
  };
}
