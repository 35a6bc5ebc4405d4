import { Either, Price } from "../base/amount";
import { compareProducts } from "../base/wide";
import { Event, Finding, Gap, Side, Terms, Type } from "../generated/layout";
import { Prices } from "./price";
import { Bits, RESTING } from "./sets";

const WHOLE: u64 = 10000;
/** Below this, a price times any corridor's basis points fits in 64 bits. */
const NARROW_PRICE: u64 = (<u64>1) << 47;

export function checkCorridors(order: Event, terms: Terms): u64 {
  const type: u32 = order.type;
  if (!Bits.has(RESTING, type)) return 0;
  if (type !== Type.Quote) return Corridor.check(order.price, order.side, order, terms);
  return (
    checkQuoteSide(order.price, Side.Buy, order, terms) |
    checkQuoteSide(order.details.askPrice, Side.Sell, order, terms)
  );
}

function checkQuoteSide(price: u64, side: u32, order: Event, terms: Terms): u64 {
  return Corridor.check(price, side, order, terms);
}

class Corridor {
  @inline static check(price: u64, side: u32, order: Event, terms: Terms): u64 {
    if (!Prices.isUsable(price, terms)) return 0;
    let findings = terms.gaps & Gap.Corridor ? Finding.RULE_UNKNOWN : 0;
    const last = Either.of(order.details.lastPrice, terms.lastPrice);
    const auction = Either.of(order.details.auctionPrice, terms.auctionPrice);
    if (terms.dynamicBasisPoints !== 0) {
      if (last === 0) findings |= Finding.REFERENCE_PRICE_MISSING;
      else if (Corridor.isOutside(price, last, terms.dynamicBasisPoints))
        findings |= outsideDynamic(price, side, last, terms);
    }
    if (terms.staticBasisPoints !== 0) {
      if (auction === 0) findings |= Finding.REFERENCE_PRICE_MISSING;
      else if (Corridor.isOutside(price, auction, terms.staticBasisPoints)) {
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

function isWidelyOutside(price: u64, reference: u64, basisPoints: u64): bool {
  const distance = Price.ceil(price) > reference ? Price.ceil(price) - reference : reference - Price.floor(price);
  return compareProducts(distance, WHOLE, reference, basisPoints) > 0;
}

/** With no side, a price outside a corridor is taken to be one that can trade. */
function isPassive(price: u64, side: u32, reference: u64): bool {
  return side === (Price.ceil(price) > reference ? Side.Sell : Side.Buy);
}

function outsideDynamic(price: u64, side: u32, last: u64, terms: Terms): u64 {
  if (isPassive(price, side, last)) return Finding.PASSIVE_OUTSIDE_CORRIDOR;
  const extended = isWidelyOutside(price, last, terms.extendedBasisPoints);
  return Finding.OUTSIDE_DYNAMIC_CORRIDOR | (extended ? Finding.OUTSIDE_EXTENDED_CORRIDOR : 0);
}
