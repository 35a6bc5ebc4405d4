import type { Profile } from "./profile.js";

// Liquidity bands are revised each April (RTS 11, Article 3). A band is current up to the end of the April after its date.

/** The day that an instrument's band was stated for: that of its dated entry, or else its rulebook's. */
export function bandDateOf({ book, settings, dateOf }: Profile): string | null {
  return settings.liquidityBand === undefined ? null : (dateOf("liquidityBand") ?? book.from);
}

export function isBandStale(bandDate: string | null, date: string): boolean {
  if (bandDate === null) return false;
  const revisionYear = Number(bandDate.slice(0, 4)) + (bandDate.slice(5) >= "04-01" ? 1 : 0);
  return date > `${revisionYear}-04-30`;
}
