import { compareDecimals, lowerLimit } from "../model/decimal-text.js";
import type { FindingDetails } from "../model/finding.js";
import { Fraction } from "../model/fraction.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import { PRICE_DECIMALS } from "../model/limits.js";
import { INVALID } from "../model/order.js";
import { isKnown } from "../rules/catalog/known.js";
import { isValid, type Leg, legsOf, pieceValue } from "./amounts.js";
import { asGiven, type Diagnoses, type Diagnosis, type KnownContext } from "./diagnosis.js";

interface Maxima {
  maxQty: string | null;
  maxValueHuf: string | null;
}

const NO_MAXIMA: Maxima = { maxQty: null, maxValueHuf: null };
const UNPLACED: Diagnosis = { field: "qty" };

function exchangeMaxima({ order: { type }, rules }: KnownContext): Maxima {
  if (type === "negotiated" || (type === "lis" && !rules.lisMaxLimits)) return NO_MAXIMA;
  return { maxQty: isKnown(rules.maxQty) ? rules.maxQty : null, maxValueHuf: rules.maxValueHuf };
}

/** A converted value has endless decimals: it is rounded away from the limit that it misses. */
function money(value: Fraction, rounding: "ceil" | "floor", rules: InstrumentRules, currency: string): string {
  return value.toDecimal(currency === rules.currency ? 3 * PRICE_DECIMALS : 2, rounding);
}

function withRoom(diagnosis: Diagnosis, maxQty: string | null): Diagnosis {
  if (maxQty === null) return diagnosis;
  if (maxQty === "0" || maxQty.startsWith("-")) return { ...diagnosis, hint: "nothingFits" };
  return { ...diagnosis, hint: "largestQty", details: { ...diagnosis.details, maxQty } };
}

/** The largest quantity within the exchange's maxima and the trader's, all at once. */
function roomIn(context: KnownContext, piece: Fraction | undefined): string | null {
  const [exchange, trader = NO_MAXIMA] = [exchangeMaxima(context), context.traderLimit];
  const maxValueHuf = lowerLimit(exchange.maxValueHuf, trader.maxValueHuf);
  const byValue = piece?.numerator && maxValueHuf !== null ? `${Fraction.of(maxValueHuf).over(piece).floor()}` : null;
  return lowerLimit(byValue, lowerLimit(exchange.maxQty, trader.maxQty));
}

function aboveMaximum(context: KnownContext, { maxQty, maxValueHuf }: Maxima): Diagnosis | undefined {
  const { order, rules } = context;
  for (const { field, qty, price } of legsOf(order, rules)) {
    if (!isValid(qty)) continue;
    const piece = pieceValue(price, rules, "HUF", "max");
    const value = piece?.times(qty);
    let details: FindingDetails | undefined;
    if (maxQty !== null && compareDecimals(qty, maxQty) > 0) details = { actual: qty, limit: maxQty };
    else if (value && maxValueHuf !== null && value.compare(maxValueHuf) > 0) {
      details = { actual: money(value, "ceil", rules, "HUF"), limit: maxValueHuf, currency: "HUF" };
    }
    if (details) return withRoom({ field, details }, roomIn(context, piece));
  }
  return undefined;
}

function traderLimitExceeded(context: KnownContext): Diagnosis {
  const diagnosis = aboveMaximum(context, context.traderLimit ?? NO_MAXIMA) ?? UNPLACED;
  return diagnosis.details?.currency ? { ...diagnosis, message: "traderValue" } : diagnosis;
}

interface Minimum {
  limit: string;
  currency: string;
  mustExceed?: boolean;
}

