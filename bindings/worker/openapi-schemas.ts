import {
  CODES,
  FIELD_KINDS,
  FIELD_WORDS,
  FIELDS,
  type Field,
  type FieldKind,
  MARKETS,
  SCORE_FORMAT,
  type WordField,
} from "../../src/model/index.js";

export const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
export const listOf = (items: object) => ({ type: "array", items });

const text = { type: "string" };
const whole = { type: "integer" };
const yesNo = { type: "boolean" };
const day = { ...text, format: "date" };
const words = (choices: readonly string[]) => ({ ...text, enum: choices });
const orNull = (schema: { type: string }) => ({ type: [schema.type, "null"] });
const each = (names: string[], schema: object) => Object.fromEntries(names.map((name) => [name, schema]));

/** Later releases may add properties to an answer, so none is closed. */
const record = (required: Record<string, object>, optional: Record<string, object> = {}) => ({
  type: "object",
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

const decimal = { type: ["string", "number"], description: "A decimal, best given as a string." };

const FIELD_SCHEMAS: Record<Exclude<FieldKind, "word">, object> = {
  text: { type: ["string", "integer"] },
  flag: yesNo,
  price: decimal,
  quantity: decimal,
  reference: decimal,
  date: day,
  time: { ...text, description: "ISO 8601; Budapest time if it has no offset." },
};

const EVENT_ONLY: Field[] = ["event", "orderId", "reason"];

function fieldSchema(field: Field): [Field, object] {
  const kind = FIELD_KINDS[field];
  return [field, kind === "word" ? words(FIELD_WORDS[field as WordField]) : FIELD_SCHEMAS[kind]];
}

const orderFields = Object.fromEntries(FIELDS.filter((field) => !EVENT_ONLY.includes(field)).map(fieldSchema));

export const SCHEMAS = {
  Order: {
    type: "object",
    required: ["instrument"],
    properties: { ...orderFields, instrument: { ...text, description: "A symbol, T7 ticker or ISIN." } },
    additionalProperties: false,
    examples: [{ instrument: "OTP", side: "buy", price: "27060", qty: "100" }],
  },
  Finding: record(
    { code: words(CODES), severity: words(["reject", "warn", "info"]), ...each(["field", "message", "rule"], text) },
    {
      ...each(["limit", "actual", "currency", "tick", "below", "above", "maxQty", "minQty"], text),
      ...each(["allowed", "suggestions"], listOf(text)),
    },
  ),
  CheckResult: record(
    { verdict: words(["accept", "warn", "reject"]), findings: listOf(ref("Finding")) },
    { error: { ...record(each(["name", "field", "message"], text)), description: "A malformed order in a batch." } },
  ),
  Rulebook: record({ market: words(MARKETS), resolution: text, from: day }),
  Instrument: record({
    ...each(["symbol", "group", "groupName", "currency"], text),
    ...each(["name", "isin"], orNull(text)),
    aliases: listOf(text),
    market: words(MARKETS),
  }),
  InstrumentRules: {
    description: "Every rule that applies. `sources` has an entry for each, with its resolution and section.",
    allOf: [ref("Instrument"), record({ rulebook: ref("Rulebook"), inForce: yesNo, sources: { type: "object" } })],
  },
  OtrRow: record({
    day,
    ...each(["member", "instrument", "orderVolume", "tradeVolume"], text),
    ...each(["orderCount", "tradeCount"], whole),
    ...each(["market", "countRatio", "volumeRatio"], orNull(text)),
    ...each(["countLimit", "volumeLimit"], orNull(whole)),
    marketMaker: yesNo,
    breach: orNull(yesNo),
  }),
  Sanction: record({
    day,
    market: words(MARKETS),
    member: text,
    action: words(["warning", "fine", "recorded", "sanctionable"]),
    ...each(["breachDay", "fineHuf"], whole),
  }),
  Input: record(
    {
      name: text,
      ...each(["records", "used"], whole),
      notUsed: { type: "object", additionalProperties: whole, description: "The other records, by reason." },
    },
    { ...each(["firstDay", "lastDay"], day), sha256: text },
  ),
  ScoreResult: record({
    format: { const: SCORE_FORMAT },
    ...each(["events", "skippedRows"], whole),
    notices: listOf(text),
    findings: { type: "object", additionalProperties: whole, description: "How many events got each code." },
    otr: listOf(ref("OtrRow")),
    sanctions: listOf(ref("Sanction")),
    rulebooks: listOf(ref("Rulebook")),
    inputs: listOf(ref("Input")),
  }),
  Health: record({
    status: { const: "ok" },
    version: text,
    rulebooks: listOf(ref("Rulebook")),
    limits: { type: "object", additionalProperties: whole },
  }),
  Problem: record(
    { ...each(["type", "title", "detail"], text), status: whole },
    { ...each(["field", "parameter", "column"], text), ...each(["line", "limit"], whole) },
  ),
};
