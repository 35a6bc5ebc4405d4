import { compareDecimals, plainDecimal } from "../model/decimal-text.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import { MAX_PRICE } from "../model/limits.js";
import { INVALID, MORE_DIGITS } from "../model/order.js";
import { exactPriceMath, ticksAround } from "../model/price-math.js";
import type { Side } from "../model/vocabulary.js";
import { isDeal, isKnown, tickTableOf } from "../rules/catalog/known.js";
import { comparable, isUsable } from "./amounts.js";
import { COLLAR_NOT_CHECKED } from "./controls.js";
import { asGiven, type Diagnosis, define, type KnownContext, unlocated } from "./definition.js";
import { text } from "./text.js";

const PRICE_ON_MARKET = text(
  "A market order takes no price. Remove it, or make this a limit order.",
  "Piaci ajánlatnak nem lehet ára. Törölje az árat, vagy adjon limit ajánlatot.",
);
const PRICE_BELOW_LOWEST = text(
  "{field} {#actual} is below the lowest price, {#limit}.",
  "{field} ({#actual}) kisebb a legalacsonyabb megadható árnál ({#limit}).",
);
const NEAREST_PRICES = text(
  "The nearest valid prices are {#below} and {#above}.",
  "A legközelebbi érvényes árak: {#below} és {#above}.",
);
const NEXT_UP = text("The nearest valid price is {#above}.", "A legközelebbi érvényes ár: {#above}.");
const NEXT_DOWN = text("The nearest valid price is {#below}.", "A legközelebbi érvényes ár: {#below}.");
const HIGHEST_INSIDE = text("The highest price inside is {#below}.", "A legmagasabb sávon belüli ár: {#below}.");
const LOWEST_INSIDE = text("The lowest price inside is {#above}.", "A legalacsonyabb sávon belüli ár: {#above}.");
const NO_LAST_PRICE = text(
  "The dynamic corridor was not checked: give the last price.",
  "A dinamikus ársáv ellenőrzése elmaradt: adja meg az utolsó árat.",
);
const NO_AUCTION_PRICE = text(
  "The static corridor was not checked: give the auction price.",
  "A statikus ársáv ellenőrzése elmaradt: adja meg az aukciós árat.",
);

const BAND_MAY_HAVE_CHANGED = text(
  "The liquidity band dates from {bandDate}, and may have changed.",
  "A likviditási kategória régi ({bandDate}), azóta megváltozhatott.",
);

const PRICE_FIELDS = ["price", "stopPrice", "askPrice"] as const;
const EVERY_PRICE = [{ from: "0", tick: "0.00000001" }];

type PriceField = (typeof PRICE_FIELDS)[number];

/** With all its digits, where the caller's own value is at hand. */
function priceIn({ order, given }: KnownContext, field: PriceField): string {
  const price = order[field] ?? "";
  return (price.endsWith(MORE_DIGITS) && plainDecimal(given?.[field])) || price;
}

function priceMissing({ order: { type = "limit", price } }: KnownContext): Diagnosis {
  const needsPrice = price === undefined && type !== "stop" && type !== "trailing_stop";
  return { field: needsPrice ? "price" : type === "quote" ? "askPrice" : "stopPrice", words: { type } };
}

function priceInvalid(context: KnownContext): Diagnosis {
  const { order, rules } = context;
  if (order.type === "market" && order.price !== undefined) {
    return { field: "price", message: PRICE_ON_MARKET, details: asGiven(context, "price") };
  }
  const field = PRICE_FIELDS.find((name) => order[name] !== undefined && !isUsable(order[name], rules)) ?? "price";
  if (order[field] === INVALID) return { field, details: asGiven(context, field) };
  return { field, message: PRICE_BELOW_LOWEST, details: { actual: priceIn(context, field), limit: rules.lowestPrice } };
}

