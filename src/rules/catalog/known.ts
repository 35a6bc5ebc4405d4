import type { InstrumentRules, TickRange, Unchecked, Unknown } from "../../model/instrument-rules.js";
import type { AccountClass, OrderType } from "../../model/vocabulary.js";
import type { TextClasses } from "./types.js";

export function isKnown<Value>(value: Value): value is Exclude<Value, Unknown | Unchecked> {
  return value !== "unknown" && value !== "unchecked";
}

export const isDeal = (type: OrderType | undefined): boolean => type === "negotiated" || type === "lis";

/** The tick table that an order of this type is held to, if there is one. */
export function tickTableOf(
  { ticks, dealTick }: InstrumentRules,
  type: OrderType | undefined,
): readonly TickRange[] | undefined {
  if (isDeal(type)) return [{ from: "0", tick: dealTick }];
  return isKnown(ticks) ? ticks : undefined;
}

export function accountClassOf({ accounts }: TextClasses, account: string): AccountClass {
  return accounts.get(account.normalize()) ?? (accounts.size > 0 ? "unlisted" : "unchecked");
}
