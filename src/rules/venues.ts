import { MICS } from "./mics.js";

/** `unknown` counts as the exchange's, and gets a notice. */
export const VENUE_CLASSES = ["exchange", "other", "unknown"] as const;
export type VenueClass = (typeof VENUE_CLASSES)[number];

/** The main and derivatives markets, Xtend, XBond and BÉTa. */
export const EXCHANGE_MICS: readonly string[] = ["XBUD", "XTND", "XBND", "BETA"];

const MIC_LENGTH = 4;

/** Whether a venue that is not blank is one of the exchange's, another with a MIC, or neither. Case does not matter. */
export function venueClassOf(venue: string): VenueClass {
  const code = venue.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
  if (EXCHANGE_MICS.includes(code)) return "exchange";
  return code.length === MIC_LENGTH && isMic(code) ? "other" : "unknown";
}

function isMic(code: string): boolean {
  let at = MICS.indexOf(code);
  while (at > 0 && at % MIC_LENGTH !== 0) at = MICS.indexOf(code, at + 1);
  return at >= 0;
}
