import type { Field } from "../../model/order.js";
import { decodeLoosely, decodeText } from "../encoding.js";
import { planValues, readWord, SKIP_ROW } from "../events/event-words.js";
import type { EventLogPlan, ReadOptions } from "../types.js";

/** How the values of FIX messages are read as text. `file` is named if the user's map of values is faulty. */
export class FixTexts {
  readonly values: EventLogPlan["values"];

  constructor(values: ReadOptions["values"], file: string) {
    this.values = planValues(values ?? {}, file);
  }

  textOf(bytes: Uint8Array): string {
    return decodeText(bytes, undefined) ?? decodeLoosely(bytes);
  }

  venueOf(bytes: Uint8Array): string {
    const venue = this.nameOf("venue", bytes);
    return venue === SKIP_ROW ? "" : venue;
  }

  /** Trimmed, and through the user's map of values. */
  nameOf(field: Field | "venue", bytes: Uint8Array): string {
    return readWord(field, this.textOf(bytes).trim(), this) as string;
  }
}
