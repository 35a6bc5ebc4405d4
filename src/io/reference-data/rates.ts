import { dayOf } from "../../model/days.js";
import { InputError, LimitError, quote } from "../../model/errors.js";
import type { Config } from "../../rules/config/index.js";
import { BUNDLED_RULEBOOKS } from "../../rules/rulebooks/index.js";
import { collect } from "../bytes.js";
import { decodeLoosely } from "../encoding.js";
import { openInput } from "../open.js";
import { type ColumnSpec, readOpenedTable, type TableSpec } from "../table/table.js";
import type { ByteSource, OpenedInput } from "../types.js";
import { asPositive, Faults, isGap, positiveCell, type ReferenceOptions } from "./faults.js";

/** By publication day and currency, per euro. */
type Rates = Record<string, Record<string, string>>;
type AddRate = (date: string, currency: string, rate: string, fault: (problem: string) => InputError) => void;

/** The ECB's whole history is about 8 MB. */
const MAX_XML_BYTES = 67_108_864;
const CUBE_OR_LINE_END = /<(?:\w+:)?Cube\s([^<>]*)>|<!--[^<]*?-->|\r\n?|\n/g;

/**
 * The European Central Bank's reference rates: its daily CSV, its historical CSV, or its XML of any length.
 * With `options.config`, only the currencies that it can need are kept: the whole history has 200 000 rates.
 */
export async function readRates(
  source: ByteSource,
  name: string,
  options: ReferenceOptions = {},
): Promise<{ rates: Rates }> {
  const faults = new Faults(name, "exchange rates");
  const rates: Rates = {};
  const wanted = currenciesOf(options.config);
  const add: AddRate = (date, currency, rate, fault) => {
    rates[date] ??= {};
    const earlier = rates[date][currency] ?? (currency === "EUR" ? "1" : rate);
    if (earlier === rate) rates[date][currency] = rate;
    else if (currency === "EUR") throw fault(`a euro is worth ${rate} here; give rates per euro, as the ECB does`);
    else throw fault(`${currency} on ${date} is given as ${earlier} too; remove one`);
  };

  const input = await openInput(source, name, options, undefined, specOf(wanted));
  const isXml = /^\s*</.test(decodeLoosely(input.head.subarray(0, 256)));
  await (isXml ? readXml(input, wanted, add, faults) : readCsv(input, options, wanted, add, faults));
  faults.throwIfAny();
  if (Object.keys(rates).length > 0) return { rates };
  throw new InputError({ file: name }, "there is no rate in it; give one of the ECB's eurofxref files, as CSV or XML");
}

function currenciesOf(config: Config | undefined): string[] {
  if (!config) return Intl.supportedValuesOf("currency");
  const { rulebooks = [], instruments = [], overrides = [] } = config;
  const books = [...BUNDLED_RULEBOOKS, ...rulebooks];
  const layers = books.flatMap((book) => [book.defaults, ...book.models, ...book.groups, ...book.instruments]);
  const named = [...layers, ...instruments, ...overrides].flatMap(({ currency }) => currency?.toUpperCase() ?? []);
  return [...new Set(["HUF", "EUR", "USD", ...named])];
}

function specOf(currencies: string[]): TableSpec<string> {
  const columns: Record<string, ColumnSpec> = {
    ...Object.fromEntries(currencies.map((currency) => [currency, { kind: "decimal" }])),
    date: { required: true, kind: "date", aliases: ["dátum"], fallbacks: ["day", "nap"] },
  };
  return { subject: "a table of rates", columns };
}

async function readCsv(
  input: OpenedInput,
  options: ReferenceOptions,
  wanted: string[],
  add: AddRate,
  faults: Faults,
): Promise<void> {
  // The other currencies' columns are expected, and need no notice.
  const others = decodeLoosely(input.head.subarray(0, 4096)).match(/\b(?!DAY|NAP)[A-Z]{3}\b/g) ?? [];
  let currencies: string[] | undefined;
  await faults.eachRow(readOpenedTable(input, specOf([...others, ...wanted]), options), (row) => {
    // The keys of JSON Lines can change from line to line.
    if (!currencies || input.kind === "json-lines") currencies = wanted.filter((currency) => row.has(currency));
    if (row.text("date") === "") faults.add(row.error("date", "the date is missing; fill it in"));
    const date = faults.attempt(() => row.date("date"));
    for (const currency of currencies) {
      if (isGap(row.text(currency))) continue;
      faults.attempt(() => {
        const rate = positiveCell(row, currency);
        if (date && rate) add(date, currency, rate, (problem) => row.error(currency, problem));
      });
    }
  });
}

/** The ECB's XML is nothing but `Cube` tags: one with a `time`, and within it one for each `currency` and `rate`. */
async function readXml(
  { name: file, chunks }: OpenedInput,
  wanted: string[],
  add: AddRate,
  faults: Faults,
): Promise<void> {
  const bytes = await collect(chunks, MAX_XML_BYTES);
  if (!bytes) throw new LimitError({ file }, `the XML is past the limit of ${MAX_XML_BYTES} bytes`);
  const xml = decodeLoosely(bytes);
  let line = 1;
  let date: string | undefined;
  for (const [token, attributes] of xml.matchAll(CUBE_OR_LINE_END)) {
    const fault = (problem: string) => new InputError({ file, line }, problem);
    const [time, currency, rate = ""] = ["time", "currency", "rate"].map((name) => attribute(attributes, name));
    faults.attempt(() => {
      date = time ?? date;
      if (time !== undefined && dayOf(time) === undefined) throw fault(`${quote(time)} is not a date`);
      if (currency === undefined) return;
      if (date === undefined || !/^[A-Z]{3}$/.test(currency)) throw fault(`${quote(token)} is not a rate of a day`);
      if (wanted.includes(currency) && dayOf(date) !== undefined) add(date, currency, asPositive(rate, fault), fault);
    });
    line += token.split(/\r\n?|\n/).length - 1;
  }
  if (date !== undefined && !/<\/(?:\w+:)?(?:Envelope|Cube)>\s*$/.test(xml.slice(-256))) {
    faults.add(new InputError({ file, line }, "the XML is cut short; download it again"));
  }
}

function attribute(attributes: string | undefined, name: string): string | undefined {
  return attributes && new RegExp(`(?:^|\\s)${name}\\s*=\\s*["']([^"']*)`).exec(attributes)?.[1]?.trim();
}
