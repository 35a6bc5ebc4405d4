import type { Code } from "../model/codes.js";
import type { FindingDetails } from "../model/finding.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import type { Field } from "../model/order.js";
import type { Topic } from "../model/topics.js";
import type { FindingContext } from "./context.js";
import type { MessageKey } from "./messages/en.js";

/** What is wrong with an order, in no language yet. */
export interface Diagnosis {
  field: Field;
  /** The finding's own code, unless it has several wordings. */
  message?: MessageKey;
  /** A second sentence that says how to mend it. */
  hint?: MessageKey;
  details?: FindingDetails;
  /** The table to cite, where it is not always the same one. */
  topic?: Topic;
  /** What the message needs beyond the details. */
  words?: Record<string, string>;
}

export type KnownContext = FindingContext & { rules: InstrumentRules };
export type Diagnose = (context: KnownContext) => Diagnosis;
export type Diagnoses = Partial<Record<Code, Diagnose>>;

const ACTUAL_CHARS = 60;

/** The caller's own value, where the engine kept only its class. A log's row has none. */
export function asGiven({ given }: FindingContext, field: Field): FindingDetails | undefined {
  const value = (given as Partial<Record<Field, unknown>> | undefined)?.[field] ?? "";
  return value === "" ? undefined : { actual: String(value).slice(0, ACTUAL_CHARS) };
}
