import { isoDate } from "../../model/days.js";
import { InputError, LimitError, quote } from "../../model/errors.js";
import { fromUnits } from "../../model/fixed-point.js";
import { PRICE_DECIMALS } from "../../model/limits.js";
import { createCalendar, dayOfValid } from "../../rules/calendar.js";
import { createDirectory } from "../../rules/catalog/directory.js";
import { foldName } from "../../rules/catalog/names.js";
import { type Config, parseConfigPart } from "../../rules/config/index.js";
import { EVENT_LOG, INSTRUMENT_COLUMN } from "../events/event-columns.js";
import { fold } from "../names.js";
import { listed } from "../table/layout.js";
import { type ColumnSpec, readTable, type TableRow } from "../table/table.js";
import type { ByteSource } from "../types.js";
import { asPositive, Faults, isGap, positiveCell, type ReferenceOptions } from "./faults.js";
import { type Price, PriceTable } from "./price-table.js";

export interface PriceOptions extends ReferenceOptions {
  /** The instrument of rows that name none. */
  instrument?: string;
}

const MAX_PRICE_ROWS = 1_000_000;
const MAX_REMEMBERED_CELLS = 8192;

const COLUMNS = {
  instrument: { ...INSTRUMENT_COLUMN, fallbacks: [...INSTRUMENT_COLUMN.fallbacks, "name", "név"] },
  date: EVENT_LOG.columns.date,
  lastPrice: { ...EVENT_LOG.columns.lastPrice, fallbacks: ["last"] },
  auctionPrice: { ...EVENT_LOG.columns.auctionPrice, fallbacks: ["auction"] },
  price: {
    kind: "decimal",
    aliases: ["reference price", "referenciaár", "bázisár"],
    fallbacks: ["ár", "árfolyam", "previous close", "prev close", "előző záróár"],
  },
  close: { kind: "decimal", aliases: ["close price", "closing price", "záróár", "záró", "záró árfolyam"] },
  open: { kind: "decimal", aliases: ["open price", "opening price", "nyitó ár", "nyitó"] },
  high: { kind: "decimal", aliases: ["high price", "maximum ár", "maximum"] },
  low: { kind: "decimal", aliases: ["low price", "minimum ár", "minimum"] },
  volume: { aliases: ["forgalom"] },
} satisfies Record<string, ColumnSpec>;

type Column = keyof typeof COLUMNS;
type Row = TableRow<Column>;

/**
 * A list of reference prices, or of daily closes: a close is both reference prices of the next trading day.
 * With `options.config`, rows for instruments that it does not know are left out, with a notice.
 */
export async function readPrices(
  source: ByteSource,
  name: string,
  options: PriceOptions = {},
): Promise<{ prices: Price[] }> {
  const faults = new Faults(name, "price list");
  const quotes = new PriceTable();
  const unknown = new Set<string>();
  const symbolOf = symbolFinder(options.config);
  const reader = new PriceReader(name, options, faults);
  await faults.eachRow(readTable(source, name, { subject: "a price list", columns: COLUMNS }, options), (row) => {
    const close = closeColumn(row);
    const price = reader.priceIn(row, close);
    if (!price) return;
    const symbol = symbolOf(price.instrument);
    const otherLine = symbol === undefined ? undefined : quotes.add(symbol, price, close !== undefined, row.line);
    if (symbol === undefined) unknown.add(price.instrument);
    if (otherLine !== undefined) {
      const subject = `${quote(price.instrument)}${price.date ? ` on ${price.date}` : ""}`;
      faults.add(row.error("date", `${subject} has another price on line ${otherLine}; remove one`));
    }
    if (quotes.size + unknown.size > MAX_PRICE_ROWS) {
      throw new LimitError({ file: name, line: row.line }, `the list is past the limit of ${MAX_PRICE_ROWS} prices`);
    }
  });

  const strangers = `instruments that are not known: ${listed([...unknown])}; declare them with --instruments`;
  if (unknown.size > 0 && quotes.size === 0) faults.add(new InputError({ file: name }, `it has only ${strangers}`));
  faults.throwIfAny();
  if (unknown.size > 0) options.onNotice?.(`${name}: left out the prices of ${strangers}`);
  if (reader.hasRounded) options.onNotice?.(`${name}: prices with more than ${PRICE_DECIMALS} decimals are rounded`);
  if (quotes.hasDatedCloses) {
    options.onNotice?.(`${name}: each close is taken as the reference price of the next trading day`);
  }
  const calendar = createCalendar(options.config?.calendar);
  return { prices: quotes.sorted((date) => isoDate(calendar.nextTradingDay(dayOfValid(date)))) };
}

function symbolFinder(config: Config | undefined): (name: string) => string | undefined {
  if (!config) return foldName;
  return createDirectory(parseConfigPart({ rulebooks: config.rulebooks, instruments: config.instruments })).symbolOf;
}

