import type { FindingContext } from "../findings/context.js";
import type { Code } from "../model/codes.js";
import type { OrderControls } from "../model/controls.js";
import type { Day } from "../model/days.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import type { EventKind } from "../model/vocabulary.js";
import type { OrderTerms } from "./order-terms.js";

export interface OtrWarning {
  code: "OTR_NEAR_LIMIT" | "OTR_LIMIT_EXCEEDED";
  ratio: "count" | "volume";
  actual: string;
  limit: string;
}

/** What an engine found of one event. It holds until the ledger is next used. */
export interface Outcome {
  /** In the order of `CODES`. */
  codes: Code[];
  rules: InstrumentRules | undefined;
  /** The same for outcomes under the same rules whose findings read the same, where the engine can tell. */
  wordingKey?: number | undefined;
  otr: OtrWarning | undefined;
  context(): FindingContext;
}

/** An order or an event that a ledger has read. It holds until the ledger reads another. */
export interface LiveEvent {
  readonly kind: EventKind;
  readonly member: string;
  readonly symbol: string;
  readonly orderId: string;
  readonly day: Day;
  /** Of the day; `undefined` if it gave no time. */
  readonly second: number | undefined;
  /** What an entry, a modification or a cancel would get. It changes nothing. */
  preview(controls: OrderControls | undefined): Outcome;
  /** The order of the latest `preview`, with its blank fields filled in. */
  previewedTerms(): OrderTerms;
  apply(controls: OrderControls | undefined): Outcome;
  /** After `apply`: the day that its order ends with, or `undefined` if that is not open. */
  lastDay(): Day | undefined;
  /** After `apply`, of an order that is open. */
  openTerms(): OrderTerms;
  /** How much the order count may still grow, as the ledger stands. */
  countRoom(): number;
}
