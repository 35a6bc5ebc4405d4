import {
  CODES,
  DRIVERS,
  FIELD_KINDS,
  FIELD_WORDS,
  FIELDS,
  type Field,
  type FieldKind,
  isEventField,
  MARKETS,
  REPORT_FIELD_KINDS,
  SCORE_FORMAT,
  type WordField,
} from "../../src/model/index.js";

import { INSTRUMENT_SCHEMAS } from "./openapi-instruments.js";
import { day, decimal, each, listOf, orNull, record, ref, text, whole, words, yesNo } from "./openapi-types.js";

const FIELD_SCHEMAS: Record<Exclude<FieldKind, "word">, object> = {
  text: { type: ["string", "integer"] },
  flag: yesNo,
  price: decimal,
  quantity: decimal,
  reference: decimal,
  date: day,
  time: { ...text, description: "ISO 8601; Budapest time if it has no offset." },
};

const reportFields = Object.fromEntries(
  Object.entries(REPORT_FIELD_KINDS).map(([field, kind]) => [field, FIELD_SCHEMAS[kind]]),
);

function fieldSchema(field: Field): [Field, object] {
  const kind = FIELD_KINDS[field];
  return [field, kind === "word" ? words(FIELD_WORDS[field as WordField]) : FIELD_SCHEMAS[kind]];
}

const orderFields = Object.fromEntries(FIELDS.filter((field) => !isEventField(field)).map(fieldSchema));

const instrument = { ...text, description: "A symbol, T7 ticker or ISIN." };
const eventFields = Object.fromEntries(FIELDS.map(fieldSchema));
const input = (required: string[], fields: object, more: object = {}) => ({
  type: "object",
  required,
  properties: { ...fields, instrument },
  additionalProperties: false,
  ...more,
});
/** An entry needs a side, unless it is a quote. */
const SIDE_OR_QUOTE = [{ required: ["side"] }, { required: ["type"], properties: { type: { const: "quote" } } }];
const CHANGE = { required: ["event"], properties: { event: words(["modify", "cancel"]) } };
const INSTRUMENT_OR_ALL = [{ required: ["instrument"] }, { properties: { event: { const: "mass_cancel" } } }];
const EXAMPLE = { instrument: "OTP", side: "buy", price: "27060", qty: "100" };
const share = record({ count: whole, volume: text });
const severity = words(["reject", "warn", "info"]);

export const SCHEMAS = {
  Order: input(["instrument"], orderFields, { anyOf: SIDE_OR_QUOTE, examples: [EXAMPLE] }),
  Submission: input(
    ["instrument", "orderId"],
    { ...eventFields, event: words(["new", "modify", "cancel"]) },
    { anyOf: [...SIDE_OR_QUOTE, CHANGE], examples: [{ ...EXAMPLE, orderId: "A1" }] },
  ),
  Event: input(["event"], { ...eventFields, ...reportFields }, { anyOf: INSTRUMENT_OR_ALL }),
  ...INSTRUMENT_SCHEMAS,
  Finding: record(
    { code: words(CODES), severity, ...each(["field", "message", "rule"], text) },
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
  OtrBasis: record(
    { ...each(["countMinimum", "volumeMinimum"], orNull(whole)), ...each([...DRIVERS], share) },
    { busted: share },
  ),
  ScoreResult: record(
    {
      format: { const: SCORE_FORMAT },
      ...each(["events", "skippedRows"], whole),
      notices: listOf(text),
      findings: { type: "object", additionalProperties: whole, description: "How many events got each code." },
      otr: listOf(ref("OtrRow")),
      otrBasis: { ...listOf(ref("OtrBasis")), description: "What each row of `otr` is made of, in the same order." },
      sanctions: listOf(ref("Sanction")),
      options: record(each(["executions", "modifyVolume", "busts"], text)),
      rulebooks: listOf({ allOf: [ref("Rulebook"), record({ sanctions: ref("SanctionLadder") })] }),
      severities: { type: "object", additionalProperties: severity },
      inputs: listOf(ref("Input")),
    },
    {
      priorBreachDays: listOf(record({ market: words(MARKETS), member: text, ...each(["year", "days"], whole) })),
      earlierSanctions: listOf(ref("Sanction")),
    },
  ),
  Health: record({
    status: { const: "ok" },
    version: text,
    rulebooks: listOf(ref("Rulebook")),
    rulesAge: ref("RulesAge"),
    limits: record(each(["checkBytes", "batchOrders", "logBytes", "kernelBytes"], whole)),
  }),
  Problem: record(
    { ...each(["type", "title", "detail"], text), status: whole },
    { ...each(["field", "parameter", "column"], text), ...each(["line", "limit"], whole) },
  ),
};
