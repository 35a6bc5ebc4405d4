import { compareDecimals, plainDecimal } from "../../model/decimal-text.js";
import { OrderError } from "../../model/errors.js";
import { Fraction } from "../../model/fraction.js";
import type { InstrumentRules, TickRange } from "../../model/instrument-rules.js";
import { MAX_PRICE } from "../../model/limits.js";
import type { PriceMath } from "../../model/price-math.js";
import { ORDER_TYPES } from "../../model/vocabulary.js";
import { isKnown, tickTableOf } from "../../rules/catalog/known.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { isBlank, lacks, readDay, readOptions, readPrice, readRules, readWord, refuse } from "./arguments.js";
import type { Corridor, Corridors, GateTools, ReferenceOptions, TickOptions, TradeImpact } from "./types.js";

type TickTools = Pick<GateTools, "tickAt" | "roundToTick" | "stepPrice" | "liquidityBand">;

export function tickTools(catalog: Catalog, math: PriceMath): TickTools {
  function gridOf(instrument: string, options: TickOptions | undefined) {
    const { time, type } = readOptions(options, "time", "type");
    const rules = readRules(catalog, instrument, readDay(time));
    const ticks: readonly TickRange[] =
      tickTableOf(rules, isBlank(type) ? "limit" : readWord("type", type, ORDER_TYPES)) ??
      lacks(rules, "tick size", "liquidityBand, tick or ticks");
    const lowest = rules.lowestPrice === "0" ? math.step(ticks, "0", 1) : math.round(ticks, rules.lowestPrice, "up");
    const highest = math.round(ticks, MAX_PRICE, "down");
    const clamp = (price: string): string =>
      compareDecimals(price, lowest) < 0 ? lowest : compareDecimals(price, highest) > 0 ? highest : price;
    return { ticks, clamp };
  }

  return {
    tickAt: (instrument, price, options) => math.tickAt(gridOf(instrument, options).ticks, readPrice("price", price)),

    roundToTick(instrument, given, direction = "nearest", options) {
      const { ticks, clamp } = gridOf(instrument, options);
      const price = readPrice("price", given);
      const rounded = clamp(math.round(ticks, price, readWord("direction", direction, ["down", "up", "nearest"])));
      const moved = compareDecimals(rounded, price);
      if ((direction === "down" && moved > 0) || (direction === "up" && moved < 0)) {
        throw new OrderError("price", `no valid price lies ${direction} from ${price}; the nearest is ${rounded}`);
      }
      return rounded;
    },

    stepPrice(instrument, price, count, options) {
      const { ticks, clamp } = gridOf(instrument, options);
      if (!Number.isSafeInteger(count)) refuse("ticks", "a whole number", count);
      const from = readPrice("price", price);
      return clamp(count === 0 ? math.round(ticks, from, "nearest") : math.step(ticks, from, count));
    },

    liquidityBand(averageDailyTrades, options) {
      const trades = plainDecimal(averageDailyTrades) ?? "-";
      if (trades.startsWith("-")) refuse("averageDailyTrades", "a decimal from 0 up", averageDailyTrades);
      const { liquidityBands } = catalog.rulebook("main", readDay(readOptions(options, "time").time));
      return (
        liquidityBands.findLastIndex(({ fromDailyTrades }) => compareDecimals(`${fromDailyTrades}`, trades) <= 0) + 1
      );
    },
  };
}

export function corridorTools(catalog: Catalog, math: PriceMath): Pick<GateTools, "corridors" | "tradeImpact"> {
  function corridorOf(
    rules: InstrumentRules,
    reference: string | null,
    percent: string,
    multiple: number,
  ): Corridor | null {
    if (reference === null || !isKnown(percent)) return null;
    const { low, high } = math.corridor(reference, percent, multiple);
    const ticks = tickTableOf(rules, "limit");
    return {
      reference,
      percent: Fraction.of(percent).times(multiple).toDecimal(),
      low,
      high,
      lowestPrice: ticks ? (low === "0" ? math.step(ticks, low, 1) : math.round(ticks, low, "up")) : low,
      highestPrice: ticks ? math.round(ticks, high, "down") : high,
    };
  }

  function survey(instrument: string, options: ReferenceOptions | undefined) {
    const { time, lastPrice, auctionPrice } = readOptions(options, "time", "lastPrice", "auctionPrice");
    const day = readDay(time);
    const rules = readRules(catalog, instrument, day);
    const last = isBlank(lastPrice) ? rules.lastPrice : readPrice("lastPrice", lastPrice);
    const auction = isBlank(auctionPrice) ? rules.auctionPrice : readPrice("auctionPrice", auctionPrice);
    const corridors: Corridors = {
      dynamic: corridorOf(rules, last, rules.dynamicPercent, 1),
      static: corridorOf(rules, auction, rules.staticPercent, 1),
      extended: corridorOf(rules, last, rules.dynamicPercent, rules.extendedMultiple),
    };
    return { rules, day, corridors };
  }

  return {
    corridors: (instrument, options) => survey(instrument, options).corridors,

    tradeImpact(instrument, given, options) {
      const { rules, day, corridors } = survey(instrument, options);
      const price = readPrice("price", given);
      const outside = (["dynamic", "static", "extended"] as const).filter((name) => {
        const corridor = corridors[name];
        return corridor && (compareDecimals(price, corridor.low) < 0 || compareDecimals(price, corridor.high) > 0);
      });
      const starts = outcomeOf(outside, corridors);
      const calls = CALLS[starts];
      const call = calls > 0 ? catalog.profile(rules.symbol, day)?.settings.interruption : undefined;
      const duration = call && {
        minSeconds: calls * call.callSeconds,
        maxSeconds: calls * (call.callSeconds + call.randomEndSeconds),
      };
      return { starts, outside, duration: duration ?? null, rule: rules.citations.corridors };
    },
  };
}

/** An extended interruption is the usual call followed by the extended call. */
const CALLS = { nothing: 0, unknown: 0, volatility_interruption: 1, extended_volatility_interruption: 2 };

function outcomeOf(outside: TradeImpact["outside"], corridors: Corridors): TradeImpact["starts"] {
  if (outside.includes("extended")) return "extended_volatility_interruption";
  if (outside.length > 0) return "volatility_interruption";
  return corridors.dynamic && corridors.static ? "nothing" : "unknown";
}
