import { type Day, dayOf } from "../../model/days.js";
import { columnName } from "../../model/order.js";
import { BIC, CURRENCY, ISIN, MIC } from "../identifiers.js";
import { type Form, matching, oneOf, upTo } from "../record-check.js";
import { INSTRUMENT_TYPE } from "./instrument-type.js";

export const GUIDE = "MiFID transaction report guide";

const CACHED_DATES = 4096;
const days = new Map<string, Day>();

/** As `dayOf`. A file repeats a few dates millions of times, and parsing them was most of the work. */
export function dayOfField(date: string | undefined): Day | undefined {
  if (!date) return undefined;
  const cached = days.get(date);
  if (cached !== undefined) return cached;
  const day = dayOf(date);
  if (days.size === CACHED_DATES) days.clear();
  if (day !== undefined) days.set(date, day);
  return day;
}

const DATE: Form = (text) => (dayOfField(text) === undefined ? "is not a real date written as 2007-04-17" : undefined);

const TIME = matching(
  /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d[+-]\d\d$/,
  "is not a time with its offset from UTC in hours, such as 15:14:13+01",
);

export const DECIMALS = 5;
const NUMBER_CHARS = 19;

const NUMBER: Form = (text) => {
  if (!/^\d+(?:,\d+)?$/.test(text)) return "is not a number such as 22500,00000: a decimal comma, no sign, no grouping";
  if (text.includes(",") && text.length - text.indexOf(",") > DECIMALS + 1) return `has more than ${DECIMALS} decimals`;
  return text.length > NUMBER_CHARS ? `is longer than ${NUMBER_CHARS} characters` : undefined;
};

export const isZero = (number: string): boolean => !/[1-9]/.test(number);

const POSITIVE: Form = (text) => NUMBER(text) ?? (isZero(text) ? "must be above zero" : undefined);

/** An identifier's further form depends on its type field. */
const IDENTIFIER = upTo(40);

const PRICE_NOTATION: Form = (text) => (text === "%" ? undefined : CURRENCY(text)?.concat(", nor %"));

const alphanumeric = (length: number): Form =>
  matching(new RegExp(`^[A-Za-z\\d]{1,${length}}$`), `is not 1 to ${length} unaccented letters and digits`);

const always = (form: Form) => ({ form, isRequired: true });
const sometimes = (form: Form) => ({ form, isRequired: false });

/** The 40 fields in the guide's order, each with what can be told of it alone. */
export const FIELDS = {
  reportingFirm: always(BIC),
  tradeDate: always(DATE),
  tradeTime: always(TIME),
  side: always(oneOf("B", "S")),
  capacity: always(oneOf("P", "A")),
  instrument: sometimes(IDENTIFIER),
  aiiMarket: sometimes(MIC),
  aiiProduct: sometimes(alphanumeric(12)),
  aiiType: sometimes(oneOf("O", "F")),
  aiiPutCall: sometimes(oneOf("P", "C", "F")),
  aiiExpiry: sometimes(DATE),
  aiiStrike: sometimes(NUMBER),
  instrumentCodeType: always(oneOf("I", "A", "L")),
  underlying: sometimes(ISIN),
  underlyingCodeType: sometimes(oneOf("I")),
  instrumentType: always(INSTRUMENT_TYPE),
  maturityDate: sometimes(DATE),
  derivativeType: sometimes(oneOf("O", "F", "S", "W", "X")),
  putCall: sometimes(oneOf("P", "C")),
  strikePrice: sometimes(NUMBER),
  multiplier: sometimes(POSITIVE),
  price: always(NUMBER),
  priceNotation: always(PRICE_NOTATION),
  quantity: always(POSITIVE),
  // The scan of the guide shows the code for units as 1, and misreads I as 1 in many other places.
  quantityNotation: always(oneOf("I", "1", "B", "D")),
  counterparty: always(IDENTIFIER),
  venue: always(IDENTIFIER),
  reference: always(alphanumeric(40)),
  cancellation: sometimes(oneOf("C")),
  client: always(IDENTIFIER),
  settlementDate: sometimes(DATE),
  settlementCurrency: sometimes(CURRENCY),
  counterpartyCodeType: always(oneOf("B", "M", "I")),
  venueCodeType: always(oneOf("B", "M", "O", "X")),
  clientCodeType: always(oneOf("B", "I")),
  submitter: always(IDENTIFIER),
  submitterCodeType: always(oneOf("B", "M", "I")),
  reportDate: always(DATE),
  tradeNumber: sometimes(matching(/^\d{12}$/, "is not 12 digits; pad the exchange's number with zeros in front")),
  description: sometimes(upTo(160)),
};

export type MifidField = keyof typeof FIELDS;

/** Each field as it stands in the file, with "" for a blank. */
export type MifidRecord = Record<MifidField, string>;

/** The keys of a record's 40 fields, in the guide's order. */
export const MIFID_FIELDS = Object.keys(FIELDS) as readonly MifidField[];

/** `undefined` for a column of trades that is no field of the report. */
export function fieldNumber(key: string): number | undefined {
  return MIFID_FIELDS.indexOf(key as MifidField) + 1 || undefined;
}

/** Such as `01_reporting_firm`. Numbered, so that no heading of another's making is taken for the wrong field. */
export const HEADINGS = MIFID_FIELDS.map((field, at) => `${String(at + 1).padStart(2, "0")}_${columnName(field)}`);
