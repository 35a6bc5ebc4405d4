import type { InstrumentRules } from "../../model/instrument-rules.js";
import { clockText } from "../../model/time.js";
import type { Topic } from "../../model/topics.js";
import { MARKETS } from "../../model/vocabulary.js";
import { isKnown } from "../../rules/catalog/known.js";
import type { Profile, Settings } from "../../rules/catalog/profile.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { instrumentAge } from "./age.js";
import { isBlank, readDay, readOptions, readRules, readWord, refuse } from "./arguments.js";
import type { GateTools, InstrumentAge, InstrumentDescription, InstrumentSummary, RuleSource } from "./types.js";

const SEARCH_LIMIT = 20;

type Described = keyof InstrumentDescription["sources"];

/** Every described value, under the table that it belongs to. */
const BY_TOPIC = {
  instruments: ["isin", "group", "currency", "status"],
  general: ["pricing", "nominal", "contractSize"],
  models: ["model"],
  ticks: ["liquidityBand", "ticks", "lowestPrice", "dealTick"],
  corridors: ["dynamicPercent", "staticPercent", "extendedMultiple"],
  schedule: ["schedule", "interruption", "phaseRules"],
  maxima: ["maxQty", "maxValueHuf"],
  orderTypes: ["orderTypes", "emptyQuotes"],
  orderParameters: ["validities", "restrictions", "combinationRules"],
  iceberg: ["iceberg"],
  negotiated: ["negotiatedMin"],
  suspensions: ["negotiatedSuspended"],
  lis: ["lisMinHuf"],
  auditTrail: ["auditTrail"],
  otr: ["otrCount", "otrVolume", "otrVolumeUnit", "weights", "sanctions"],
} satisfies Partial<Record<Topic, Described[]>>;

function summaryOf({ book, groupName, settings }: Profile): InstrumentSummary {
  const { symbol, name = null, isin = null, aliases = [], group, currency } = settings;
  return { symbol, name, isin, aliases: [...aliases], market: book.market, group, groupName, currency };
}

function originOf(key: Described, value: unknown, profile: Profile): RuleSource["origin"] {
  if (value === null || !isKnown(value)) return null;
  if (key === "negotiatedSuspended") return value ? "configuration" : "resolution";
  const keys: (keyof Settings)[] = key === "ticks" ? ["ticks", "tick", "liquidityBand"] : [key as keyof Settings];
  return profile.originOf(...keys) ?? "resolution";
}

function describe(profile: Profile, instrumentRules: InstrumentRules, age: InstrumentAge): InstrumentDescription {
  const { rulebook, inForce, lastPrice, auctionPrice, schedule } = instrumentRules;
  const periods =
    isKnown(schedule) && schedule.map(({ fromSecond, phases }) => ({ from: clockText(fromSecond), phases }));
  const values: Partial<Record<Described, unknown>> = {
    ...profile.settings,
    ...instrumentRules,
    status: instrumentRules.active ? "active" : "inactive",
    schedule: periods || schedule,
  };
  const rules: Partial<Record<Described, unknown>> = {};
  const sources: Partial<Record<Described, RuleSource>> = {};
  for (const [topic, keys] of Object.entries(BY_TOPIC)) {
    for (const key of keys) {
      rules[key] = values[key] ?? null;
      sources[key] = { rule: instrumentRules.citations[topic as Topic], origin: originOf(key, rules[key], profile) };
    }
  }
  const description = { ...summaryOf(profile), rulebook, inForce, age, lastPrice, auctionPrice, ...rules, sources };
  return copyOf(description as InstrumentDescription);
}

/** Through JSON, so that parts which share an object here share nothing in the copy. */
export const copyOf = <Data>(data: Data): Data => JSON.parse(JSON.stringify(data));

export function instrumentTools(catalog: Catalog): Pick<GateTools, "searchInstruments" | "describeInstrument"> {
  return {
    searchInstruments(query, options) {
      const { time, market, limit = SEARCH_LIMIT } = readOptions(options, "time", "market", "limit");
      if (typeof query !== "string") refuse("query", "text", query);
      if (!Number.isInteger(limit) || limit < 1) refuse("limit", "a whole number from 1 up", limit);
      const markets = isBlank(market) ? MARKETS : [readWord("market", market, MARKETS)];
      const day = readDay(time);
      const found: InstrumentSummary[] = [];
      for (const symbol of catalog.search(query)) {
        const profile = catalog.profile(symbol, day);
        if (profile && markets.some((name) => name === profile.book.market)) found.push(summaryOf(profile));
        if (found.length === limit) break;
      }
      return found;
    },

    describeInstrument(instrument, options) {
      const day = readDay(readOptions(options, "time").time);
      const instrumentRules = readRules(catalog, instrument, day);
      return describe(
        catalog.profile(instrumentRules.symbol, day) as Profile,
        instrumentRules,
        instrumentAge(catalog, instrumentRules, day),
      );
    },
  };
}
