import type { Day } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { mergeConfigs } from "../config/merge.js";
import type { Catalog, Rates } from "./types.js";

/** `null` leaves the price to the price list. */
export type ReferencePrices = Pick<InstrumentRules, "lastPrice" | "auctionPrice">;

/** How many times each kind of market data has been set. Whoever keeps a copy compares these. */
export interface MarketChanges {
  prices: number;
  rates: number;
}

/** A catalog whose rules always show the current prices. New rates give new rules objects. */
export interface LiveCatalog extends Catalog {
  readonly changes: Readonly<MarketChanges>;
}

/** The catalog's `rules`, with each object replaced once by what `convert` makes of it. */
function mapRules(source: () => Catalog, convert: (listed: InstrumentRules) => InstrumentRules): Catalog["rules"] {
  const converted = new WeakMap<InstrumentRules, InstrumentRules>();
  return (symbol: string, day: Day | undefined) => {
    const listed = source().rules(symbol, day);
    if (!listed) return undefined;
    return converted.get(listed) ?? converted.set(listed, convert(listed)).get(listed);
  };
}

/** The prices and rates that are set while a gate runs, over those of its configuration. */
export class LiveMarket {
  readonly catalog: LiveCatalog;
  readonly #changes: MarketChanges = { prices: 0, rates: 0 };
  readonly #prices = new Map<string, ReferencePrices>();
  #rates: Rates = {};
  #withRates: Catalog;

  constructor(private readonly configured: Catalog) {
    this.#withRates = configured;
    const rules = mapRules(
      () => this.#withRates,
      (listed) => {
        const prices = this.#pricesOf(listed.symbol);
        return {
          ...listed,
          get lastPrice() {
            return prices.lastPrice ?? listed.lastPrice;
          },
          get auctionPrice() {
            return prices.auctionPrice ?? listed.auctionPrice;
          },
        };
      },
    );
    // A single order brings its parties with it, so the engines need not keep their names.
    this.catalog = { ...configured, rules, changes: this.#changes, keepsParties: false };
  }

  #pricesOf(symbol: string): ReferencePrices {
    let prices = this.#prices.get(symbol);
    if (prices) return prices;
    prices = { lastPrice: null, auctionPrice: null };
    this.#prices.set(symbol, prices);
    return prices;
  }

  /** A price that is `undefined` stays as it is. */
  setPrices(symbol: string, lastPrice: string | null | undefined, auctionPrice: string | null | undefined): void {
    const prices = this.#pricesOf(symbol);
    if (lastPrice !== undefined) prices.lastPrice = lastPrice;
    if (auctionPrice !== undefined) prices.auctionPrice = auctionPrice;
    this.#changes.prices++;
  }

  setRates(rates: Rates): void {
    this.#rates = mergeConfigs(this.#rates, rates);
    this.#withRates = this.configured.withRates(this.#rates);
    this.#changes.rates++;
  }

  save(): { prices: (ReferencePrices & { instrument: string })[]; rates: Rates } {
    const prices = Array.from(this.#prices, ([instrument, current]) => ({ instrument, ...current }));
    return {
      prices: prices.filter(({ lastPrice, auctionPrice }) => (lastPrice ?? auctionPrice) !== null),
      rates: Object.fromEntries(Object.entries(this.#rates).map(([date, perEur]) => [date, { ...perEur }])),
    };
  }

  /** A catalog of the prices and rates as they are now, which later changes do not reach. */
  snapshot(): Catalog {
    const catalog = this.#withRates;
    if (this.#changes.prices === 0) return catalog;
    const prices = new Map(Array.from(this.#prices, ([symbol, current]) => [symbol, { ...current }]));
    const rules = mapRules(
      () => catalog,
      (listed) => ({
        ...listed,
        lastPrice: prices.get(listed.symbol)?.lastPrice ?? listed.lastPrice,
        auctionPrice: prices.get(listed.symbol)?.auctionPrice ?? listed.auctionPrice,
      }),
    );
    return { ...catalog, rules };
  }
}
