import type { OtrRow, ScoreResult } from "../model/result.js";
import { createCatalog } from "../rules/catalog/catalog.js";
import type { Config } from "../rules/config/index.js";
import { keyOf } from "./monthly.js";
import { compareText } from "./ratios.js";
import type { CountedElsewhere } from "./sanctions.js";

type Part = CountedElsewhere & Pick<ScoreResult, "otr">;

/**
 * The breach days that merged results count beside their rows. The configuration's prior days win over those of the
 * latest result. An earlier day of a history is dropped where the rows have that day themselves.
 */
export function mergeCountedElsewhere(
  parts: readonly Part[],
  rows: readonly OtrRow[],
  config: Config | undefined,
): CountedElsewhere {
  const latestLast = parts.toSorted((a, b) => compareText(a.otr.at(-1)?.day ?? "", b.otr.at(-1)?.day ?? ""));
  const source = config?.priorBreachDays ? createCatalog(config) : latestLast.findLast((part) => part.priorBreachDays);
  const priorBreachDays = source?.priorBreachDays?.map((entry) => ({ ...entry }));
  if (!parts.some((part) => part.earlierSanctions)) return { ...(priorBreachDays && { priorBreachDays }) };

  const ownDays = new Set(rows.map(({ day, member }) => `${day} ${member}`));
  const earlier = latestLast
    .flatMap((part) => part.earlierSanctions ?? [])
    .filter(({ day, member }) => !ownDays.has(`${day} ${member}`));
  const distinct = new Map(earlier.map((sanction) => [keyOf(sanction.day, sanction), sanction]));
  const earlierSanctions = [...distinct].sort(([a], [b]) => compareText(a, b)).map(([, sanction]) => sanction);
  return { ...(priorBreachDays && { priorBreachDays }), earlierSanctions };
}
