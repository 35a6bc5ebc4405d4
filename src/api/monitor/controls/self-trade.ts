import type { OrderTerms } from "../../../engine/order-terms.js";
import type { Side } from "../../../model/vocabulary.js";

/** Better than any price, on either side. */
const MARKET = 2n ** 64n;

const isOwnAccount = ({ capacity }: OrderTerms): boolean => capacity === "proprietary" || capacity === "market_maker";
const rests = ({ tif }: OrderTerms): boolean => tif !== "ioc" && tif !== "fok";

/**
 * How good an order's price is on one side: a bid as it is, and an ask negated. `undefined` if it is not in the book on
 * that side, as a deal and a stop that has not been triggered are not.
 */
function rankOn(side: Side, terms: OrderTerms): bigint | undefined {
  const { type } = terms;
  if (type === "quote") {
    const [price, qty] = side === "buy" ? [terms.price, terms.qty] : [-terms.askPrice, terms.askQty];
    return price && qty ? price : undefined;
  }
  if (terms.side !== side) return undefined;
  if (type === "market") return MARKET;
  if (terms.price === 0n || (type !== "limit" && type !== "iceberg" && type !== "oco")) return undefined;
  return side === "buy" ? terms.price : -terms.price;
}

/** The ranks of one side's orders, each once, with the best last. */
class Levels {
  readonly #ranks: bigint[] = [];
  readonly #orders: number[] = [];

  add(rank: bigint | undefined, change: 1 | -1): void {
    if (rank === undefined) return;
    const ranks = this.#ranks;
    let low = 0;
    let high = ranks.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ranks[middle] as bigint) < rank) low = middle + 1;
      else high = middle;
    }
    if (ranks[low] !== rank) {
      ranks.splice(low, 0, rank);
      this.#orders.splice(low, 0, 0);
    }
    this.#orders[low] = (this.#orders[low] as number) + change;
    if (this.#orders[low] !== 0) return;
    ranks.splice(low, 1);
    this.#orders.splice(low, 1);
  }

  /** With one order of rank `leftOut` taken away. */
  best(leftOut: bigint | undefined): bigint | undefined {
    let best = this.#ranks.length - 1;
    if (leftOut !== undefined && this.#orders[best] === 1 && this.#ranks[best] === leftOut) best--;
    return best < 0 ? undefined : this.#ranks[best];
  }
}

/** The prices of one member's open own-account orders in one instrument. */
export class OwnOrders {
  readonly #buy = new Levels();
  readonly #sell = new Levels();

  add(terms: OrderTerms, change: 1 | -1): void {
    if (!isOwnAccount(terms) || !rests(terms)) return;
    this.#buy.add(rankOn("buy", terms), change);
    this.#sell.add(rankOn("sell", terms), change);
  }

  /** The side on which an order would cross one of them, other than the one that it replaces. */
  crossedBy(terms: OrderTerms, replaced: OrderTerms | undefined): Side | undefined {
    if (!isOwnAccount(terms)) return undefined;
    const gone = replaced && isOwnAccount(replaced) && rests(replaced) ? replaced : undefined;
    if (cross(rankOn("buy", terms), this.#sell.best(gone && rankOn("sell", gone)))) return "buy";
    return cross(rankOn("sell", terms), this.#buy.best(gone && rankOn("buy", gone))) ? "sell" : undefined;
  }
}

const cross = (first: bigint | undefined, second: bigint | undefined): boolean =>
  first !== undefined && second !== undefined && first + second >= 0n;
