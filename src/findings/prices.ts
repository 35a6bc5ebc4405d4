import { compareDecimals, plainDecimal } from "../model/decimal-text.js";
import type { InstrumentRules } from "../model/instrument-rules.js";
import { MAX_PRICE } from "../model/limits.js";
import { INVALID, MORE_DIGITS } from "../model/order.js";
import { exactPriceMath, ticksAround } from "../model/price-math.js";
import type { Side } from "../model/vocabulary.js";
import { isKnown, tickTableOf } from "../rules/catalog/known.js";
import { comparable, isUsable } from "./amounts.js";
import { asGiven, type Diagnoses, type Diagnosis, type KnownContext } from "./diagnosis.js";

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
    return { field: "price", message: "priceOnMarket", details: asGiven(context, "price") };
  }
  const field = PRICE_FIELDS.find((name) => order[name] !== undefined && !isUsable(order[name], rules)) ?? "price";
  if (order[field] === INVALID) return { field, details: asGiven(context, field) };
  return { field, message: "priceBelowLowest", details: { actual: priceIn(context, field), limit: rules.lowestPrice } };
}

function priceOffTick(context: KnownContext): Diagnosis {
  const { order, rules } = context;
  const ticks = tickTableOf(rules, order.type) ?? EVERY_PRICE;
  for (const field of PRICE_FIELDS) {
    const price = order[field];
    if (!isUsable(price, rules) || (field === "price" && order.type === "market")) continue;
    const { tick, below, above } = ticksAround(ticks, comparable(price));
    if (below === above) continue;
    const actual = priceIn(context, field);
    if (below === "0" || !isUsable(below, rules)) return { field, hint: "nextUp", details: { actual, tick, above } };
    if (compareDecimals(above, MAX_PRICE) > 0) return { field, hint: "nextDown", details: { actual, tick, below } };
    return { field, hint: "nearestPrices", details: { actual, tick, below, above } };
  }
  return { field: "price" };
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
function outside(context: KnownContext, name: CorridorName, passive = false): Diagnosis | undefined {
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
      hint: isAbove ? "highestInside" : "lowestInside",
      details: { actual: priceIn(context, field), limit, ...inside },
      words: { ...bounds },
    };
  }
  return undefined;
}

const UNPLACED: Diagnosis = { field: "price" };

function referenceMissing({ order, rules }: KnownContext): Diagnosis {
  const noLast = isKnown(rules.dynamicPercent) && (order.lastPrice ?? rules.lastPrice) === null;
  const noAuction = isKnown(rules.staticPercent) && (order.auctionPrice ?? rules.auctionPrice) === null;
  if (noLast && noAuction) return { field: "lastPrice" };
  return noLast ? { field: "lastPrice", message: "noLastPrice" } : { field: "auctionPrice", message: "noAuctionPrice" };
}

export const PRICE_DIAGNOSES = {
  PRICE_MISSING: priceMissing,
  PRICE_INVALID: priceInvalid,
  PRICE_OFF_TICK: priceOffTick,
  QUOTE_CROSSED: (context) => ({
    field: "price",
    details: { actual: priceIn(context, "price"), limit: priceIn(context, "askPrice") },
  }),
  OUTSIDE_DYNAMIC_CORRIDOR: (context) => outside(context, "dynamic") ?? UNPLACED,
  OUTSIDE_STATIC_CORRIDOR: (context) => outside(context, "static") ?? UNPLACED,
  OUTSIDE_EXTENDED_CORRIDOR: (context) => outside(context, "extended") ?? UNPLACED,
  PASSIVE_OUTSIDE_CORRIDOR: (context) =>
    outside(context, "dynamic", true) ?? outside(context, "static", true) ?? UNPLACED,
  REFERENCE_PRICE_MISSING: referenceMissing,
} satisfies Diagnoses;
