import { INVALID, MARK, Price } from "../base/amount";
import { Events } from "../base/batch";
import { Event, Finding, InstrumentRules, MissingParameter, TickRange, Type } from "../generated/layout";
import { Bits, DEALS, NEEDS_PRICE, STOPS } from "./sets";

const RANGE_BYTES = offsetof<TickRange>();

export class Prices {
  /** Whether the checks that need this price can run. */
  @inline static isUsable(price: u64, rules: InstrumentRules): bool {
    return Price.isValid(price) && Price.floor(price) >= rules.lowestPrice;
  }

  @inline static check(price: u64, deal: bool, rules: InstrumentRules): u64 {
    if (price === 0) return 0;
    if (price === INVALID || Price.floor(price) < rules.lowestPrice) return Finding.PRICE_INVALID;
    if (price & MARK) return Finding.PRICE_OFF_TICK;
    if (!deal && rules.missingParameters & MissingParameter.Ticks) return Finding.RULE_UNKNOWN;
    let range = deal ? rules.dealTicks : rules.ticks;
    if (price - range.lowest >= range.width) range = moveToRange(price, rules);
    return rotr(price * range.inverse, range.twos) > range.maxQuotient ? Finding.PRICE_OFF_TICK : 0;
  }
}

/** The ranges cover every price, and the instrument's record caches the last one used. */
function moveToRange(price: u64, rules: InstrumentRules): TickRange {
  let range = rules.ticks;
  while (price < range.lowest) range = changetype<TickRange>(changetype<usize>(range) - RANGE_BYTES);
  while (price - range.lowest >= range.width) range = changetype<TickRange>(changetype<usize>(range) + RANGE_BYTES);
  rules.ticks = range;
  return range;
}

export function checkPrices(order: Event, rules: InstrumentRules): u64 {
  const type: u32 = order.type;
  let findings: u64;
  if (order.price === 0) findings = Bits.when(Bits.has(NEEDS_PRICE, type), Finding.PRICE_MISSING);
  else if (type === Type.Market) findings = Finding.PRICE_INVALID;
  else findings = Prices.check(order.price, Bits.has(DEALS, type), rules);
  if (Events.hasDetails(order) || Bits.has(STOPS | (1 << Type.Quote), type)) findings |= checkOtherPrices(order, rules);
  return findings;
}

function checkOtherPrices(order: Event, rules: InstrumentRules): u64 {
  const deal = Bits.has(DEALS, order.type);
  const stop = order.details.stopPrice;
  const ask = order.details.askPrice;
  let findings = Prices.check(stop, deal, rules) | Prices.check(ask, deal, rules);
  if (stop === 0 && Bits.has(STOPS, order.type)) findings |= Finding.PRICE_MISSING;
  if (order.type !== Type.Quote) return findings;
  if (ask === 0) return findings | Finding.PRICE_MISSING;
  // Rotating puts a cut price just above its first eight decimals.
  const crossed = rotl(order.price, 1) >= rotl(ask, 1);
  const usable = Prices.isUsable(order.price, rules) && Prices.isUsable(ask, rules);
  return usable && crossed ? findings | Finding.QUOTE_CROSSED : findings;
}
