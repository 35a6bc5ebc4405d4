import { Either, Price, Quantity } from "../base/amount";
import { compareProduct, Product } from "../base/wide";
import { Event, Finding, Flag, Gap, Terms, TraderLimit, Type } from "../generated/layout";
import { Prices } from "./price";
import { Bits, DEALS } from "./sets";

const HAS_OWN_RULES: u32 = DEALS | (1 << Type.Iceberg) | (1 << Type.Quote);

/** Quantities and values: the maxima, a trader's limits, and the minima of icebergs and deals. */
export function checkSize(order: Event, terms: Terms, limit: TraderLimit): u64 {
  const type: u32 = order.type;
  const price = valuationPrice(order, terms);
  if (Bits.has(HAS_OWN_RULES, type) || limit) return checkUnusualSize(order, price, terms, limit);
  return Size.checkMaxima(order, price, order.qty, terms) | Size.checkQuantity(order, order.qty);
}

/** 0 where there is none. */
function valuationPrice(order: Event, terms: Terms): u64 {
  const type: u32 = order.type;
  if (order.price !== 0) return type === Type.Market ? 0 : order.price;
  if (type === Type.Market) return Either.of(order.details.lastPrice, terms.lastPrice);
  return type === Type.Stop || type === Type.TrailingStop ? order.details.stopPrice : 0;
}

class Size {
  @inline static checkQuantity(order: Event, qty: u64): u64 {
    if (Quantity.isValid(qty)) return 0;
    return qty === 0 && order.flags & Flag.Partial ? 0 : Finding.QTY_INVALID;
  }

  @inline static checkMaxima(order: Event, price: u64, qty: u64, terms: Terms): u64 {
    if (!Quantity.isValid(qty)) return 0;
    const findings = qty > terms.maxQty ? Finding.QTY_ABOVE_MAX : 0;
    if (!Prices.isUsable(price, terms)) return findings | unvalued(order, price, terms.valueGaps);
    const above = Product.isAbove(Price.ceil(price), qty, terms.maxNotionalLow, terms.maxNotionalHigh);
    return findings | terms.valueGaps | (above ? Finding.VALUE_ABOVE_MAX : 0);
  }
}

/** A price that is missing or invalid has its own finding. One that is only not known does not. */
function unvalued(order: Event, price: u64, gaps: u64): u64 {
  const market = order.type === Type.Market;
  const unknown = market ? order.price === 0 : price === 0 && (order.flags & Flag.Partial) !== 0;
  return unknown ? Finding.VALUE_UNKNOWN | gaps : 0;
}

function checkUnusualSize(order: Event, price: u64, terms: Terms, limit: TraderLimit): u64 {
  const type: u32 = order.type;
  const findings = checkSide(order, price, order.qty, terms, limit);
  if (type === Type.Iceberg) return findings | checkIceberg(order, terms);
  if (Bits.has(DEALS, type)) return findings | checkDeal(order, terms);
  if (type !== Type.Quote) return findings;
  return findings | checkSide(order, order.details.askPrice, Either.of(order.details.askQty, order.qty), terms, limit);
}

function checkSide(order: Event, price: u64, qty: u64, terms: Terms, limit: TraderLimit): u64 {
  const exempt = order.type === Type.Negotiated || (order.type === Type.Lis && !terms.lisMaxLimits);
  let findings = Size.checkQuantity(order, qty) | (exempt ? 0 : Size.checkMaxima(order, price, qty, terms));
  if (!limit || !Quantity.isValid(qty)) return findings;
  if (qty > limit.maxQty) findings |= Finding.TRADER_LIMIT_EXCEEDED;
  if (!limit.limitsValue) return findings;
  if (!Prices.isUsable(price, terms)) return findings | unvalued(order, price, terms.valueGaps);
  const above = compareProduct(Price.ceil(price), qty, limit.maxNotionalLow, limit.maxNotionalHigh) > 0;
  return findings | terms.valueGaps | (above ? Finding.TRADER_LIMIT_EXCEEDED : 0);
}

function isBelow(order: Event, qty: u64, terms: Terms, minLow: u64, minHigh: u64): bool {
  if (!Quantity.isValid(qty) || !Prices.isUsable(order.price, terms)) return false;
  return compareProduct(Price.floor(order.price), qty, minLow, minHigh) < 0;
}

function checkGap(order: Event, terms: Terms, gap: u32): u64 {
  return terms.gaps & gap && Bits.has(terms.orderTypes, order.type) ? Finding.RULE_UNKNOWN : 0;
}

function checkIceberg(order: Event, terms: Terms): u64 {
  const peak = order.details.peakQty;
  let findings = checkGap(order, terms, Gap.Iceberg);
  if (isBelow(order, order.qty, terms, terms.minIcebergNotionalLow, terms.minIcebergNotionalHigh)) {
    findings |= Finding.ICEBERG_TOTAL_TOO_SMALL;
  }
  if (Size.checkQuantity(order, peak) !== 0 || (Quantity.isValid(order.qty) && peak > order.qty)) {
    return findings | Finding.ICEBERG_PEAK_INVALID;
  }
  const small = isBelow(order, peak, terms, terms.minPeakNotionalLow, terms.minPeakNotionalHigh);
  return small ? findings | Finding.ICEBERG_PEAK_TOO_SMALL : findings;
}

function checkDeal(order: Event, terms: Terms): u64 {
  const lis = order.type === Type.Lis;
  const suspended = !lis && terms.negotiatedSuspended ? Finding.NEGOTIATED_SUSPENDED : 0;
  const gap = lis ? Gap.Lis : Gap.Negotiated;
  if (terms.gaps & gap) return suspended | checkGap(order, terms, gap);
  if (!Quantity.isValid(order.qty)) return suspended;
  // A negotiated deal's minimum is in its own currency.
  const gaps = lis ? terms.valueGaps : terms.valueGaps & ~Finding.FX_RATE_MISSING;
  if (!Prices.isUsable(order.price, terms)) return suspended | unvalued(order, order.price, gaps);
  const low = lis ? terms.minLisNotionalLow : terms.minNegotiatedNotionalLow;
  const high = lis ? terms.minLisNotionalHigh : terms.minNegotiatedNotionalHigh;
  if (!isBelow(order, order.qty, terms, low, high)) return suspended | gaps;
  return suspended | (lis ? Finding.LIS_BELOW_MIN : Finding.NEGOTIATED_BELOW_MIN);
}
