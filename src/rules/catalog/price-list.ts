import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { ParsedConfig } from "../config/schema.js";
import type { Directory } from "./directory.js";
import { countUpTo } from "./sorted-dates.js";

export type Prices = Pick<InstrumentRules, "lastPrice" | "auctionPrice">;

type Entry = NonNullable<ParsedConfig["prices"]>[number];

/** One instrument's entries by date, as columns: a list may have a million. Undated ones come first. */
interface Series {
  dates: string[];
  lastPrice: (string | undefined)[];
  auctionPrice: (string | undefined)[];
}

const UNDATED = "";
const NO_PRICES: Prices = { lastPrice: null, auctionPrice: null };

function seriesOf(entries: Entry[]): Series {
  entries.sort(({ date: left = UNDATED }, { date: right = UNDATED }) => (left < right ? -1 : left > right ? 1 : 0));
  return {
    dates: entries.map(({ date }) => date ?? UNDATED),
    lastPrice: entries.map(({ lastPrice }) => lastPrice),
    auctionPrice: entries.map(({ auctionPrice }) => auctionPrice),
  };
}

/** Of several entries for one date, the last that gives the price holds. */
function priceOn({ dates }: Series, column: Series[keyof Prices], date: string): string | undefined {
  for (let at = countUpTo(dates, date) - 1; at >= 0 && dates[at] === date; at--) if (column[at]) return column[at];
  return undefined;
}

/** A day's own price wins over an undated one. With no day, an undated one wins over the newest. */
export function createPriceList(
  entries: readonly Entry[],
  directory: Directory,
): (symbol: string, date: string | undefined) => Prices {
  const bySymbol = new Map<string | undefined, Entry[]>();
  for (const entry of entries) {
    const symbol = directory.symbolOf(entry.instrument);
    if (!bySymbol.get(symbol)?.push(entry)) bySymbol.set(symbol, [entry]);
  }
  const list = new Map(Array.from(bySymbol, ([symbol, own]) => [symbol, seriesOf(own)]));
  return (symbol, date) => {
    const series = list.get(symbol);
    if (!series) return NO_PRICES;
    const first = date ?? UNDATED;
    const second = date === undefined ? (series.dates.at(-1) as string) : UNDATED;
    const price = (column: Series[keyof Prices]): string | null =>
      priceOn(series, column, first) ?? priceOn(series, column, second) ?? null;
    return { lastPrice: price(series.lastPrice), auctionPrice: price(series.auctionPrice) };
  };
}