function priceOffTick(context: KnownContext): Diagnosis<"actual" | "tick"> {
  const { order, rules } = context;
  const ticks = tickTableOf(rules, order.type) ?? EVERY_PRICE;
  for (const field of PRICE_FIELDS) {
    const price = order[field];
    if (!isUsable(price, rules) || (field === "price" && order.type === "market")) continue;
    const { tick, below, above } = ticksAround(ticks, comparable(price));
    if (below === above) continue;
    const actual = priceIn(context, field);
    if (below === "0" || !isUsable(below, rules)) return { field, hint: NEXT_UP, details: { actual, tick, above } };
    if (compareDecimals(above, MAX_PRICE) > 0) return { field, hint: NEXT_DOWN, details: { actual, tick, below } };
    return { field, hint: NEAREST_PRICES, details: { actual, tick, below, above } };
  }
  return unlocated("price");
}

type CorridorName = "dynamic" | "static" | "extended";

interface Bounds {
  reference: string;
  low: string;
  high: string;
}

/** A log repeats one reference price for many rows. */
const lastBounds = new WeakMap<InstrumentRules, Partial<Record<CorridorName, Bounds>>>();

function boundsOf({ order, rules }: KnownContext, name: CorridorName): Bounds | undefined {
  const reference =
    name === "static" ? (order.auctionPrice ?? rules.auctionPrice) : (order.lastPrice ?? rules.lastPrice);
  const percent = name === "static" ? rules.staticPercent : rules.dynamicPercent;
  if (reference === null || !isKnown(percent)) return undefined;
  const known = lastBounds.get(rules);
  if (known?.[name]?.reference === reference) return known[name];
  const multiple = name === "extended" ? rules.extendedMultiple : 1;
  const bounds = { reference, ...exactPriceMath.corridor(comparable(reference), percent, multiple) };
  lastBounds.set(rules, { ...known, [name]: bounds });
  return bounds;
}

/** The first price outside a corridor on the side where it can trade, or with `passive` on the other. */
function outside(
  context: KnownContext,
  name: CorridorName,
  passive = false,
): Diagnosis<"actual" | "limit"> | undefined {
  const { order, rules } = context;
  const bounds = boundsOf(context, name);
  const limits: [PriceField, Side | undefined][] =
    order.type === "quote"
      ? [
          ["price", "buy"],
          ["askPrice", "sell"],
        ]
      : [["price", order.side]];
  for (const [field, side] of limits) {
    const price = order[field];
    if (!bounds || !isUsable(price, rules)) continue;
    const isAbove = compareDecimals(comparable(price), bounds.high) > 0;
    if (!isAbove && compareDecimals(comparable(price), bounds.low) >= 0) continue;
    if (passive !== (side === (isAbove ? "sell" : "buy"))) continue;
    const limit = isAbove ? bounds.high : bounds.low;
    const around = ticksAround(tickTableOf(rules, order.type) ?? EVERY_PRICE, limit);
    const inside = isAbove ? { below: around.below } : { above: around.above };
    return {
      field,
      hint: isAbove ? HIGHEST_INSIDE : LOWEST_INSIDE,
      details: { actual: priceIn(context, field), limit, ...inside },
      words: { ...bounds },
    };
  }
  return undefined;
}

function referenceMissing({ order, rules, controls }: KnownContext): Diagnosis {
  if (controls?.collarPercent && (order.lastPrice ?? rules.lastPrice) === null) return COLLAR_NOT_CHECKED;
  const noLast = isKnown(rules.dynamicPercent) && (order.lastPrice ?? rules.lastPrice) === null;
  const noAuction = isKnown(rules.staticPercent) && (order.auctionPrice ?? rules.auctionPrice) === null;
  if (noLast && noAuction) return { field: "lastPrice" };
  return noLast ? { field: "lastPrice", message: NO_LAST_PRICE } : { field: "auctionPrice", message: NO_AUCTION_PRICE };
}

