export interface Price {
  instrument: string;
  date?: string;
  lastPrice?: string;
  auctionPrice?: string;
}

/** The rows of one date, by the number of their instrument. */
interface DateRows {
  prices: Price[];
  lines: number[];
  isClose: boolean[];
}

/** The prices of one file: one for each date and instrument, with no key or wrapper for each, as there may be a million. */
export class PriceTable {
  size = 0;
  hasDatedCloses = false;
  readonly #numbers = new Map<string, number>();
  readonly #dates = new Map<string | undefined, DateRows>();

  /** Gives the line of an earlier row that has another price for the same instrument and date, if there is one. */
  add(symbol: string, price: Price, isClose: boolean, line: number): number | undefined {
    if (!this.#numbers.has(symbol)) this.#numbers.set(symbol, this.#numbers.size);
    if (!this.#dates.has(price.date)) this.#dates.set(price.date, { prices: [], lines: [], isClose: [] });
    const number = this.#numbers.get(symbol) as number;
    const rows = this.#dates.get(price.date) as DateRows;
    const earlier = rows.prices[number];
    if (earlier) {
      rows.prices[number] = { ...price, ...earlier };
      const differs = (field: keyof Price): boolean =>
        earlier[field] !== undefined && price[field] !== undefined && earlier[field] !== price[field];
      return differs("lastPrice") || differs("auctionPrice") ? rows.lines[number] : undefined;
    }
    rows.prices[number] = price;
    rows.lines[number] = line;
    rows.isClose[number] = isClose;
    this.hasDatedCloses ||= isClose && price.date !== undefined;
    this.size++;
    return undefined;
  }

  /**
   * By date and symbol, and undated ones last, since of two closes before one trading day the configuration takes
   * the later. Each close is moved to the day that `dayAfter` gives.
   */
  sorted(dayAfter: (date: string) => string): Price[] {
    const symbols = [...this.#numbers.keys()];
    const bySymbol = (left: number, right: number): number =>
      (symbols[left] as string) < (symbols[right] as string) ? -1 : 1;
    const sorted: Price[] = [];
    for (const date of [...this.#dates.keys()].sort()) {
      const { prices, isClose } = this.#dates.get(date) as DateRows;
      const next = date && dayAfter(date);
      const numbers: number[] = [];
      for (const key in prices) numbers.push(Number(key));
      for (const number of numbers.sort(bySymbol)) {
        const price = prices[number] as Price;
        if (next && isClose[number]) price.date = next;
        sorted.push(price);
      }
    }
    return sorted;
  }
}
