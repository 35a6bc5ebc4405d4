import type { InstrumentRules } from "../../../model/instrument-rules.js";
import { MAX_QTY } from "../../../model/limits.js";
import { Decimal, isValid, multiplierOf, priceDown, priceUp } from "../decimal.js";
import { type Findings, isUsable, type Subject } from "./subject.js";

/** An order, or one side of a quote, and the price that it is valued at. */
interface Leg {
  price: string | undefined;
  qty: string | undefined;
  mayBeEmpty?: boolean;
}

/** The sign of price × quantity less an amount of some currency; `undefined` if that cannot be told. */
function compareValue(
  price: Decimal,
  qty: string,
  amount: string,
  currency: string,
  rules: InstrumentRules,
): number | undefined {
  const value = multiplierOf(rules)?.times(price).times(qty);
  if (currency === rules.currency) return value?.cmp(amount);
  const perEuro = (of: string) => (of === "EUR" ? "1" : of === "HUF" ? rules.rates.hufPerEur : rules.rates.ownPerEur);
  const [own, other] = [perEuro(rules.currency), perEuro(currency)];
  return own === null || other === null ? undefined : value?.times(other).cmp(new Decimal(amount).times(own));
}

function legsOf({ order, rules, emptySides }: Subject): Leg[] {
  const { type, price, qty } = order;
  if (type === "quote")
    return [
      { price, qty, mayBeEmpty: emptySides?.includes("buy") },
      { price: order.askPrice, qty: order.askQty ?? qty, mayBeEmpty: emptySides?.includes("sell") },
    ];
  if (type === "market")
    return [{ qty, price: price === undefined ? (order.lastPrice ?? rules.lastPrice ?? undefined) : undefined }];
  return [{ qty, price: price ?? (type === "stop" || type === "trailing_stop" ? order.stopPrice : undefined) }];
}

/** Says what stands in the way of comparing a value with an amount of `currency`. */
function* checkValuation(price: string | undefined, currency: string, { order, rules, partial }: Subject): Findings {
  if (!isUsable(price, rules)) {
    // A price that is missing or invalid has its own finding. One that is only not known does not.
    const unknown = order.type === "market" ? order.price === undefined : partial && price === undefined;
    if (!unknown) return;
    yield "VALUE_UNKNOWN";
  }
  if (!multiplierOf(rules)) yield "VALUE_UNKNOWN";
  const { hufPerEur, ownPerEur } = rules.rates;
  if (currency !== rules.currency && (hufPerEur === null || ownPerEur === null)) yield "FX_RATE_MISSING";
}

function isAbove({ price, qty }: Leg, maxHuf: string, rules: InstrumentRules): boolean {
  return isUsable(price, rules) && isValid(qty) && compareValue(priceUp(price), qty, maxHuf, "HUF", rules) === 1;
}

function compareWithMinimum(
  qty: string | undefined,
  minimum: string,
  currency: string,
  { order, rules }: Subject,
): number | undefined {
  return isUsable(order.price, rules) && isValid(qty)
    ? compareValue(priceDown(order.price), qty, minimum, currency, rules)
    : undefined;
}

function* checkMaxima(leg: Leg, subject: Subject): Findings {
  const { order, rules, traderLimit, partial } = subject;
  if (!isValid(leg.qty)) {
    if (!leg.mayBeEmpty && (leg.qty !== undefined || !partial)) yield "QTY_INVALID";
    return;
  }
  const qty = new Decimal(leg.qty);
  if (order.type !== "negotiated" && (order.type !== "lis" || rules.lisMaxLimits)) {
    if (rules.maxQty !== "unchecked" && qty.gt(rules.maxQty)) yield "QTY_ABOVE_MAX";
    yield* checkValuation(leg.price, "HUF", subject);
    if (isAbove(leg, rules.maxValueHuf, rules)) yield "VALUE_ABOVE_MAX";
  }
  if (traderLimit?.maxQty != null && qty.gt(traderLimit.maxQty)) yield "TRADER_LIMIT_EXCEEDED";
  if (traderLimit?.maxValueHuf == null) return;
  yield* checkValuation(leg.price, "HUF", subject);
  if (isAbove(leg, traderLimit.maxValueHuf, rules)) yield "TRADER_LIMIT_EXCEEDED";
}

/** A type that is refused anyway needs no minimum. */
function* lacksMinimum({ order, rules }: Subject): Findings {
  if (rules.orderTypes === "unchecked" || rules.orderTypes.includes(order.type)) yield "RULE_UNKNOWN";
}

function* checkIceberg(subject: Subject): Findings {
  const { order, rules, partial, executedQty = 0 } = subject;
  const { peakQty } = order;
  const qty = isValid(order.qty) ? Decimal.min(new Decimal(order.qty).plus(executedQty), MAX_QTY).toFixed() : order.qty;
  const badPeak = isValid(peakQty) ? isValid(qty) && new Decimal(peakQty).gt(qty) : peakQty !== undefined || !partial;
  if (badPeak) yield "ICEBERG_PEAK_INVALID";
  if (rules.iceberg === "unknown") return yield* lacksMinimum(subject);

  const { minPeakHuf, minTotalHuf, minTotalEur, eurMustExceed } = rules.iceberg;
  if (!badPeak && compareWithMinimum(peakQty, minPeakHuf, "HUF", subject) === -1) yield "ICEBERG_PEAK_TOO_SMALL";
  const inEuro = compareWithMinimum(qty, minTotalEur, "EUR", subject);
  const small =
    compareWithMinimum(qty, minTotalHuf, "HUF", subject) === -1 || inEuro === -1 || (eurMustExceed && inEuro === 0);
  if (small) yield "ICEBERG_TOTAL_TOO_SMALL";
}

function* checkDeal(subject: Subject): Findings {
  const { order, rules } = subject;
  const lis = order.type === "lis";
  if (!lis && rules.negotiatedSuspended) yield "NEGOTIATED_SUSPENDED";
  const [minimum, currency] = lis ? [rules.lisMinHuf, "HUF"] : [rules.negotiatedMin, rules.currency];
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
