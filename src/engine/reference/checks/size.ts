import type { Terms } from "../../../model/instrument-rules.js";
import { Decimal, isValid, multiplierOf, priceDown, priceUp } from "../decimal.js";
import { type Findings, isUsable, type Subject } from "./subject.js";

/** An order, or one side of a quote, and the price that it is valued at. */
interface Leg {
  price: string | undefined;
  qty: string | undefined;
}

/** The sign of price × quantity less an amount of some currency; `undefined` if that cannot be told. */
function compareValue(price: Decimal, qty: string, amount: string, currency: string, terms: Terms): number | undefined {
  const value = multiplierOf(terms)?.times(price).times(qty);
  if (currency === terms.currency) return value?.cmp(amount);
  const perEuro = (of: string) => (of === "EUR" ? "1" : of === "HUF" ? terms.rates.hufPerEur : terms.rates.ownPerEur);
  const [own, other] = [perEuro(terms.currency), perEuro(currency)];
  return own === null || other === null ? undefined : value?.times(other).cmp(new Decimal(amount).times(own));
}

function legsOf({ order, terms }: Subject): Leg[] {
  const { type, price, qty } = order;
  if (type === "quote")
    return [
      { price, qty },
      { price: order.askPrice, qty: order.askQty ?? qty },
    ];
  if (type === "market")
    return [{ qty, price: price === undefined ? (order.lastPrice ?? terms.lastPrice ?? undefined) : undefined }];
  return [{ qty, price: price ?? (type === "stop" || type === "trailing_stop" ? order.stopPrice : undefined) }];
}

/** Says what stands in the way of comparing a value with an amount of `currency`. */
function* checkValuation(price: string | undefined, currency: string, { order, terms, partial }: Subject): Findings {
  if (!isUsable(price, terms)) {
    // A price that is missing or invalid has its own finding. One that is only not known does not.
    const unknown = order.type === "market" ? order.price === undefined : partial && price === undefined;
    if (!unknown) return;
    yield "VALUE_UNKNOWN";
  }
  if (!multiplierOf(terms)) yield "VALUE_UNKNOWN";
  const { hufPerEur, ownPerEur } = terms.rates;
  if (currency !== terms.currency && (hufPerEur === null || ownPerEur === null)) yield "FX_RATE_MISSING";
}

function isAbove({ price, qty }: Leg, maxHuf: string, terms: Terms): boolean {
  return isUsable(price, terms) && isValid(qty) && compareValue(priceUp(price), qty, maxHuf, "HUF", terms) === 1;
}

function compareWithMinimum(
  qty: string | undefined,
  minimum: string,
  currency: string,
  { order, terms }: Subject,
): number | undefined {
  return isUsable(order.price, terms) && isValid(qty)
    ? compareValue(priceDown(order.price), qty, minimum, currency, terms)
    : undefined;
}

function* checkMaxima(leg: Leg, subject: Subject): Findings {
  const { order, terms, traderLimit, partial } = subject;
  if (!isValid(leg.qty)) {
    if (leg.qty !== undefined || !partial) yield "QTY_INVALID";
    return;
  }
  const qty = new Decimal(leg.qty);
  if (order.type !== "negotiated" && (order.type !== "lis" || terms.lisMaxLimits)) {
    if (terms.maxQty !== "unchecked" && qty.gt(terms.maxQty)) yield "QTY_ABOVE_MAX";
    yield* checkValuation(leg.price, "HUF", subject);
    if (isAbove(leg, terms.maxValueHuf, terms)) yield "VALUE_ABOVE_MAX";
  }
  if (traderLimit?.maxQty != null && qty.gt(traderLimit.maxQty)) yield "TRADER_LIMIT_EXCEEDED";
  if (traderLimit?.maxValueHuf == null) return;
  yield* checkValuation(leg.price, "HUF", subject);
  if (isAbove(leg, traderLimit.maxValueHuf, terms)) yield "TRADER_LIMIT_EXCEEDED";
}

/** A type that is refused anyway needs no minimum. */
function* lacksMinimum({ order, terms }: Subject): Findings {
  if (terms.orderTypes === "unchecked" || terms.orderTypes.includes(order.type)) yield "RULE_UNKNOWN";
}

function* checkIceberg(subject: Subject): Findings {
  const { order, terms, partial } = subject;
  const { peakQty, qty } = order;
  const badPeak = isValid(peakQty) ? isValid(qty) && new Decimal(peakQty).gt(qty) : peakQty !== undefined || !partial;
  if (badPeak) yield "ICEBERG_PEAK_INVALID";
  if (terms.iceberg === "unknown") return yield* lacksMinimum(subject);

  const { minPeakHuf, minTotalHuf, minTotalEur, eurMustExceed } = terms.iceberg;
  if (!badPeak && compareWithMinimum(peakQty, minPeakHuf, "HUF", subject) === -1) yield "ICEBERG_PEAK_TOO_SMALL";
  const inEuro = compareWithMinimum(qty, minTotalEur, "EUR", subject);
  const small =
    compareWithMinimum(qty, minTotalHuf, "HUF", subject) === -1 || inEuro === -1 || (eurMustExceed && inEuro === 0);
  if (small) yield "ICEBERG_TOTAL_TOO_SMALL";
}

function* checkDeal(subject: Subject): Findings {
  const { order, terms } = subject;
  const lis = order.type === "lis";
  if (!lis && terms.negotiatedSuspended) yield "NEGOTIATED_SUSPENDED";
  const [minimum, currency] = lis ? [terms.lisMinHuf, "HUF"] : [terms.negotiatedMin, terms.currency];
  if (minimum === "unknown") return yield* lacksMinimum(subject);
  if (!isValid(order.qty)) return;
  yield* checkValuation(order.price, currency, subject);
  if (compareWithMinimum(order.qty, minimum, currency, subject) === -1)
    yield lis ? "LIS_BELOW_MIN" : "NEGOTIATED_BELOW_MIN";
}

export function* checkSize(subject: Subject): Findings {
  for (const leg of legsOf(subject)) yield* checkMaxima(leg, subject);
  const { type } = subject.order;
  if (type === "iceberg") yield* checkIceberg(subject);
  if (type === "negotiated" || type === "lis") yield* checkDeal(subject);
}
