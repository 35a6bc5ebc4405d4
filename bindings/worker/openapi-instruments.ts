import { MARKETS, ORDER_TYPES, PHASES, VALIDITIES } from "../../src/model/index.js";
import { day, each, listOf, orNull, record, ref, text, whole, words, yesNo } from "./openapi-types.js";

// The OpenAPI schemas of instruments and their rules.

const orUnknown = (schema: object) => ({ oneOf: [schema, words(["unknown", "unchecked"])] });
const decimalOrUnknown = { ...text, description: 'A decimal, "unknown" or "unchecked".' };
const otrLimits = record(each(["minimum", "max", "marketMakerMax"], whole));
const weights = record(each(["new", "modify", "trigger", "cancel"], whole));

const rules = record({
  rulebook: ref("Rulebook"),
  age: record({
    date: day,
    ageDays: whole,
    bandDate: orNull(day),
    ...each(["stale", "staleBand", "staleCalendar"], yesNo),
  }),
  status: words(["active", "inactive"]),
  pricing: words(["unit", "percent", "contract"]),
  auditTrail: words(["cash", "derivatives"]),
  ...each(["inForce", "emptyQuotes", "combinationRules", "phaseRules", "negotiatedSuspended"], yesNo),
  ...each(["model", "nominal", "contractSize", "lastPrice", "auctionPrice"], orNull(text)),
  ...each(["lowestPrice", "dealTick", "maxValueHuf"], text),
  ...each(["dynamicPercent", "staticPercent", "maxQty", "negotiatedMin", "lisMinHuf"], decimalOrUnknown),
  liquidityBand: orNull(whole),
  extendedMultiple: whole,
  ticks: orUnknown(listOf(record(each(["from", "tick"], text)))),
  interruption: orNull(record(each(["callSeconds", "randomEndSeconds"], whole))),
  orderTypes: orUnknown(listOf(words(ORDER_TYPES))),
  validities: orUnknown(listOf(words(VALIDITIES))),
  restrictions: orUnknown(listOf(text)),
  iceberg: orUnknown(record({ ...each(["minPeakHuf", "minTotalHuf", "minTotalEur"], text), eurMustExceed: yesNo })),
  schedule: orUnknown(listOf(record({ from: text, phases: listOf(words(PHASES)) }))),
  ...each(["otrCount", "otrVolume"], otrLimits),
  otrVolumeUnit: words(["pieces", "nominal"]),
  weights: record({ ...each(["plain", "stop", "quote"], weights), iocCancel: whole }),
  sanctions: ref("SanctionLadder"),
  sources: {
    type: "object",
    description: "For each rule, its resolution and section, and where its value comes from.",
    additionalProperties: record({ rule: text, origin: orNull(text) }),
  },
});

export const INSTRUMENT_SCHEMAS = {
  Instrument: record({
    ...each(["symbol", "group", "groupName", "currency"], text),
    ...each(["name", "isin"], orNull(text)),
    aliases: listOf(text),
    market: words(MARKETS),
  }),
  InstrumentRules: { description: "Every rule that applies.", allOf: [ref("Instrument"), rules] },
  SanctionLadder: record({
    countedAs: words(MARKETS),
    ...each(["graceAction", "laterAction"], text),
    ...each(["graceDays", "fineHuf"], whole),
  }),
  RulesAge: record({
    date: day,
    ...each(["stale", "staleCalendar"], yesNo),
    markets: listOf({ allOf: [ref("Rulebook"), record(each(["ageDays", "bands", "staleBands"], whole))] }),
  }),
};
