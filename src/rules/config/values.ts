import * as v from "valibot";
import { dayOf } from "../../model/days.js";
import { compareDecimals, decimalPlaces, plainDecimal } from "../../model/decimal-text.js";
import { quote } from "../../model/errors.js";
import { MAX_PRICE, MAX_QTY, PRICE_DECIMALS } from "../../model/limits.js";
import type { DecimalInput, IdInput } from "../../model/order.js";
import { didYouMean } from "../catalog/names.js";

// The schemas of single values, and of the containers that hold them. Every message says what to write instead.

type Issue = v.BaseIssue<unknown>;

export const expected =
  (what: string) =>
  ({ input }: Issue): string =>
    `expected ${what}, not ${quote(input)}`;

const scalarReaders = new WeakMap<v.GenericSchema, (input: unknown) => unknown>();

/** A value that `read` turns into its canonical form, or refuses with `undefined`. */
export function scalar<Input, Output>(
  what: string,
  read: (input: unknown) => Output | undefined,
): v.GenericSchema<Input, Output> {
  const convert = v.rawTransform<Input, Output>(({ dataset, addIssue, NEVER }) => {
    const output = read(dataset.value);
    if (output === undefined) addIssue({ message: expected(what) });
    return output ?? NEVER;
  });
  const schema = v.pipe(v.unknown() as v.GenericSchema<Input>, v.description(what), convert);
  scalarReaders.set(schema, read);
  return schema;
}

/** What a `scalar` schema makes of a value, without valibot's cost; `undefined` if it refuses it. */
export function readScalar<Output>(schema: v.GenericSchema<unknown, Output>, input: unknown): Output | undefined {
  return scalarReaders.get(schema)?.(input) as Output | undefined;
}

function decimal(what: string, max: string, places: number, zero: "allowed" | "refused") {
  const range = `${zero === "allowed" ? "from 0" : "above 0"} up to ${max}`;
  return scalar<DecimalInput, string>(
    `${what} ${range}${places ? `, with at most ${places} decimals` : ""}`,
    (input) => {
      const text = plainDecimal(input);
      if (text === undefined || text.startsWith("-") || (text === "0" && zero === "refused")) return undefined;
      return decimalPlaces(text) <= places && compareDecimals(text, max) <= 0 ? text : undefined;
    },
  );
}

export const positive = decimal("a decimal", MAX_PRICE, PRICE_DECIMALS, "refused");
export const nonNegative = decimal("a decimal", MAX_PRICE, PRICE_DECIMALS, "allowed");
export const percent = decimal("a percentage", "100", 2, "refused");
export const duration = decimal("seconds", "86400", 6, "refused");
export const limitAmount = decimal("an amount", MAX_QTY, PRICE_DECIMALS, "allowed");
export const quantity = decimal("a whole number", MAX_QTY, 0, "allowed");

export function whole(min: number, max: number) {
  const message = expected(`a whole number from ${min} to ${max}`);
  const digits = v.pipe(v.string(), v.regex(/^\d+$/, message));
  return v.pipe(
    v.union([v.number(), digits], message),
    v.metadata({ minimum: min, maximum: max }),
    v.transform(Number),
    v.check((number) => Number.isInteger(number) && number >= min && number <= max, message),
  );
}

export const id = scalar<IdInput, string>("text or a whole number", (input) =>
  typeof input === "string" || typeof input === "bigint" || Number.isSafeInteger(input)
    ? String(input).trim().normalize() || undefined
    : undefined,
);

export const date = scalar<string, string>("a date such as 2025-06-02", (input) =>
  typeof input === "string" && dayOf(input) !== undefined ? input : undefined,
);

export const currency = scalar<string, string>("a three-letter currency code such as HUF", (input) =>
  typeof input === "string" && /^[a-z]{3}$/i.test(input) ? input.toUpperCase() : undefined,
);

export const text = v.pipe(v.string(expected("text")), v.trim(), v.nonEmpty(expected("text")));
export const flag = v.boolean(expected("true or false"));

export function word<const Words extends readonly string[]>(words: Words) {
  return v.picklist(words, expected(`one of ${words.join(", ")}`));
}

export function list<Item extends v.GenericSchema>(item: Item) {
  return v.array(item, expected("an array"));
}

