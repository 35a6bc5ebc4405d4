import { isoDate } from "../../model/days.js";
import { InputError, LimitError, quote } from "../../model/errors.js";
import { createCalendar, dayOfValid } from "../../rules/calendar.js";
import { createDirectory } from "../../rules/catalog/directory.js";
import { foldName } from "../../rules/catalog/names.js";
import { type Config, parseConfigPart } from "../../rules/config/index.js";
import { EVENT_LOG, INSTRUMENT_COLUMN } from "../events/event-columns.js";
import { listed } from "../table/layout.js";
import { type ColumnSpec, readTable, type TableRow } from "../table/table.js";
import type { ByteSource } from "../types.js";
import { Faults, isGap, positiveCell, type ReferenceOptions } from "./faults.js";

export interface PriceOptions extends ReferenceOptions {
  /** The instrument of rows that name none. */
  instrument?: string;
}

interface Price {
  instrument: string;
  date?: string;
  lastPrice?: string;
  auctionPrice?: string;
}

/** A row's prices under the row's own date. */
interface Quoted {
  price: Price;
  isClose: boolean;
  line: number;
}

const MAX_PRICE_ROWS = 1_000_000;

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

type Row = TableRow<keyof typeof COLUMNS>;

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
  const quotes = new Map<string, Quoted>();
  const unknown = new Set<string>();
  const symbolOf = symbolFinder(options.config);
  await faults.eachRow(readTable(source, name, { subject: "a price list", columns: COLUMNS }, options), (row) => {
    const quoted = quotedIn(row, name, options, faults);
    if (!quoted) return;
    const symbol = symbolOf(quoted.price.instrument);
    if (symbol === undefined) unknown.add(quoted.price.instrument);
    else addQuoted(quotes, `${quoted.price.date} ${symbol}`, quoted, row, faults);
    if (quotes.size + unknown.size > MAX_PRICE_ROWS) {
      throw new LimitError({ file: name, line: row.line }, `the list is past the limit of ${MAX_PRICE_ROWS} prices`);
    }
  });

  const strangers = `instruments that are not known: ${listed([...unknown])}; declare them with --instruments`;
  if (unknown.size > 0 && quotes.size === 0) faults.add(new InputError({ file: name }, `it has only ${strangers}`));
  faults.throwIfAny();
  if (unknown.size > 0) options.onNotice?.(`${name}: left out the prices of ${strangers}`);
  if ([...quotes.values()].some(({ isClose, price }) => isClose && price.date)) {
    options.onNotice?.(`${name}: each close is taken as the reference price of the next trading day`);
  }
  return { prices: onTheirDays(quotes, options.config) };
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

function quotedIn(row: Row, file: string, options: PriceOptions, faults: Faults): Quoted | undefined {
  const close = closeColumn(row);
  requireColumns(row, close !== undefined, file, options);
  if (close && isGap(row.text(close))) return undefined;

  const instrument = row.text("instrument") || options.instrument;
  if (!instrument) faults.add(row.error("instrument", "the instrument is missing; fill it in"));
  if (close && row.text("date") === "" && row.has("date")) faults.add(row.error("date", "a close needs its date"));
  const date = faults.attempt(() => row.date("date"));
  const read = (key: keyof typeof COLUMNS) => faults.attempt(() => positiveCell(row, key));
  const both = read(close ?? "price");
  const lastPrice = (close ? undefined : read("lastPrice")) ?? both;
  const auctionPrice = read("auctionPrice") ?? both;
  if (!instrument || (date === undefined && row.text("date") !== "") || !(lastPrice || auctionPrice)) return undefined;
  const price = {
    instrument,
    ...(date && { date }),
    ...(lastPrice && { lastPrice }),
    ...(auctionPrice && { auctionPrice }),
  };
  return { price, isClose: close !== undefined, line: row.line };
}

function requireColumns(row: Row, hasClose: boolean, file: string, { instrument }: PriceOptions): void {
  const place = { file, line: row.line };
  if (!hasClose && !row.has("lastPrice") && !row.has("auctionPrice") && !row.has("price")) {
    throw new InputError(place, "there is no column for last_price, auction_price or close; rename one");
  }
  if (!row.has("instrument") && !instrument) {
    throw new InputError(place, "the file names no instrument; add a column for it, or pass --prices SYMBOL=FILE");
  }
}

function addQuoted(quotes: Map<string, Quoted>, key: string, quoted: Quoted, row: Row, faults: Faults): void {
  const earlier = quotes.get(key);
  if (!earlier) return void quotes.set(key, quoted);
  const { price } = quoted;
  const differs = (field: "lastPrice" | "auctionPrice") =>
    earlier.price[field] !== undefined && price[field] !== undefined && earlier.price[field] !== price[field];
  if (differs("lastPrice") || differs("auctionPrice")) {
    const subject = `${quote(price.instrument)}${price.date ? ` on ${price.date}` : ""}`;
    faults.add(row.error("date", `${subject} has another price on line ${earlier.line}; remove one`));
  }
  earlier.price = { ...price, ...earlier.price };
}

/** In order of date, since of two closes before one trading day the configuration takes the later. */
function onTheirDays(quotes: Map<string, Quoted>, config: Config | undefined): Price[] {
  const calendar = createCalendar(config?.calendar);
  return [...quotes]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([, { price, isClose }]) =>
      isClose && price.date ? { ...price, date: isoDate(calendar.nextTradingDay(dayOfValid(price.date))) } : price,
    );
}
