import type { Day, LocalTime } from "../../model/days.js";
import { compareDecimals, plainDecimal } from "../../model/decimal-text.js";
import { OrderError, quote } from "../../model/errors.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { FIRST_YEAR, LAST_YEAR, MAX_PRICE } from "../../model/limits.js";
import { parseTime } from "../../model/time.js";
import type { Catalog } from "../../rules/catalog/types.js";

export const isBlank = (value: unknown): value is undefined | null | "" =>
  value === undefined || value === null || value === "";

export function refuse(field: string, expected: string, value: unknown): never {
  throw new OrderError(field, `expected ${expected}, not ${quote(value)}`);
}

/** A misspelt option would otherwise give a wrong answer in silence. */
export function readOptions<Options extends object>(
  options: Options | undefined,
  ...keys: (keyof Options & string)[]
): Partial<Options> {
  if (isBlank(options)) return {};
  if (typeof options !== "object" || options instanceof Date) refuse("options", "an object of options", options);
  const unknown = Object.keys(options).find((key) => !keys.includes(key as never));
  return unknown === undefined ? options : refuse("options", `the keys ${keys.join(", ")}`, unknown);
}

export function readWord<Word extends string>(field: string, value: unknown, words: readonly Word[]): Word {
  return words.includes(value as Word) ? (value as Word) : refuse(field, `one of ${words.join(", ")}`, value);
}

export function readPrice(field: string, value: unknown): string {
  const price = plainDecimal(value) ?? "0";
  const fits = price !== "0" && !price.startsWith("-") && compareDecimals(price, MAX_PRICE) <= 0;
  return fits ? price : refuse(field, `a decimal above 0 and up to ${MAX_PRICE}`, value);
}

/** A date alone is the start of that day. */
export function readTime(value: unknown): LocalTime {
  const given = typeof value === "string" && value.length === "YYYY-MM-DD".length ? `${value}T00:00` : value;
  const time = typeof given === "string" || given instanceof Date ? parseTime(given) : undefined;
  return time ?? refuse("time", `an ISO 8601 date or time from ${FIRST_YEAR} to ${LAST_YEAR}`, value);
}

export const readDay = (time: unknown): Day | undefined => (isBlank(time) ? undefined : readTime(time).day);

/** The symbol of a known instrument. */
export function readSymbol(catalog: Catalog, instrument: unknown): string {
  if (typeof instrument !== "string" || instrument === "")
    refuse("instrument", "a symbol, T7 ticker or ISIN", instrument);
  const symbol = catalog.symbolOf(instrument);
  if (symbol !== undefined) return symbol;
  const near = catalog.search(instrument).slice(0, 3);
  const hint = near.length > 0 ? `did you mean ${near.join(", ")}?` : "declare it in the configuration";
  throw new OrderError("instrument", `${quote(instrument)} is not known; ${hint}`);
}

export function readRules(catalog: Catalog, instrument: unknown, day: Day | undefined): InstrumentRules {
  const symbol = readSymbol(catalog, instrument);
  const rules = catalog.rules(symbol, day);
  if (rules) return rules;
  throw new OrderError("instrument", `${quote(symbol)} is not listed on that day`);
}

export function lacks({ symbol }: InstrumentRules, what: string, keys: string): never {
  throw new OrderError("instrument", `${quote(symbol)} has no ${what}; give its ${keys} in the configuration`);
}
