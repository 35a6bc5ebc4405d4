import type { Severity } from "../model/codes.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import type { Field } from "../model/order.js";
import type { Topic } from "../model/topics.js";
import type { Market } from "../model/vocabulary.js";
import type { Catalog } from "../rules/catalog/types.js";
import type { FindingContext } from "./context.js";
import type { Text } from "./text.js";

/** Numbers are decimal strings. Which details a finding has depends on its code. */
export interface FindingDetails {
  limit?: string;
  actual?: string;
  /** The unit of `limit` and `actual` where they are money. */
  currency?: string;
  tick?: string;
  /** The nearest valid prices. */
  below?: string;
  above?: string;
  /** The largest, or the smallest, quantity that passes. */
  maxQty?: string;
  minQty?: string;
  allowed?: string[];
  suggestions?: string[];
}

export type Detail = keyof FindingDetails;
export type DetailsWith<Always extends Detail> = FindingDetails & Required<Pick<FindingDetails, Always>>;

/** A table of the instrument's own resolution, a table that only one market's has, or a text outside the rulebooks. */
export type Source = Topic | { market: Market; topic: Topic } | { citation: string };

interface Wording {
  field: Field;
  /** Replaces the definition's message. */
  message?: Text;
  /** A second sentence that says how to fix the order. */
  hint?: Text;
  /** A last sentence that says why the finding may be wrong. */
  caveat?: Text;
  /** Replaces the definition's source. */
  source?: Source;
  /** What the message needs beyond the details. */
  words?: Record<string, string>;
}

/** What is wrong with an order, in no language yet. `Always` names the details that it must have. */
export type Diagnosis<Always extends Detail = never> = Wording &
  ([Always] extends [never] ? { details?: FindingDetails } : { details: DetailsWith<Always> });

export type KnownContext = FindingContext & { rules: InstrumentRules };

/** Everything about one code, except when it applies: the engines decide that. */
export interface Definition<Level extends Severity = Severity, Always extends Detail = never> {
  severity: Level;
  source: Source;
  /** The details that every finding of this code has. The public type `Finding` promises them. */
  details: readonly Always[];
  message: Text;
  diagnose(context: KnownContext, catalog: Catalog): Diagnosis<NoInfer<Always>>;
  /**
   * Its wording depends only on the instrument's rules for the day and on which reference prices the order gives, so a
   * check may reuse it.
   */
  cacheable?: true;
}

export function define<Level extends Severity, Always extends Detail = never>(
  definition: Definition<Level, Always>,
): Definition<Level, Always> {
  return definition;
}

/**
 * For a fault that an engine reported and the diagnosis cannot find. That is a bug, which test/findings/wording.test.ts
 * looks for; the order keeps its verdict, and the finding lacks its details.
 */
export function unlocated<Always extends Detail>(field: Field): Diagnosis<Always> {
  return { field } as Diagnosis<Always>;
}

const ACTUAL_CHARS = 60;

/** The caller's own value, where the engine kept only its class. A log's row has none. */
export function asGiven({ given }: FindingContext, field: Field): FindingDetails | undefined {
  const value = (given as Partial<Record<Field, unknown>> | undefined)?.[field] ?? "";
  return value === "" ? undefined : { actual: String(value).slice(0, ACTUAL_CHARS) };
}
