import type { Code } from "../../../model/codes.js";
import type { OrderControls } from "../../../model/controls.js";
import type { LocalTime } from "../../../model/days.js";
import type { InstrumentRules, TraderLimit } from "../../../model/instrument-rules.js";
import type { OrderFacts } from "../../../model/order.js";
import type { OrderType, Side, Validity } from "../../../model/vocabulary.js";
import { isValid, priceDown } from "../decimal.js";

export type CompleteOrder = OrderFacts & { type: OrderType; tif: Validity };

/** One order, with all that the rules ask about it. */
export interface Subject {
  order: CompleteOrder;
  rules: InstrumentRules;
  time: LocalTime | undefined;
  traderLimit?: TraderLimit | undefined;
  controls?: OrderControls | undefined;
  /** Its entry was never seen, so a blank cell is not known to be missing. */
  partial: boolean;
  /** The sides of a quote that may have no quantity. */
  emptySides?: readonly Side[];
  /** What a modified iceberg has traded. */
  executedQty?: string;
}

export type Findings = Generator<Code>;

export const withDefaults = (order: OrderFacts): CompleteOrder => ({ type: "limit", tif: "day", ...order });

export const isStop = (type: OrderType | undefined): boolean =>
  type === "stop" || type === "trailing_stop" || type === "oco";
export const isOffBook = (type: OrderType | undefined): boolean => type === "negotiated" || type === "lis";

/** Whether the checks that need this price can run. */
export function isUsable(price: string | undefined, rules: InstrumentRules): price is string {
  return isValid(price) && priceDown(price).gte(rules.lowestPrice);
}
