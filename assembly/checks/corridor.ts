import { Price, Value } from "../base/amount";
import { compareProducts } from "../base/wide";
import { Event, Finding, FlagState, InstrumentRules, MissingParameter, Side, Type } from "../generated/layout";
import { Prices } from "./price";
import { Bits, RESTING } from "./sets";

const WHOLE: u64 = 10000;
/** Below this, a price times any corridor's basis points fits in 64 bits. */
const NARROW_PRICE: u64 = (<u64>1) << 47;

export function checkCorridors(order: Event, rules: InstrumentRules): u64 {
  const type: u32 = order.type;
  if (!Bits.has(RESTING, type)) return 0;
  if (type !== Type.Quote) return Corridor.check(order.price, order.side, order, rules);
  return (
    checkQuoteSide(order.price, Side.Buy, order, rules) |
    checkQuoteSide(order.details.askPrice, Side.Sell, order, rules)
  );
}

function checkQuoteSide(price: u64, side: u32, order: Event, rules: InstrumentRules): u64 {
  return Corridor.check(price, side, order, rules);
}

class Corridor {
  @inline static check(price: u64, side: u32, order: Event, rules: InstrumentRules): u64 {
    if (!Prices.isUsable(price, rules)) return 0;
    let findings = rules.missingParameters & MissingParameter.Corridor ? Finding.RULE_UNKNOWN : 0;
    const last = Value.coalesce(order.details.lastPrice, rules.lastPrice);
    const auction = Value.coalesce(order.details.auctionPrice, rules.auctionPrice);
    if (rules.dynamicBasisPoints !== 0) {
      if (last === 0) findings |= Finding.REFERENCE_PRICE_MISSING;
      else if (Corridor.isOutside(price, last, rules.dynamicBasisPoints))
        findings |= outsideDynamic(price, side, last, order, rules);
    }
    if (rules.staticBasisPoints !== 0) {
      if (auction === 0) findings |= Finding.REFERENCE_PRICE_MISSING;
      else if (Corridor.isOutside(price, auction, rules.staticBasisPoints)) {
        findings |= isPassive(price, side, auction)
          ? Finding.PASSIVE_OUTSIDE_CORRIDOR
          : Finding.OUTSIDE_STATIC_CORRIDOR;
      }
    }
    return findings;
  }

  @inline static isOutside(price: u64, reference: u64, basisPoints: u64): bool {
    if ((price | reference) >= NARROW_PRICE) return isWidelyOutside(price, reference, basisPoints);
    return <u64>abs<i64>(price - reference) * WHOLE > reference * basisPoints;
  }
}

export function isWidelyOutside(price: u64, reference: u64, basisPoints: u64): bool {
  const distance = Price.ceil(price) > reference ? Price.ceil(price) - reference : reference - Price.floor(price);
  return compareProducts(distance, WHOLE, reference, basisPoints) > 0;
}

/** With no side, a price outside a corridor is taken to be one that can trade. */
function isPassive(price: u64, side: u32, reference: u64): bool {
  return side === (Price.ceil(price) > reference ? Side.Sell : Side.Buy);
}

function outsideDynamic(price: u64, side: u32, last: u64, order: Event, rules: InstrumentRules): u64 {
  if (isPassive(price, side, last)) return Finding.PASSIVE_OUTSIDE_CORRIDOR;
  const extended = isWidelyOutside(price, last, rules.extendedBasisPoints);
  const refused = order.details.priceCheck === FlagState.Yes ? Finding.PRICE_NOT_REASONABLE : 0;
  return Finding.OUTSIDE_DYNAMIC_CORRIDOR | refused | (extended ? Finding.OUTSIDE_EXTENDED_CORRIDOR : 0);
}