/** Beside a day's open, high and low, its last price is its close. */
function closeColumn(row: Row): "close" | "lastPrice" | "price" | undefined {
  if (row.has("auctionPrice")) return undefined;
  const isDaily = row.has("open") || (row.has("high") && row.has("low"));
  if (row.has("close") && (isDaily || !row.has("lastPrice"))) return "close";
  return isDaily ? (["lastPrice", "price"] as const).find((key) => row.has(key)) : undefined;
}

/** Reads rows as prices. Names, dates and prices recur, so each is read once and then shared. */
class PriceReader {
  hasRounded = false;
  #isInHeader = true;
  #dateColumn: Column = "date";
  readonly #names = new Map<string, string>();
  readonly #dates = new Map<string, string>();
  readonly #amounts = new Map<string, string>();

  constructor(
    private readonly file: string,
    private readonly options: PriceOptions,
    private readonly faults: Faults,
  ) {}

  /** The row's prices under the row's own date. */
  priceIn(row: Row, close: Column | undefined): Price | undefined {
    const { faults, options } = this;
    requireColumns(row, close !== undefined, this.file, options);
    if (close && (this.#continuesHeader(row, close) || isGap(row.text(close)))) return undefined;
    const dateColumn = this.#dateColumn;

    const instrument = this.#read(row, "instrument", this.#names, textCell) ?? options.instrument;
    if (!instrument) faults.add(row.error("instrument", "the instrument is missing; fill it in"));
    if (close && row.text(dateColumn) === "" && row.has(dateColumn))
      faults.add(row.error(dateColumn, "a close needs its date"));
    const date = this.#read(row, dateColumn, this.#dates, dateCell);
    const both = this.#amount(row, close ?? "price");
    const lastPrice = (close ? undefined : this.#amount(row, "lastPrice")) ?? both;
    const auctionPrice = this.#amount(row, "auctionPrice") ?? both;
    if (!instrument || (date === undefined && row.text(dateColumn) !== "") || !(lastPrice || auctionPrice))
      return undefined;
    if (date && lastPrice && auctionPrice) return { instrument, date, lastPrice, auctionPrice };
    const price: Price = { instrument };
    if (date) price.date = date;
    if (lastPrice) price.lastPrice = lastPrice;
    if (auctionPrice) price.auctionPrice = auctionPrice;
    return price;
  }

  /** A data frame with two levels of columns puts the ticker, and maybe the name of its index, below the header. */
  #continuesHeader(row: Row, close: Column): boolean {
    if (!this.#isInHeader) return false;
    const label = fold(row.cells[0] ?? "");
    this.#isInHeader = ["", "ticker", "symbol", "date"].includes(label) && !/^[-+.,\d\s]+$/.test(row.text(close));
    // Such a frame calls its first column by the name of the first level.
    if (this.#isInHeader && !row.has("date") && row.columnNumber("price") === 1) this.#dateColumn = "price";
    return this.#isInHeader;
  }

  #amount(row: Row, column: Column): string | undefined {
    return this.#read(row, column, this.#amounts, this.#priceCell);
  }

  /** A program that keeps prices as binary numbers writes them with noise in their last digits. */
  readonly #priceCell = (row: Row, column: Column): string | undefined => {
    const [whole = "", decimals = ""] = (row.decimal(column) ?? "").split(".");
    if (!/[1-9]/.test(decimals.slice(PRICE_DECIMALS)) || whole.startsWith("-")) return positiveCell(row, column);
    this.hasRounded = true;
    const units = (BigInt(whole + decimals.slice(0, PRICE_DECIMALS + 1)) + 5n) / 10n;
    return asPositive(fromUnits(units), (problem) => row.error(column, problem));
  };

  #read(row: Row, column: Column, known: Map<string, string>, read: typeof dateCell): string | undefined {
    const cell = row.text(column);
    if (cell === "") return undefined;
    const remembered = known.get(cell);
    if (remembered !== undefined) return remembered;
    const value = this.faults.attempt(() => read(row, column));
    if (value !== undefined && known.size < MAX_REMEMBERED_CELLS) known.set(cell, value);
    return value;
  }
}

const textCell = (row: Row, column: Column): string => row.text(column);
const dateCell = (row: Row, column: Column): string | undefined => row.date(column);

function requireColumns(row: Row, hasClose: boolean, file: string, { instrument }: PriceOptions): void {
  const place = { file, line: row.line };
  if (!hasClose && !row.has("lastPrice") && !row.has("auctionPrice") && !row.has("price")) {
    throw new InputError(place, "there is no column for last_price, auction_price or close; rename one");
  }
  if (!row.has("instrument") && !instrument) {
    throw new InputError(place, "the file names no instrument; add a column for it, or pass --prices SYMBOL=FILE");
  }
}
