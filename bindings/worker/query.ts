import type { HonoRequest } from "hono";
import { INPUT_FORMATS, MARKETS, parseTime, quote } from "../../src/model/index.js";
import { Problem } from "./problem.js";

const MAX_SEARCH_RESULTS = 1000;
const MAX_VALUE_CHARS = 200;

/** One query parameter: how it is read, and how the OpenAPI document shows it. */
export interface Parameter<Value> {
  description: string;
  schema: object;
  expected: string;
  /** `undefined` for a value that is not allowed. */
  read(text: string): Value | undefined;
}

export type Parameters = Record<string, Parameter<unknown>>;
type Query<Known> = { [Name in keyof Known]?: Known[Name] extends Parameter<infer Value> ? Value : never };

function text(description: string): Parameter<string> {
  return {
    description,
    schema: { type: "string", maxLength: MAX_VALUE_CHARS },
    expected: `at most ${MAX_VALUE_CHARS} characters`,
    read: (value) => (value.length <= MAX_VALUE_CHARS ? value : undefined),
  };
}

function oneOf<const Word extends string>(words: readonly Word[], description: string): Parameter<Word> {
  const read = (value: string) => words.find((word) => word === value);
  return { description, schema: { type: "string", enum: words }, expected: words.join(" or "), read };
}

function flag(description: string): Parameter<boolean> {
  const read = (value: string) => (value === "true" || value === "false" ? value === "true" : undefined);
  return { description, schema: { type: "boolean" }, expected: "true or false", read };
}

function count(maximum: number, description: string): Parameter<number> {
  return {
    description,
    schema: { type: "integer", minimum: 1, maximum },
    expected: `a whole number from 1 to ${maximum}`,
    read: (value) => (/^[1-9]\d*$/.test(value) && Number(value) <= maximum ? Number(value) : undefined),
  };
}

function date(description: string): Parameter<string> {
  const read = (value: string) => (parseTime(`${value}T00:00`) ? value : undefined);
  return { description, schema: { type: "string", format: "date" }, expected: "a date such as 2025-06-02", read };
}

const language = oneOf(["en", "hu"], "The language of findings. The configuration's by default.");
const tradingDay = date("The trading day. The newest rulebook applies by default.");

export const CHECK_QUERY = { language };

export const SEARCH_QUERY = {
  q: text("Part of a symbol, ticker, ISIN or name. Case and accents are ignored."),
  market: oneOf(MARKETS, "Only this market's instruments."),
  date: tradingDay,
  limit: count(MAX_SEARCH_RESULTS, "The most matches to give. 20 by default."),
};

export const INSTRUMENT_QUERY = { date: tradingDay };

export const SCORE_QUERY = {
  language,
  member: text("The member of rows that name none. In a FIX log, the member of every message."),
  skipBadRows: flag("Go on past unreadable rows, and count them."),
  decimal: oneOf(["point", "comma"], "The decimal mark, where the log leaves it open."),
  dateOrder: oneOf(["dmy", "mdy"], "How to read 03/04/2025."),
  delimiter: text("What separates cells, where the log leaves it open."),
  encoding: text("The text encoding, such as windows-1250."),
  idsAsText: flag("Take ids such as 1.23E+17 as they stand."),
  sheet: text("The worksheet of an xlsx file, by name or number."),
  timeZone: text("What times with no offset are in: UTC, an offset, or a name such as Europe/London."),
  inputFormat: oneOf(INPUT_FORMATS, "What the log is, where its content misleads."),
  keepParties: flag("Keep each order's trader and client, for a mass cancel that is limited to one."),
};

/** A misspelt parameter is refused: ignoring it would answer another question than the one asked. */
export function readQuery<Known extends Parameters>(request: HonoRequest, known: Known): Query<Known> {
  const query: Record<string, unknown> = {};
  if (!request.url.includes("?")) return query as Query<Known>;
  for (const [name, value] of new URL(request.url).searchParams) {
    const parameter = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!parameter) refuse(name, `is not known; this route takes ${Object.keys(known).join(", ") || "none"}`);
    if (name in query) refuse(name, "is given twice");
    query[name] = parameter.read(value) ?? refuse(name, `is ${quote(value)}; give ${parameter.expected}`);
  }
  return query as Query<Known>;
}

function refuse(name: string, problem: string): never {
  throw new Problem(400, `The query parameter ${quote(name)} ${problem}.`, { members: { parameter: name } });
}
