import { compareDecimals, lowerLimit } from "../model/decimal-text.js";
import { Fraction } from "../model/fraction.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import { PRICE_DECIMALS } from "../model/limits.js";
import { INVALID } from "../model/order.js";
import { isKnown } from "../rules/catalog/known.js";
import { isValid, type Leg, legsOf, pieceValue } from "./amounts.js";
import { OPEN_VALUE_NOT_CHECKED } from "./controls.js";
import { asGiven, type Diagnosis, define, type KnownContext, unlocated } from "./definition.js";
import { text } from "./text.js";

const TRADER_VALUE = text(
  "The value of {#actual} {currency} is above the trader's limit of {#limit} {currency}.",
  "Az érték ({#actual} {currency}) meghaladja az üzletkötő limitjét ({#limit} {currency}).",
);
const SELL_RISK_LIMIT = text(
  "This would use {#actual} {currency} of a pre-trade risk limit of {#limit} {currency} for selling.",
  "A kihasználtság ({#actual} {currency}) meghaladná az eladási kockázati limitet ({#limit} {currency}).",
);
const LARGEST_QTY = text(
  "The largest quantity that fits is {#maxQty}.",
  "A legnagyobb megadható mennyiség: {#maxQty}.",
);
const NOTHING_FITS = text("No quantity fits at this price.", "Ezen az áron semmilyen mennyiség nem fér bele.");
const ICEBERG_MUST_EXCEED = text(
  "The iceberg is worth {#actual} {currency}, and must be worth more than {#limit} {currency}.",
  "Az iceberg ajánlat értéke ({#actual} {currency}) nem haladja meg az alsó határt ({#limit} {currency}).",
);
const BELOW_MINIMUM = text(
  "At this price no quantity reaches the minimum value.",
  "Ezen az áron semmilyen mennyiség nem éri el a minimális értéket.",
);
const SMALLEST_QTY = text(
  "The smallest quantity that passes is {#minQty}.",
  "A legkisebb elegendő mennyiség: {#minQty}.",
);
const NO_MARKET_VALUE = text(
  "The value limits were not checked: give the last price, at which a market order is valued.",
  "Az értékhatárok ellenőrzése elmaradt: adja meg az utolsó árat, mert a piaci ajánlat értéke abból adódik.",
);
const NO_PRICE = text(
  "The value limits were not checked: the order's price is not known.",
  "Az értékhatárok ellenőrzése elmaradt: az ajánlat ára nem ismert.",
);

interface Maxima {
  maxQty: string | null;
  maxValueHuf: string | null;
}

const NO_MAXIMA: Maxima = { maxQty: null, maxValueHuf: null };

type Excess = Diagnosis<"actual" | "limit">;

function exchangeMaxima({ order: { type }, rules }: KnownContext): Maxima {
  if (type === "negotiated" || (type === "lis" && !rules.lisMaxLimits)) return NO_MAXIMA;
  return { maxQty: isKnown(rules.maxQty) ? rules.maxQty : null, maxValueHuf: rules.maxValueHuf };
}

/** A converted value has endless decimals: it is rounded away from the limit that it misses. */
function money(value: Fraction, rounding: "ceil" | "floor", rules: InstrumentRules, currency: string): string {
  return value.toDecimal(currency === rules.currency ? 3 * PRICE_DECIMALS : 2, rounding);
}

function withRoom(diagnosis: Excess, maxQty: string | null): Excess {
  if (maxQty === null) return diagnosis;
  if (maxQty === "0" || maxQty.startsWith("-")) return { ...diagnosis, hint: NOTHING_FITS };
  return { ...diagnosis, hint: LARGEST_QTY, details: { ...diagnosis.details, maxQty } };
}

/** The largest quantity within the exchange's maxima and the trader's, all at once. */
function roomIn(context: KnownContext, piece: Fraction | undefined): string | null {
  const [exchange, trader = NO_MAXIMA] = [exchangeMaxima(context), context.traderLimit];
  const maxValueHuf = lowerLimit(exchange.maxValueHuf, trader.maxValueHuf);
  const byValue = piece?.numerator && maxValueHuf !== null ? `${Fraction.of(maxValueHuf).over(piece).floor()}` : null;
  return lowerLimit(byValue, lowerLimit(exchange.maxQty, trader.maxQty));
}

function aboveMaximum(context: KnownContext, { maxQty, maxValueHuf }: Maxima): Excess {
  const { order, rules } = context;
  for (const { field, qty, price } of legsOf(order, rules)) {
    if (!isValid(qty)) continue;
    const piece = pieceValue(price, rules, "HUF", "max");
    const value = piece?.times(qty);
    let details: Excess["details"] | undefined;
    if (maxQty !== null && compareDecimals(qty, maxQty) > 0) details = { actual: qty, limit: maxQty };
    else if (value && maxValueHuf !== null && value.compare(maxValueHuf) > 0) {
      details = { actual: money(value, "ceil", rules, "HUF"), limit: maxValueHuf, currency: "HUF" };
    }
    if (details) return withRoom({ field, details }, roomIn(context, piece));
  }
  return unlocated("qty");
}

