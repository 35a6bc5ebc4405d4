import { toUnits } from "../../model/fixed-point.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { MarketChanges } from "../../rules/catalog/live-market.js";
import type { Kernel } from "./instance.js";
import { RECORDS } from "./records.js";
import { offsetsOf } from "./struct.js";
import type { Tables } from "./tables.js";

const RULES = offsetsOf(RECORDS.InstrumentRules);

/** The kernel's record of one instrument's rules. New prices are written to it only when an order needs them. */
export class LiveRules {
  /** Bit 0 if there is a last price, and bit 1 if there is an auction price. */
  knownPrices = 0;
  #seenChanges = -1;
  #lastPrice: string | null | undefined;
  #auctionPrice: string | null | undefined;

  constructor(
    readonly rules: InstrumentRules | undefined,
    readonly address: number,
  ) {}

  updatePrices(kernel: Kernel, changes: MarketChanges): void {
    if (this.#seenChanges === changes.prices) return;
    this.#seenChanges = changes.prices;
    const { lastPrice = null, auctionPrice = null } = this.rules ?? {};
    if (lastPrice !== this.#lastPrice) this.#write(kernel, RULES.lastPrice, lastPrice);
    if (auctionPrice !== this.#auctionPrice) this.#write(kernel, RULES.auctionPrice, auctionPrice);
    this.#lastPrice = lastPrice;
    this.#auctionPrice = auctionPrice;
    this.knownPrices = (lastPrice === null ? 0 : 1) | (auctionPrice === null ? 0 : 2);
  }

  #write({ view }: Kernel, offset: number, price: string | null): void {
    view.setBigUint64(this.address + offset, toUnits(price ?? "0"), true);
  }
}

/** One `LiveRules` for each record, since it remembers what the record holds. */
export function liveRulesOn(tables: Tables): (rules: InstrumentRules | undefined) => LiveRules {
  const known = new Map<InstrumentRules | undefined, LiveRules>();
  return (rules) => {
    if (!known.has(rules)) known.set(rules, new LiveRules(rules, tables.rules(rules)));
    return known.get(rules) as LiveRules;
  };
}
