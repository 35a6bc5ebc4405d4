import { type Day, isoDate } from "../model/days.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import type { OtrRow } from "../model/result.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { OtrBounds } from "./ratios.js";

export interface RowFrame {
  labels: Pick<OtrRow, "day" | "market" | "member" | "instrument" | "marketMaker">;
  bounds: OtrBounds;
  /** What one piece adds to a volume. */
  pieceVolume: string;
}

/** `null` for a debt instrument whose nominal is not known. */
export const pieceVolumeOf = (rules: InstrumentRules | undefined): string | null =>
  rules?.otr.volumeUnit === "nominal" ? rules.nominal : "1";

/** All of a row that is looked up and not worked out. */
export function frameOf(
  catalog: Catalog,
  day: Day,
  member: string,
  instrument: string,
  rules: InstrumentRules | undefined,
): RowFrame {
  const marketMaker = rules !== undefined && catalog.isMarketMaker(member, instrument, day);
  const max = marketMaker ? "marketMakerMax" : "max";
  const pieceVolume = pieceVolumeOf(rules);
  return {
    labels: { day: isoDate(day), market: rules?.market ?? null, member, instrument, marketMaker },
    bounds: {
      countMinimum: rules?.otr.count.minimum ?? null,
      volumeMinimum: rules && pieceVolume !== null ? rules.otr.volume.minimum : null,
      countLimit: rules?.otr.count[max] ?? null,
      volumeLimit: rules?.otr.volume[max] ?? null,
    },
    pieceVolume: pieceVolume ?? "1",
  };
}
