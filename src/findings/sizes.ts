import { compareDecimals, lowerLimit } from "../model/decimal-text.js";
import type { FindingDetails } from "../model/finding.js";
import { Fraction } from "../model/fraction.js";
import type { Terms } from "../model/instrument-rules.js";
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

function exchangeMaxima({ order: { type }, terms }: KnownContext): Maxima {
  if (type === "negotiated" || (type === "lis" && !terms.lisMaxLimits)) return NO_MAXIMA;
  return { maxQty: isKnown(terms.maxQty) ? terms.maxQty : null, maxValueHuf: terms.maxValueHuf };
}

/** A converted value has endless decimals: it is rounded away from the limit that it misses. */
function money(value: Fraction, rounding: "ceil" | "floor", terms: Terms, currency: string): string {
  return value.toDecimal(currency === terms.currency ? 3 * PRICE_DECIMALS : 2, rounding);
}

function withRoom(diagnosis: Diagnosis, maxQty: string | null): Diagnosis {
  if (maxQty === null) return diagnosis;
  if (maxQty === "0" || maxQty.startsWith("-")) return { ...diagnosis, cure: "nothingFits" };
  return { ...diagnosis, cure: "largestQty", details: { ...diagnosis.details, maxQty } };
}

/** The largest quantity within the exchange's maxima and the trader's, all at once. */
function roomIn(context: KnownContext, piece: Fraction | undefined): string | null {
  const [exchange, trader = NO_MAXIMA] = [exchangeMaxima(context), context.traderLimit];
  const maxValueHuf = lowerLimit(exchange.maxValueHuf, trader.maxValueHuf);
  const byValue = piece?.numerator && maxValueHuf !== null ? `${Fraction.of(maxValueHuf).over(piece).floor()}` : null;
  return lowerLimit(byValue, lowerLimit(exchange.maxQty, trader.maxQty));
}

function aboveMaximum(context: KnownContext, { maxQty, maxValueHuf }: Maxima): Diagnosis | undefined {
  const { order, terms } = context;
  for (const { field, qty, price } of legsOf(order, terms)) {
    if (!isValid(qty)) continue;
    const piece = pieceValue(price, terms, "HUF", "max");
    const value = piece?.times(qty);
    let details: FindingDetails | undefined;
    if (maxQty !== null && compareDecimals(qty, maxQty) > 0) details = { actual: qty, limit: maxQty };
    else if (value && maxValueHuf !== null && value.compare(maxValueHuf) > 0) {
      details = { actual: money(value, "ceil", terms, "HUF"), limit: maxValueHuf, currency: "HUF" };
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
function belowMinimum({ order, terms }: KnownContext, field: "qty" | "peakQty", minima: Minimum[]): Diagnosis {
  const qty = order[field];
  let hardest: { minimum: Minimum; piece: Fraction; minQty: bigint } | undefined;
  for (const minimum of minima) {
    const piece = pieceValue(order.price, terms, minimum.currency, "min");
    if (!piece?.numerator || !isKnown(minimum.limit)) continue;
    const pieces = Fraction.of(minimum.limit).over(piece);
    const minQty = minimum.mustExceed ? pieces.floor() + 1n : pieces.ceil();
    if (!hardest || minQty > hardest.minQty) hardest = { minimum, piece, minQty };
  }
  if (!hardest || !isValid(qty)) return { field, message: "belowMinimum" };
  const { limit, currency, mustExceed } = hardest.minimum;
  const actual = money(hardest.piece.times(qty), "floor", terms, currency);
  const details = { actual, limit, currency, minQty: `${hardest.minQty}` };
  return { field, message: mustExceed ? "icebergMustExceed" : undefined, cure: "smallestQty", details };
}

function icebergMinima({ iceberg }: Terms, part: "peak" | "total"): Minimum[] {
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

function valueUnknown({ order, terms }: KnownContext): Diagnosis {
  if (terms.pricing === "percent" && terms.nominal === null) return { field: "instrument", words: { key: "nominal" } };
  if (terms.pricing === "contract" && terms.contractSize === null) {
    return { field: "instrument", words: { key: "contractSize" } };
  }
  return order.type === "market"
    ? { field: "lastPrice", message: "noMarketValue" }
    : { field: "price", message: "noPrice" };
}

function riskLimitExceeded({ order, terms, risk }: KnownContext): Diagnosis {
  if (!risk) return UNPLACED;
  const field: Leg["field"] = order.type === "quote" && risk.side === "sell" ? "askQty" : "qty";
  const piece = pieceValue(risk.price, terms, terms.currency, "max");
  const room = piece?.numerator ? `${Fraction.of(risk.limit).minus(risk.consumed).over(piece).floor()}` : null;
  const details = { actual: risk.withOrder, limit: risk.limit, currency: terms.currency };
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
  ICEBERG_PEAK_TOO_SMALL: (context) => belowMinimum(context, "peakQty", icebergMinima(context.terms, "peak")),
  ICEBERG_TOTAL_TOO_SMALL: (context) => belowMinimum(context, "qty", icebergMinima(context.terms, "total")),
  NEGOTIATED_BELOW_MIN: (context) =>
    belowMinimum(context, "qty", [{ limit: context.terms.negotiatedMin, currency: context.terms.currency }]),
  LIS_BELOW_MIN: (context) => belowMinimum(context, "qty", [{ limit: context.terms.lisMinHuf, currency: "HUF" }]),
  FX_RATE_MISSING: ({ terms }) => ({ field: "instrument", details: { currency: terms.currency } }),
  VALUE_UNKNOWN: valueUnknown,
  RISK_LIMIT_EXCEEDED: riskLimitExceeded,
} satisfies Diagnoses;
