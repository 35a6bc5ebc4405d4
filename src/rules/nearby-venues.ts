import type { VenueClass } from "../model/vocabulary.js";

/** The main and derivatives markets, Xtend, XBond and BÉTa. */
export const EXCHANGE_MICS: readonly string[] = ["XBUD", "XTND", "XBND", "BETA"];
const MIC_LENGTH = 4;

/** The larger European and American venues, and the codes for trades off a venue. */
const NEARBY_MICS =
  "AQEUAQXEBATEBATSCEUXCHIXMTAASINTTQEXTRQXWBAHXAMSXBRUXBSEXCSEXETAXETRXEURXFRAXGATXHELXLONXMADXMILXNASXNYSXOFFXPARXPRAXSTOXSTUXSWXXVIEXWARXWBO";

/** `mics` are codes written one after another. */
export function venueClassAmong(mics: string, venue: string): VenueClass {
  const code = venue.normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
  if (EXCHANGE_MICS.includes(code)) return "exchange";
  let at = code.length === MIC_LENGTH ? mics.indexOf(code) : -1;
  while (at > 0 && at % MIC_LENGTH !== 0) at = mics.indexOf(code, at + 1);
  return at < 0 ? "unknown" : "other";
}

/** For a browser's monitor. The list of all MICs would add a tenth to what a page fetches for its checks. */
export const nearbyVenueClassOf = (venue: string): VenueClass => venueClassAmong(NEARBY_MICS, venue);
