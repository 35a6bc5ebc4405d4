import { MARK, Price, Quantity, Value } from "../base/amount";
import { compareProduct, Product } from "../base/wide";
import { Event, Finding, Flag, InstrumentRules, MissingParameter, TraderLimit, Type } from "../generated/layout";
import { Prices } from "./price";
import { Bits, DEALS } from "./sets";

const HAS_OWN_RULES: u32 = DEALS | (1 << Type.Iceberg) | (1 << Type.Quote);

/** Quantities and values: the maxima, a trader's limits, and the minima of icebergs and deals. */
export function checkSize(order: Event, rules: InstrumentRules, limit: TraderLimit): u64 {
  const type: u32 = order.type;
  const price = valuationPrice(order, rules);
  if (Bits.has(HAS_OWN_RULES, type) || limit) return checkUnusualSize(order, price, rules, limit);
  return Size.checkMaxima(order, price, order.qty, rules) | Size.checkQuantity(order, order.qty);
}

/** 0 where there is none. */
function valuationPrice(order: Event, rules: InstrumentRules): u64 {
  const type: u32 = order.type;
  if (order.price !== 0) return type === Type.Market ? 0 : order.price;
  if (type === Type.Market) return Value.coalesce(order.details.lastPrice, rules.lastPrice);
  return type === Type.Stop || type === Type.TrailingStop ? order.details.stopPrice : 0;
}

class Size {
  @inline static checkQuantity(order: Event, qty: u64): u64 {
    if (Quantity.isValid(qty)) return 0;
    return qty === 0 && order.flags & Flag.Partial ? 0 : Finding.QTY_INVALID;
  }

  @inline static checkMaxima(order: Event, price: u64, qty: u64, rules: InstrumentRules): u64 {
    if (!Quantity.isValid(qty)) return 0;
    const findings = qty > rules.maxQty ? Finding.QTY_ABOVE_MAX : 0;
    if (!Prices.isUsable(price, rules)) return findings | unvalued(order, price, rules.valuationFindings);
    const above = Product.isAbove(Price.ceil(price), qty, rules.maxNotionalLow, rules.maxNotionalHigh);
    return findings | rules.valuationFindings | (above ? Finding.VALUE_ABOVE_MAX : 0);
  }
}

/** A price that is missing or invalid has its own finding. One that is only not known does not. */
function unvalued(order: Event, price: u64, missingParameters: u64): u64 {
  const market = order.type === Type.Market;
  const unknown = market ? order.price === 0 : price === 0 && (order.flags & Flag.Partial) !== 0;
  return unknown ? Finding.VALUE_UNKNOWN | missingParameters : 0;
}

function checkUnusualSize(order: Event, price: u64, rules: InstrumentRules, limit: TraderLimit): u64 {
  const type: u32 = order.type;
  const findings = checkSide(order, price, order.qty, rules, limit);
  if (type === Type.Iceberg) return findings | checkIceberg(order, order.qty, rules);
  if (Bits.has(DEALS, type)) return findings | checkDeal(order, rules);
  if (type !== Type.Quote) return findings;
  return (
    findings | checkSide(order, order.details.askPrice, Value.coalesce(order.details.askQty, order.qty), rules, limit)
  );
}

function checkSide(order: Event, price: u64, qty: u64, rules: InstrumentRules, limit: TraderLimit): u64 {
  if (qty === MARK && order.type === Type.Quote && rules.emptyQuotes) return 0;
  const exempt = order.type === Type.Negotiated || (order.type === Type.Lis && !rules.lisMaxLimits);
  let findings = Size.checkQuantity(order, qty) | (exempt ? 0 : Size.checkMaxima(order, price, qty, rules));
  if (!limit || !Quantity.isValid(qty)) return findings;
  if (qty > limit.maxQty) findings |= Finding.TRADER_LIMIT_EXCEEDED;
  if (!limit.limitsValue) return findings;
  if (!Prices.isUsable(price, rules)) return findings | unvalued(order, price, rules.valuationFindings);
  const above = compareProduct(Price.ceil(price), qty, limit.maxNotionalLow, limit.maxNotionalHigh) > 0;
  return findings | rules.valuationFindings | (above ? Finding.TRADER_LIMIT_EXCEEDED : 0);
}

function isBelow(order: Event, qty: u64, rules: InstrumentRules, minLow: u64, minHigh: u64): bool {
  if (!Quantity.isValid(qty) || !Prices.isUsable(order.price, rules)) return false;
  return compareProduct(Price.floor(order.price), qty, minLow, minHigh) < 0;
}

function checkParameterKnown(order: Event, rules: InstrumentRules, parameter: u32): u64 {
  return rules.missingParameters & parameter && Bits.has(rules.wordRules.orderTypes, order.type)
    ? Finding.RULE_UNKNOWN
    : 0;
}

export function checkIceberg(order: Event, total: u64, rules: InstrumentRules): u64 {
  const peak = order.details.peakQty;
  let findings = checkParameterKnown(order, rules, MissingParameter.Iceberg);
  if (isBelow(order, total, rules, rules.minIcebergNotionalLow, rules.minIcebergNotionalHigh)) {
    findings |= Finding.ICEBERG_TOTAL_TOO_SMALL;
  }
  if (Size.checkQuantity(order, peak) !== 0 || (Quantity.isValid(total) && peak > total)) {
    return findings | Finding.ICEBERG_PEAK_INVALID;
  }
  const small = isBelow(order, peak, rules, rules.minPeakNotionalLow, rules.minPeakNotionalHigh);
  return small ? findings | Finding.ICEBERG_PEAK_TOO_SMALL : findings;
}

function checkDeal(order: Event, rules: InstrumentRules): u64 {
  const lis = order.type === Type.Lis;
  const suspended = !lis && rules.negotiatedSuspended ? Finding.NEGOTIATED_SUSPENDED : 0;
  const parameter = lis ? MissingParameter.Lis : MissingParameter.Negotiated;
  if (rules.missingParameters & parameter) return suspended | checkParameterKnown(order, rules, parameter);
  if (!Quantity.isValid(order.qty)) return suspended;
  // A negotiated deal's minimum is in its own currency.
  const missingParameters = lis ? rules.valuationFindings : rules.valuationFindings & ~Finding.FX_RATE_MISSING;
  if (!Prices.isUsable(order.price, rules)) return suspended | unvalued(order, order.price, missingParameters);
  const low = lis ? rules.minLisNotionalLow : rules.minNegotiatedNotionalLow;
  const high = lis ? rules.minLisNotionalHigh : rules.minNegotiatedNotionalHigh;
  if (!isBelow(order, order.qty, rules, low, high)) return suspended | missingParameters;
  return suspended | (lis ? Finding.LIS_BELOW_MIN : Finding.NEGOTIATED_BELOW_MIN);
}
