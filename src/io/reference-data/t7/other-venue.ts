import type { Directory } from "../../../rules/catalog/directory.js";
import { profileOf } from "../../../rules/catalog/profile.js";
import type { InstrumentEntry } from "../../../rules/config/schema.js";
import type { T7File, T7Row } from "./file.js";
import type { RowNotices } from "./row-notices.js";

/** A share's liquidity band is the same on every EU venue (RTS 11, Article 2). Nothing else of another venue is. */
export function bandsOfOtherVenue(
  { rows, date }: T7File,
  directory: Directory,
  notices: RowNotices,
): InstrumentEntry[] {
  const bySymbol = new Map<string, T7Row[]>();
  for (const row of rows) {
    const symbol = row.band && !row.statuses.includes("inactive") ? directory.symbolOf(row.isin) : undefined;
    if (symbol !== undefined && takesBand(symbol, row, date, directory)) {
      bySymbol.set(symbol, [...(bySymbol.get(symbol) ?? []), row]);
    }
  }
  return [...bySymbol].flatMap(([symbol, ownRows]) => {
    // An ISIN has a row for each currency.
    const [liquidityBand, other] = new Set(ownRows.map(({ band }) => band));
    if (other === undefined) return { symbol, from: date, liquidityBand };
    for (const row of ownRows)
      notices.add("left out, since rows of one ISIN differ in their band", row, `band ${row.band}`);
    return [];
  });
}

function takesBand(symbol: string, { isin }: T7Row, date: string, directory: Directory): boolean {
  const placement = directory.placement(symbol, date);
  const profile = placement && profileOf(symbol, placement);
  return (
    profile?.settings.isin === isin && profile.settings.pricing === "unit" && profile.book.liquidityBands.length > 0
  );
}
