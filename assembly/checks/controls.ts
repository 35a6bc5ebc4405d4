import { Value } from "../base/amount";
import { ControlBits, Event, Finding, InstrumentRules, Type } from "../generated/layout";
import { isWidelyOutside } from "./corridor";
import { Prices } from "./price";

/** The member's own controls that need no memory of earlier orders. `controls` is made of `ControlBits`. */
export function checkControls(order: Event, rules: InstrumentRules, controls: u32): u64 {
  let findings: u64 = controls & ControlBits.Forbidden ? Finding.INSTRUMENT_NOT_PERMITTED : 0;
  if (controls & ControlBits.Unchecked) findings |= Finding.RISK_LIMIT_NOT_CHECKED;
  const basisPoints = controls & ControlBits.CollarBasisPoints;
  if (basisPoints === 0 || order.type === Type.Market) return findings;
  findings |= checkCollar(order.price, basisPoints, order, rules);
  return order.type === Type.Quote
    ? findings | checkCollar(order.details.askPrice, basisPoints, order, rules)
    : findings;
}

function checkCollar(price: u64, basisPoints: u32, order: Event, rules: InstrumentRules): u64 {
  if (!Prices.isUsable(price, rules)) return 0;
  const last = Value.coalesce(order.details.lastPrice, rules.lastPrice);
  if (last === 0) return Finding.REFERENCE_PRICE_MISSING;
  return isWidelyOutside(price, last, basisPoints) ? Finding.PRICE_COLLAR_EXCEEDED : 0;
}