export const PRICE_FINDINGS = {
  PRICE_MISSING: define({
    severity: "reject",
    source: "orderTypes",
    details: [],
    message: text(
      "{field} is missing; the type {type} needs it.",
      "{field} hiányzik, pedig ennél az ajánlattípusnál ({type}) kötelező.",
    ),
    diagnose: priceMissing,
  }),
  PRICE_INVALID: define({
    severity: "reject",
    source: "ticks",
    details: [],
    message: text("{field} must be above zero.", "{field} csak nullánál nagyobb lehet."),
    diagnose: priceInvalid,
  }),
  PRICE_OFF_TICK: define({
    severity: "reject",
    source: "ticks",
    details: ["actual", "tick"],
    message: text(
      "{field} {#actual} is off the tick of {#tick}.",
      "{field} ({#actual}) nem illeszkedik az árlépésközhöz ({#tick}).",
    ),
    diagnose(context) {
      const { order, rules } = context;
      const diagnosis = priceOffTick(context);
      if (!rules.staleBand || isDeal(order.type)) return diagnosis;
      return { ...diagnosis, caveat: BAND_MAY_HAVE_CHANGED, words: { bandDate: `${rules.bandDate}` } };
    },
  }),
  QUOTE_CROSSED: define({
    severity: "reject",
    source: "orderTypes",
    details: ["actual", "limit"],
    message: text(
      "The bid of {#actual} must be below the ask of {#limit}.",
      "A vételi árnak ({#actual}) kisebbnek kell lennie az eladási árnál ({#limit}).",
    ),
    diagnose: (context) => ({
      field: "price",
      details: { actual: priceIn(context, "price"), limit: priceIn(context, "askPrice") },
    }),
  }),
  OUTSIDE_DYNAMIC_CORRIDOR: define({
    severity: "warn",
    source: "corridors",
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} is outside the dynamic corridor, {#low} to {#high}: a trade there starts a volatility interruption.",
      "{field} ({#actual}) kívül esik a dinamikus ársávon ({#low} – {#high}): a kötés volatilitási szakaszt indít.",
    ),
    diagnose: (context) => outside(context, "dynamic") ?? unlocated("price"),
  }),
  OUTSIDE_STATIC_CORRIDOR: define({
    severity: "warn",
    source: "corridors",
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} is outside the static corridor, {#low} to {#high}: a trade there starts a volatility interruption.",
      "{field} ({#actual}) kívül esik a statikus ársávon ({#low} – {#high}): a kötés volatilitási szakaszt indít.",
    ),
    diagnose: (context) => outside(context, "static") ?? unlocated("price"),
  }),
  OUTSIDE_EXTENDED_CORRIDOR: define({
    severity: "warn",
    source: "corridors",
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} is outside the extended corridor, {#low} to {#high}: a trade there starts an extended volatility interruption.",
      "{field} ({#actual}) kívül esik a kiterjesztett ársávon ({#low} – {#high}): a kötés extra volatilitási szakaszt indít.",
    ),
    diagnose: (context) => outside(context, "extended") ?? unlocated("price"),
  }),
  PRICE_NOT_REASONABLE: define({
    severity: "reject",
    source: "corridors",
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} fails the price reasonability check, which allows {#low} to {#high}. To confirm it, send it without the check.",
      "{field} ({#actual}) nem felel meg az árellenőrzésnek ({#low} – {#high}). A megerősítéshez küldje be ellenőrzés nélkül.",
    ),
    diagnose: (context) => outside(context, "dynamic") ?? unlocated("price"),
  }),
  PASSIVE_OUTSIDE_CORRIDOR: define({
    severity: "info",
    source: "corridors",
    details: ["actual", "limit"],
    message: text(
      "{field} {#actual} rests outside the corridor of {#low} to {#high}, away from the market.",
      "{field} ({#actual}) az ársávon ({#low} – {#high}) kívül, a piactól távol van.",
    ),
    diagnose: (context) => outside(context, "dynamic", true) ?? outside(context, "static", true) ?? unlocated("price"),
  }),
  REFERENCE_PRICE_MISSING: define({
    severity: "info",
    source: "corridors",
    details: [],
    message: text(
      "The corridors were not checked: give the last price and the auction price.",
      "Az ársávok ellenőrzése elmaradt: adja meg az utolsó árat és az aukciós árat.",
    ),
    diagnose: referenceMissing,
    cacheable: true,
  }),
};
