import type { Code } from "../model/codes.js";
import type { Control, Halt, OrderControls } from "../model/controls.js";
import type { LocalTime } from "../model/days.js";
import type { InstrumentRules, TraderLimit } from "../model/instrument-rules.js";
import type { Order, OrderFacts } from "../model/order.js";
import type { Side } from "../model/vocabulary.js";

/** In the instrument's currency. `consumed` leaves the order out, and `price` is what it is valued at. */
export interface RiskExcess {
  side: Side;
  limit: string;
  consumed: string;
  withOrder: string;
  price: string;
}

/** The ratio that an order would take past a threshold, and how many more plain orders fit before it is sent. */
export interface OtrProjection {
  ratio: "count" | "volume";
  actual: string;
  limit: string;
  ordersLeft: number;
}

/** `withOrder` is in HUF. */
export interface OpenValueExcess {
  control: Control;
  withOrder: string;
}

/** What a monitor's controls have against an order. */
export interface ControlBreaches {
  halt: Halt | undefined;
  messages: Control | undefined;
  /** `unknown`: what can be valued is within the limit, but something cannot be. */
  openValue: OpenValueExcess | "unknown" | undefined;
  /** The side on which it would cross. */
  selfTrade: Side | undefined;
}

/** What the wording of an order's findings draws on. The engines decide the codes; this only explains them. */
export interface FindingContext {
  instrument: string;
  /** `undefined` for an unknown instrument. */
  rules: InstrumentRules | undefined;
  order: OrderFacts;
  time: LocalTime | undefined;
  /** The caller's own values, where there is a single order. A log keeps only `order`. */
  given?: Order;
  traderLimit?: TraderLimit;
  controls?: OrderControls;
  breaches?: ControlBreaches;
  /** With `OVERFILL`. */
  openQty?: string;
  /** What a modified iceberg has traded. */
  executedQty?: string;
  /** With `RISK_LIMIT_EXCEEDED`. */
  risk?: RiskExcess;
  /** With `OTR_NEAR_LIMIT` and `OTR_LIMIT_EXCEEDED`. */
  otr?: OtrProjection;
}

/** An engine's findings on one order or event, before they are put into words. */
export interface Evaluation {
  codes: Code[];
  context: FindingContext;
}