/** Names the minimum that takes the most pieces to reach. */
function belowMinimum({ order, rules }: KnownContext, field: "qty" | "peakQty", minima: Minimum[]): Diagnosis {
  const qty = order[field];
  let hardest: { minimum: Minimum; piece: Fraction; minQty: bigint } | undefined;
  for (const minimum of minima) {
    const piece = pieceValue(order.price, rules, minimum.currency, "min");
    if (!piece?.numerator || !isKnown(minimum.limit)) continue;
    const pieces = Fraction.of(minimum.limit).over(piece);
    const minQty = minimum.mustExceed ? pieces.floor() + 1n : pieces.ceil();
    if (!hardest || minQty > hardest.minQty) hardest = { minimum, piece, minQty };
  }
  if (!hardest || !isValid(qty)) return { field, message: "belowMinimum" };
  const { limit, currency, mustExceed } = hardest.minimum;
  const actual = money(hardest.piece.times(qty), "floor", rules, currency);
  const details = { actual, limit, currency, minQty: `${hardest.minQty}` };
  return { field, message: mustExceed ? "icebergMustExceed" : undefined, hint: "smallestQty", details };
}

function icebergMinima({ iceberg }: InstrumentRules, part: "peak" | "total"): Minimum[] {
  if (!isKnown(iceberg)) return [];
  if (part === "peak") return [{ limit: iceberg.minPeakHuf, currency: "HUF" }];
  return [
    { limit: iceberg.minTotalHuf, currency: "HUF" },
    { limit: iceberg.minTotalEur, currency: "EUR", mustExceed: iceberg.eurMustExceed },
  ];
}

function peakInvalid(context: KnownContext): Diagnosis {
  const { peakQty, qty } = context.order;
  if (!isValid(peakQty)) return { field: "peakQty", message: "QTY_INVALID", details: asGiven(context, "peakQty") };
  return { field: "peakQty", details: { actual: peakQty, limit: qty, maxQty: qty } };
}

function valueUnknown({ order, rules }: KnownContext): Diagnosis {
  if (rules.pricing === "percent" && rules.nominal === null) return { field: "instrument", words: { key: "nominal" } };
  if (rules.pricing === "contract" && rules.contractSize === null) {
    return { field: "instrument", words: { key: "contractSize" } };
  }
  return order.type === "market"
    ? { field: "lastPrice", message: "noMarketValue" }
    : { field: "price", message: "noPrice" };
}

function riskLimitExceeded({ order, rules, risk }: KnownContext): Diagnosis {
  if (!risk) return UNPLACED;
  const field: Leg["field"] = order.type === "quote" && risk.side === "sell" ? "askQty" : "qty";
  const piece = pieceValue(risk.price, rules, rules.currency, "max");
  const room = piece?.numerator ? `${Fraction.of(risk.limit).minus(risk.consumed).over(piece).floor()}` : null;
  const details = { actual: risk.withOrder, limit: risk.limit, currency: rules.currency };
  return withRoom({ field, message: risk.side === "sell" ? "sellRiskLimit" : undefined, details }, room);
}

export const SIZE_DIAGNOSES = {
  QTY_INVALID(context) {
    const field = isValid(context.order.qty) && context.order.askQty === INVALID ? "askQty" : "qty";
    return { field, details: asGiven(context, field) };
  },
  QTY_ABOVE_MAX: (context) => aboveMaximum(context, { ...exchangeMaxima(context), maxValueHuf: null }) ?? UNPLACED,
  VALUE_ABOVE_MAX: (context) => aboveMaximum(context, { ...exchangeMaxima(context), maxQty: null }) ?? UNPLACED,
  TRADER_LIMIT_EXCEEDED: traderLimitExceeded,
  ICEBERG_PEAK_INVALID: peakInvalid,
  ICEBERG_PEAK_TOO_SMALL: (context) => belowMinimum(context, "peakQty", icebergMinima(context.rules, "peak")),
  ICEBERG_TOTAL_TOO_SMALL: (context) => belowMinimum(context, "qty", icebergMinima(context.rules, "total")),
  NEGOTIATED_BELOW_MIN: (context) =>
    belowMinimum(context, "qty", [{ limit: context.rules.negotiatedMin, currency: context.rules.currency }]),
  LIS_BELOW_MIN: (context) => belowMinimum(context, "qty", [{ limit: context.rules.lisMinHuf, currency: "HUF" }]),
  FX_RATE_MISSING: ({ rules }) => ({ field: "instrument", details: { currency: rules.currency } }),
  VALUE_UNKNOWN: valueUnknown,
  RISK_LIMIT_EXCEEDED: riskLimitExceeded,
} satisfies Diagnoses;
