import type { Order } from "../../../src/model/index.js";
import type { Draft } from "./draft.js";

const ORDER_PRICES = ["price", "stopPrice", "askPrice"] as const;
const MARKET_DATA = ["lastPrice", "auctionPrice", "phase"] as const;

/** What a price feed sets. It changes how an order is judged, and not the order. */
export const FEED_FIELDS: readonly string[] = [...MARKET_DATA, "time"];

/** An update such as `{ instrument, lastPrice }`, which says nothing about the order. */
export function isFeedUpdate(fields: Partial<Order>): boolean {
  const names = Object.keys(fields).filter((name) => name !== "instrument");
  return MARKET_DATA.some((name) => name in fields) && names.every((name) => FEED_FIELDS.includes(name));
}

/** Keeps one instrument's prices out of another's order. */
export class InstrumentChanges {
  /** The names, as entered, of the instruments that the ticket has moved away from. */
  readonly #left = new Set<string>();
  #hasChanged = false;

  /** `symbolOf` gives `undefined` for a name that is not known, or not yet. */
  constructor(private readonly symbolOf: (name: string) => string | undefined) {}

  /** The user has typed or chosen an instrument. A price typed before any known instrument stays. */
  enter(draft: Draft, name: string): void {
    const before = draft.entries.instrument;
    this.#change(draft, name, this.symbolOf(before) !== undefined, true);
  }

  /** The page has set the instrument. A page that changes it together with its prices can go back in the same way. */
  set(draft: Draft, name: string, withPrices: boolean): void {
    // A feed must not rewrite an ISIN or a ticker that the user has typed for the same instrument.
    if (withPrices && this.#isSame(draft.entries.instrument, name)) return;
    this.#change(draft, name, draft.entries.instrument !== "", !withPrices);
  }

  /** Whether market data for `name` has come after the ticket moved on from it. */
  isLate(draft: Draft, name: string): boolean {
    return !this.#isSame(draft.entries.instrument, name) && [...this.#left].some((left) => this.#isSame(left, name));
  }

  #change(draft: Draft, name: string, hadInstrument: boolean, remember: boolean): void {
    const before = draft.entries.instrument;
    draft.entries.instrument = name;
    if (this.#isSame(before, name)) return;
    this.#hasChanged ||= hadInstrument;
    if (hadInstrument) draft.clear(ORDER_PRICES);
    // The feed of the last instrument may have set these while the next one was half typed.
    if (this.#hasChanged) draft.clear(MARKET_DATA);
    if (hadInstrument && remember) this.#left.add(before);
  }

  #isSame(one: string, other: string): boolean {
    const key = (name: string): string => this.symbolOf(name) ?? name.trim().toUpperCase();
    return key(one) === key(other);
  }
}
