import { plainDecimal } from "./decimal-text.js";
import { OrderError, quote } from "./errors.js";
import { FIRST_YEAR, LAST_YEAR, LIMITS, MAX_PRICE, MAX_QTY, PRICE_DECIMALS } from "./limits.js";
import { columnName, FIELD_KINDS, FIELD_WORDS, FIELDS, type Field, type FieldKind, type WordField } from "./order.js";

// The shape of a caller's order, and the errors for one that is malformed. Each engine reads the values itself.

/** `order` has no event fields. A `proposal` may have them, and an `event` must say what happened. */
export type Shape = "order" | "proposal" | "event";

const EVENT_FIELDS: readonly Field[] = ["event", "orderId", "reason"];

export const isEventField = (field: Field): boolean => EVENT_FIELDS.includes(field);

export const isBlank = (value: unknown): boolean => value === undefined || value === null || value === "";

export function asRecord(order: unknown): Record<string, unknown> {
  if (typeof order === "object" && order !== null && !Array.isArray(order)) return order as Record<string, unknown>;
  throw new OrderError("order", `expected an object such as { instrument, side, price, qty }, not ${quote(order)}`);
}

export function unknownField(key: string): OrderError {
  const simple = (name: string): string => columnName(name).replace(/[^a-z]/g, "");
  const meant = FIELDS.find((field) => simple(field) === simple(key));
  if (meant === key) return new OrderError(key, "belongs to an event; leave it out, or use a monitor");
  const hint = meant ? `write ${meant}` : `the fields are ${FIELDS.filter((field) => !isEventField(field)).join(", ")}`;
  return new OrderError(key, `${quote(key)} is not a field of an order; ${hint}`);
}

export function missingField(field: Field): OrderError {
  const words = FIELD_KINDS[field] === "word" ? `; give ${FIELD_WORDS[field as WordField].join(" or ")}` : "";
  return new OrderError(field, `is missing${words}`);
}

export function badWord(field: WordField, value: unknown): OrderError {
  return new OrderError(field, `${quote(value)} is not one of ${FIELD_WORDS[field].join(", ")}`);
}

export function readFlag(field: Field, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new OrderError(field, `${quote(value)} is not true or false`);
}

function withinLimit(field: Field, text: string): string {
  if (text.length * 3 <= LIMITS.cellBytes || new TextEncoder().encode(text).length <= LIMITS.cellBytes) return text;
  throw new OrderError(field, `${quote(text)} is longer than the limit of ${LIMITS.cellBytes} bytes`);
}

const isVisibleAscii = (code: number): boolean => code > 0x20 && code < 0x80;

/** Few texts have anything to trim, and looking at their ends is quicker than the call. */
function trimmed(field: Field, text: string): string {
  const isBare = text !== "" && isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1));
  return withinLimit(field, isBare ? text : text.trim());
}

function isAscii(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (text.charCodeAt(at) >= 0x80) return false;
  return true;
}

/** A name or an id, trimmed. It may then be empty. */
export function readText(field: Field, value: unknown): string {
  if (typeof value === "string") return trimmed(field, value);
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return withinLimit(field, String(value));
  const hint = typeof value === "number" ? "is not a safe integer; pass it as a string" : "is not text";
  throw new OrderError(field, `${quote(value)} ${hint}`);
}

export function readOrderId(value: unknown, field: Field = "orderId"): string {
  const id = readText(field, value);
  if (!isAscii(id) && /\p{Cs}/u.test(id)) throw new OrderError(field, `${quote(id)} is not well-formed Unicode text`);
  return id;
}

/** The text of a price or a quantity, which an engine has yet to read. */
export function readAmountText(field: Field, value: unknown): string {
  if (typeof value === "string") return trimmed(field, value);
  const text = plainDecimal(value);
  if (text !== undefined) return text;
  const unsafe = typeof value === "number" && Number.isFinite(value);
  throw new OrderError(
    field,
    `${quote(value)} ${unsafe ? "is past a number's safe range; pass it as a string" : "is not a number"}`,
  );
}

export const DECIMAL = /^[-+]?(?:\d+\.?\d*|\.\d+)$/;

const AMOUNT_RANGES: Partial<Record<FieldKind, string>> = {
  price: `is too large; a price is at most ${MAX_PRICE}`,
  quantity: `is too large; a quantity is at most ${MAX_QTY}`,
  reference: `is no reference price, which is above 0 and at most ${MAX_PRICE}, with up to ${PRICE_DECIMALS} decimals`,
};

export function badAmount(field: Field, text: string): OrderError {
  const problem = DECIMAL.test(text)
    ? AMOUNT_RANGES[FIELD_KINDS[field]]
    : 'is not a number; write one such as "27060.5"';
  return new OrderError(field, `${quote(text)} ${problem}`);
}

export function readTimeText(value: unknown): string {
  if (typeof value === "string") return trimmed("time", value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  throw badTime(value);
}

export function badTime(value: unknown): OrderError {
  const years = `${FIRST_YEAR} to ${LAST_YEAR}`;
  return new OrderError(
    "time",
    `${quote(value)} is not an ISO 8601 time of ${years}; write one such as 2025-06-02T09:30:00`,
  );
}

export function badDate(value: unknown): OrderError {
  return new OrderError("expireDate", `${quote(value)} is not a date; write one such as 2025-06-02`);
}

export function notAProposal(): OrderError {
  return new OrderError(
    "event",
    "only new, modify and cancel can be checked beforehand; pass any other event to apply",
  );
}
