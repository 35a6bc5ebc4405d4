import { Decoded, Event, Keyed } from "../generated/layout";

export const DECODED_BYTES: usize = offsetof<Decoded>();

/** The records that lie within a decoded message. */
export class Parts {
  @inline static cells(decoded: Decoded): Event {
    return changetype<Event>(decoded);
  }

  @inline static orderId(decoded: Decoded): Keyed {
    return changetype<Keyed>(decoded);
  }

  @inline static clOrdId(decoded: Decoded): Keyed {
    return changetype<Keyed>(changetype<usize>(decoded) + offsetof<Decoded>("clOrdIdKeyLow"));
  }

  @inline static origClOrdId(decoded: Decoded): Keyed {
    return changetype<Keyed>(changetype<usize>(decoded) + offsetof<Decoded>("origClOrdIdKeyLow"));
  }
}
