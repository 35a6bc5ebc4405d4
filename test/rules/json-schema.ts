import { toJsonSchema } from "@valibot/to-json-schema";
import { isin, PARAMETERS } from "../../src/rules/config/parameters.js";
import { rulebookSchema } from "../../src/rules/config/rulebook-schema.js";
import { configSchema, digitFlag } from "../../src/rules/config/schema.js";
import {
  currency,
  date,
  id,
  limitAmount,
  nonNegative,
  percent,
  positive,
  quantity,
} from "../../src/rules/config/values.js";

const decimal = (places, bounds) => ({
  type: ["string", "number"],
  pattern: places > 0 ? `^\\d+(\\.\\d{1,${places}}0*)?$` : "^\\d+(\\.0+)?$",
  ...bounds,
});

/** Values that are read by a function, which valibot cannot see into. */
const SCALARS = {
  positive: [positive, decimal(8, { exclusiveMinimum: 0 })],
  nonNegative: [nonNegative, decimal(8, { minimum: 0 })],
  percent: [percent, decimal(2, { exclusiveMinimum: 0, maximum: 100 })],
  amount: [limitAmount, decimal(8, { minimum: 0 })],
  quantity: [quantity, decimal(0, { minimum: 0 })],
  id: [id, { type: ["string", "integer"], minLength: 1 }],
  date: [date, { type: "string", format: "date" }],
  currency: [currency, { type: "string", pattern: "^[A-Za-z]{3}$" }],
  isin: [isin, { type: "string", pattern: "^[A-Za-z]{2}[A-Za-z0-9]{9}[0-9]$" }],
  digitFlag: [digitFlag, { enum: [true, false, 1, 0, "1", "0"] }],
};

const KEYS = {
  instruments: "Further instruments, and changes to bundled ones.",
  overrides: "Parameters for a whole market, or for one of its groups.",
  rulebooks: "Whole rulebook versions, as exported. One with a bundled market and date replaces that version.",
  prices: "Reference prices. One with no date holds on every day.",
  rates: "ECB rates per euro, by publication day and currency.",
  rateMaxAgeDays: "An older rate counts as missing. 7 unless given.",
  calendar: "Further closed days, and days that are open after all.",
  suspensions: "Suspensions of negotiated deals, with their first and last day.",
  marketMakers: "Who has the market makers' OTR maxima in which instrument.",
  traderLimits: "A member's own limits on one order of a trader. maxValue is in HUF.",
  riskLimits: "Pre-trade risk limits, in the instrument's currency.",
  controls:
    "The member's own pre-trade controls, each for the orders of a member, trader, algorithm, client or instrument.",
  priorBreachDays: "Breach days of a year that no log shows. They come before all others.",
  accounts: "KELER position management accounts.",
  lisMaxLimits: "Whether the maximum value and quantity hold for LIS deals. True unless given.",
  riskPrice: "The price at which a risk limit values an open order: the reference price unless given, or its limit.",
  severity: "Another severity for a warning or an info finding.",
  otr: "The three open readings of the order-to-trade ratio.",
  otrNearPercent: "The share of an OTR maximum past which a monitor warns. 80 unless given.",
  language: "The language of findings.",
  columns: "From a file's column heading to a field, or to null to ignore the column.",
  values: "For each field, from a file's word to ours.",
};

/** Valibot numbers the definitions of lazy schemas. They read better in place. */
function inlined(node, definitions) {
  if (typeof node !== "object" || node === null) return node;
  if (Array.isArray(node)) return node.map((item) => inlined(item, definitions));
  const [, number] = /^#\/\$defs\/(\d+)$/.exec(node.$ref ?? "") ?? [];
  if (number) return inlined(definitions[number], definitions);
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, inlined(value, definitions)]));
}

export function configJsonSchema() {
  const { ticks, schedule, iceberg, interruption, otrCount, orderTypes, validities, restrictions, liquidityBand } =
    PARAMETERS;
  const shared = {
    ticks,
    schedule,
    iceberg,
    interruption,
    otrLimits: otrCount,
    orderTypes,
    validities,
    restrictions,
    liquidityBand,
  };
  const scalars = Object.fromEntries(Object.entries(SCALARS).map(([name, [schema]]) => [name, schema]));
  const { $schema, $defs, ...root } = toJsonSchema(configSchema, {
    target: "draft-2020-12",
    typeMode: "input",
    // What JSON Schema cannot say, such as the order of a tick table, is left to `parseConfig`.
    errorMode: "ignore",
    definitions: { ...scalars, ...shared, rulebook: rulebookSchema },
  });
  for (const [name, [, json]] of Object.entries(SCALARS)) Object.assign($defs[name], json);
  const config = inlined(root, $defs);
  for (const [key, description] of Object.entries(KEYS)) config.properties[key].description = description;
  const named = Object.entries($defs).filter(([name]) => !/^\d+$/.test(name));
  return { $schema, title: "tickgate configuration", ...config, $defs: inlined(Object.fromEntries(named), $defs) };
}
