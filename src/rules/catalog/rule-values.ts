import { lowerLimit } from "../../model/decimal-text.js";
import type { Citations } from "../../model/instrument-rules.js";
import { TOPICS, type Topic } from "../../model/topics.js";
import { ORDER_TYPES } from "../../model/vocabulary.js";
import type { Rulebook } from "../rulebooks/types.js";
import { periodsOf } from "../schedule.js";
import { bandDateOf } from "./age.js";
import type { StandingRules } from "./daily-rules.js";
import type { Profile } from "./profile.js";

/** The standing rules that come from an instrument's profile. */
export type RuleParameters = Omit<StandingRules, "inForce" | "rulebook" | "citations" | "lisMaxLimits" | "riskPrice">;

export function cite({ resolution, sections }: Rulebook, topic: Topic): string {
  const section = sections[topic] ?? sections.general;
  return section ? `${resolution} ${section}` : resolution;
}

export function citationsOf(book: Rulebook): Citations {
  return Object.fromEntries(TOPICS.map((topic) => [topic, cite(book, topic)])) as Citations;
}

export function ruleParametersOf(profile: Profile): RuleParameters {
  const { book, settings } = profile;
  const undeclared = book.uncheckedUnlessDeclared ? "unchecked" : "unknown";
  const { tick, liquidityBand = 0, orderTypes, extraOrderTypes, currency } = settings;
  const ticks = tick ? [{ from: "0", tick }] : (settings.ticks ?? book.liquidityBands[liquidityBand - 1]?.ticks);
  return {
    symbol: settings.symbol,
    market: book.market,
    group: settings.group,
    active: settings.status !== "inactive",
    currency,
    pricing: settings.pricing,
    nominal: settings.nominal ?? null,
    contractSize: settings.contractSize ?? null,
    lowestPrice: settings.lowestPrice ?? "0",
    ticks: ticks ?? undeclared,
    bandDate: bandDateOf(profile),
    dealTick: settings.dealTick,
    dynamicPercent: settings.dynamicPercent ?? undeclared,
    staticPercent: settings.staticPercent ?? undeclared,
    extendedMultiple: settings.extendedMultiple,
    maxQty: lowerLimit(settings.maxQty, book.maxQty) ?? "unchecked",
    maxValueHuf: lowerLimit(settings.maxValueHuf, book.maxValueHuf) ?? book.maxValueHuf,
    orderTypes: orderTypes
      ? ORDER_TYPES.filter((type) => orderTypes.includes(type) || extraOrderTypes?.includes(type))
      : "unchecked",
    validities: settings.validities ?? "unknown",
    restrictions: settings.restrictions ?? "unknown",
    combinationRules: settings.combinationRules,
    phaseRules: settings.phaseRules,
    emptyQuotes: settings.emptyQuotes ?? settings.schedule?.some(({ phases }) => phases.includes("XCALL")) ?? false,
    iceberg: settings.iceberg ?? "unknown",
    negotiatedMin: settings.negotiatedMin ?? book.negotiatedMins[currency] ?? "unknown",
    lisMinHuf: settings.lisMinHuf ?? "unknown",
    schedule: settings.schedule ? periodsOf(settings.schedule) : "unknown",
    auditTrail: book.auditTrail,
    otr: { count: settings.otrCount, volume: settings.otrVolume, volumeUnit: settings.otrVolumeUnit },
    weights: book.weights,
    sanctions: book.sanctions,
  };
}