function traderLimitExceeded(context: KnownContext): Excess {
  const diagnosis = aboveMaximum(context, context.traderLimit ?? NO_MAXIMA);
  return diagnosis.details?.currency ? { ...diagnosis, message: TRADER_VALUE } : diagnosis;
}

interface Minimum {
  limit: string;
  currency: string;
  mustExceed?: boolean;
}

/** The open quantity, and what a modified iceberg has traded. */
function totalQty({ order: { qty }, executedQty }: KnownContext): string | undefined {
  return isValid(qty) && executedQty ? `${BigInt(qty) + BigInt(executedQty)}` : qty;
}

/** Names the minimum that takes the most pieces to reach. */
function belowMinimum(context: KnownContext, field: "qty" | "peakQty", minima: Minimum[]): Diagnosis {
  const { order, rules } = context;
  const qty = field === "qty" ? totalQty(context) : order.peakQty;
  const executed = BigInt((field === "qty" && context.executedQty) || 0);
  let hardest: { minimum: Minimum; piece: Fraction; minQty: bigint } | undefined;
  for (const minimum of minima) {
    const piece = pieceValue(order.price, rules, minimum.currency, "min");
    if (!piece?.numerator || !isKnown(minimum.limit)) continue;
    const pieces = Fraction.of(minimum.limit).over(piece);
    const minQty = minimum.mustExceed ? pieces.floor() + 1n : pieces.ceil();
    if (!hardest || minQty > hardest.minQty) hardest = { minimum, piece, minQty };
  }
  if (!hardest || !isValid(qty)) return { field, message: BELOW_MINIMUM };
  const { limit, currency, mustExceed } = hardest.minimum;
  const actual = money(hardest.piece.times(qty), "floor", rules, currency);
  const details = { actual, limit, currency, minQty: `${hardest.minQty - executed}` };
  return { field, message: mustExceed ? ICEBERG_MUST_EXCEED : undefined, hint: SMALLEST_QTY, details };
}

function icebergMinima({ iceberg }: InstrumentRules, part: "peak" | "total"): Minimum[] {
  if (!isKnown(iceberg)) return [];
  if (part === "peak") return [{ limit: iceberg.minPeakHuf, currency: "HUF" }];
  return [
    { limit: iceberg.minTotalHuf, currency: "HUF" },
    { limit: iceberg.minTotalEur, currency: "EUR", mustExceed: iceberg.eurMustExceed },
  ];
}

const NOT_A_QUANTITY = text(
  "{field} must be a whole number above zero.",
  "{field} csak nullánál nagyobb egész szám lehet.",
);

function peakInvalid(context: KnownContext): Diagnosis {
  const [{ peakQty }, qty] = [context.order, totalQty(context)];
  if (!isValid(peakQty)) return { field: "peakQty", message: NOT_A_QUANTITY, details: asGiven(context, "peakQty") };
  return { field: "peakQty", details: { actual: peakQty, limit: qty, maxQty: qty } };
}

function valueUnknown({ order, rules, breaches }: KnownContext): Diagnosis {
  if (breaches?.openValue === "unknown") return OPEN_VALUE_NOT_CHECKED;
  if (rules.pricing === "percent" && rules.nominal === null) return { field: "instrument", words: { key: "nominal" } };
  if (rules.pricing === "contract" && rules.contractSize === null) {
    return { field: "instrument", words: { key: "contractSize" } };
  }
  return order.type === "market"
    ? { field: "lastPrice", message: NO_MARKET_VALUE }
    : { field: "price", message: NO_PRICE };
}

function riskLimitExceeded({ order, rules, risk }: KnownContext): Excess {
  if (!risk) return unlocated("qty");
  const field: Leg["field"] = order.type === "quote" && risk.side === "sell" ? "askQty" : "qty";
  const piece = pieceValue(risk.price, rules, rules.currency, "max");
  const room = piece?.numerator ? `${Fraction.of(risk.limit).minus(risk.consumed).over(piece).floor()}` : null;
  const details = { actual: risk.withOrder, limit: risk.limit, currency: rules.currency };
  return withRoom({ field, message: risk.side === "sell" ? SELL_RISK_LIMIT : undefined, details }, room);
}