export const isObject = (input: unknown): input is Record<string, unknown> =>
  typeof input === "object" && input !== null && !Array.isArray(input);

const NOT_AN_OBJECT = v.never(expected("an object"));

/** Named, so that a declaration file need not spell out valibot's private types. */
export type SchemaLike<Usual extends v.GenericSchema> = v.GenericSchema<v.InferInput<Usual>, v.InferOutput<Usual>>;

/** Picks a schema by looking at the input. JSON Schema, which has no input, gets `usual`. */
function choosing<Usual extends v.GenericSchema>(usual: Usual, choose: (input: unknown) => v.GenericSchema) {
  return v.lazy((input) => (input === undefined ? usual : choose(input))) as SchemaLike<Usual>;
}

/** An object with these keys only. Valibot's own strict object stops at the first unknown key, and takes arrays. */
export function strict<Entries extends v.ObjectEntries>(entries: Entries) {
  const missing = (issue: Issue): string => (issue.path ? "is missing; add it" : expected("an object")(issue));
  const usual = v.strictObject(entries, missing);
  const known = Object.keys(entries);
  // The value is dropped, or else one under `__proto__` would become the prototype of the output.
  const unknownKey = (key: string) =>
    v.pipe(
      v.unknown(),
      v.transform(() => undefined),
      v.check(() => false, `unknown key; ${didYouMean(key, known) ?? `remove it, or use one of ${known.join(", ")}`}`),
    );

  return choosing(usual, (input) => {
    if (!isObject(input)) return NOT_AN_OBJECT;
    const unknown = Object.keys(input).filter((key) => !Object.hasOwn(entries, key));
    if (unknown.length === 0) return usual;
    return v.object({ ...entries, ...Object.fromEntries(unknown.map((key) => [key, unknownKey(key)])) }, missing);
  });
}

/**
 * As `list(strict(entries))`, for entries of `scalar` values, of which there may be a million. A sound list is read
 * without valibot, which takes ten times as long, and an item that is canonical already is not copied.
 */
export function longList<Entries extends v.ObjectEntries>(entries: Entries) {
  const usual = list(strict(entries));
  const readers = new Map<string, ((input: unknown) => unknown) | undefined>();
  for (const [key, schema] of Object.entries(entries)) {
    readers.set(key, scalarReaders.get("wrapped" in schema ? (schema.wrapped as v.GenericSchema) : schema));
  }
  const required = Object.keys(entries).filter((key) => entries[key]?.type !== "optional");

  function readItem(item: unknown): object | undefined {
    if (!isObject(item) || item.constructor !== Object || required.some((key) => item[key] === undefined))
      return undefined;
    let output = item;
    for (const key in item) {
      const value = readers.get(key)?.(item[key]);
      if (value === undefined) return undefined;
      if (value === item[key]) continue;
      if (output === item) output = { ...item };
      output[key] = value;
    }
    return output;
  }

  return choosing(usual, (input) => {
    const items = Array.isArray(input) ? input.map(readItem) : undefined;
    return !items || items.includes(undefined)
      ? usual
      : v.pipe(
          v.unknown(),
          v.transform(() => items),
        );
  });
}

/** Any keys but those that a plain object cannot hold, which valibot would drop in silence. */
export function map<Value extends v.GenericSchema>(key: v.GenericSchema<string>, value: Value) {
  const usual = v.record(key, value, expected("an object"));
  return choosing(usual, (input) => {
    if (!isObject(input)) return NOT_AN_OBJECT;
    const reserved = ["__proto__", "constructor", "prototype"].find((name) => Object.hasOwn(input, name));
    return reserved ? v.never(`the key "${reserved}" is reserved; rename it`) : usual;
  });
}

export function optional<Entries extends Record<string, v.GenericSchema>>(entries: Entries) {
  return Object.fromEntries(Object.entries(entries).map(([key, schema]) => [key, v.optional(schema)])) as {
    [Key in keyof Entries]: v.OptionalSchema<Entries[Key], undefined>;
  };
}

/** The same schema under each of several keys. */
export function each<const Key extends string, Schema>(keys: readonly Key[], schema: Schema): Record<Key, Schema> {
  return Object.fromEntries(keys.map((key) => [key, schema])) as Record<Key, Schema>;
}
