import { Decoded, Event, Keyed } from "../generated/layout";

export const DECODED_BYTES: usize = offsetof<Decoded>();

/** The records that lie within a decoded message. */
export class Parts {
  @inline static cells(decoded: Decoded): Event {
    return changetype<Event>(decoded);
  }

  @inline static venueId(decoded: Decoded): Keyed {
    return changetype<Keyed>(decoded);
  }

  @inline static name(decoded: Decoded): Keyed {
    return changetype<Keyed>(changetype<usize>(decoded) + offsetof<Decoded>("nameKeyLow"));
  }

  @inline static formerName(decoded: Decoded): Keyed {
    return changetype<Keyed>(changetype<usize>(decoded) + offsetof<Decoded>("formerKeyLow"));
  }
}