export const SIZE_FINDINGS = {
  QTY_INVALID: define({
    severity: "reject",
    source: "maxima",
    details: [],
    message: NOT_A_QUANTITY,
    diagnose: (context) => {
      const field = isValid(context.order.qty) && context.order.askQty === INVALID ? "askQty" : "qty";
      return { field, details: asGiven(context, field) };
    },
  }),
  QTY_ABOVE_MAX: define({
    severity: "reject",
    source: "maxima",
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} is above the maximum of {#limit}.",
      "{field} ({#actual}) meghaladja a maximális ajánlati mennyiséget ({#limit}).",
    ),
    diagnose: (context) => aboveMaximum(context, { ...exchangeMaxima(context), maxValueHuf: null }),
  }),
  VALUE_ABOVE_MAX: define({
    severity: "reject",
    source: "maxima",
    details: ["actual", "limit"],
    message: text(
      "The value of {#actual} {currency} is above the maximum of {#limit} {currency}.",
      "Az érték ({#actual} {currency}) meghaladja a maximális ajánlati értéket ({#limit} {currency}).",
    ),
    diagnose: (context) => aboveMaximum(context, { ...exchangeMaxima(context), maxQty: null }),
  }),
  TRADER_LIMIT_EXCEEDED: define({
    severity: "reject",
    source: "maxima",
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} is above the trader's limit of {#limit}.",
      "{field} ({#actual}) meghaladja az üzletkötő limitjét ({#limit}).",
    ),
    diagnose: traderLimitExceeded,
  }),
  ICEBERG_PEAK_INVALID: define({
    severity: "reject",
    source: "iceberg",
    details: [],
    message: text(
      "The peak of {#actual} is above the total quantity of {#limit}.",
      "A látható mennyiség ({#actual}) nagyobb a teljes mennyiségnél ({#limit}).",
    ),
    diagnose: peakInvalid,
  }),
  ICEBERG_PEAK_TOO_SMALL: define({
    severity: "reject",
    source: "iceberg",
    details: [],
    message: text(
      "The peak is worth {#actual} {currency}, under the minimum of {#limit} {currency}.",
      "A látható mennyiség értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
    ),
    diagnose: (context) => belowMinimum(context, "peakQty", icebergMinima(context.rules, "peak")),
  }),
  ICEBERG_TOTAL_TOO_SMALL: define({
    severity: "reject",
    source: "iceberg",
    details: [],
    message: text(
      "The iceberg is worth {#actual} {currency}, under the minimum of {#limit} {currency}.",
      "Az iceberg ajánlat értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
    ),
    diagnose: (context) => belowMinimum(context, "qty", icebergMinima(context.rules, "total")),
  }),
  NEGOTIATED_BELOW_MIN: define({
    severity: "reject",
    source: "negotiated",
    details: [],
    message: text(
      "The negotiated deal is worth {#actual} {currency}, under the minimum of {#limit} {currency}.",
      "A fix ügylet értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
    ),
    diagnose: (context) =>
      belowMinimum(context, "qty", [{ limit: context.rules.negotiatedMin, currency: context.rules.currency }]),
  }),
  LIS_BELOW_MIN: define({
    severity: "reject",
    source: "lis",
    details: [],
    message: text(
      "The large-in-scale deal is worth {#actual} {currency}, under the minimum of {#limit} {currency}.",
      "A LIS-ügylet értéke ({#actual} {currency}) nem éri el a minimumot ({#limit} {currency}).",
    ),
    diagnose: (context) => belowMinimum(context, "qty", [{ limit: context.rules.lisMinHuf, currency: "HUF" }]),
  }),
  FX_RATE_MISSING: define({
    severity: "warn",
    source: "maxima",
    details: ["currency"],
    message: text(
      "The value limits were not checked: load a recent ECB rate from before the trading day to convert {currency} to HUF.",
      "Az értékhatárok ellenőrzése elmaradt: töltsön be a kereskedési nap előtti friss EKB-árfolyamot ({currency}/HUF).",
    ),
    diagnose: ({ rules }) => ({ field: "instrument", details: { currency: rules.currency } }),
  }),
  VALUE_UNKNOWN: define({
    severity: "warn",
    source: "maxima",
    details: [],
    message: text(
      "The value limits were not checked: give the {key} of {symbol} in the configuration.",
      "Az értékhatárok ellenőrzése elmaradt: a konfigurációból hiányzik {symbol} egyik adata ({key}).",
    ),
    diagnose: valueUnknown,
  }),
  RISK_LIMIT_EXCEEDED: define({
    severity: "reject",
    source: { market: "main", topic: "riskLimits" },
    details: ["actual", "limit"],
    message: text(
      "This would use {#actual} {currency} of a pre-trade risk limit of {#limit} {currency} for buying.",
      "A kihasználtság ({#actual} {currency}) meghaladná a vételi kockázati limitet ({#limit} {currency}).",
    ),
    diagnose: riskLimitExceeded,
  }),
};
