import type { VenueClass } from "../model/vocabulary.js";
import { MICS } from "./mics.js";
import { venueClassAmong } from "./nearby-venues.js";

export { VENUE_CLASSES, type VenueClass } from "../model/vocabulary.js";
export { EXCHANGE_MICS } from "./nearby-venues.js";

/** Whether a venue that is not blank is one of the exchange's, another with a MIC, or neither. Case does not matter. */
export const venueClassOf = (venue: string): VenueClass => venueClassAmong(MICS, venue);
