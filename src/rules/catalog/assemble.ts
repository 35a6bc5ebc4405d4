import { SEVERITIES } from "../../model/codes.js";
import { type Day, isoDate } from "../../model/days.js";
import type { Citations } from "../../model/instrument-rules.js";
import type { RulebookVersion } from "../../model/result.js";
import { createCalendar } from "../calendar.js";
import { fieldNamed } from "../config/field-names.js";
import { mergeConfigs } from "../config/merge.js";
import type { ParsedConfig } from "../config/schema.js";
import type { Rulebook } from "../rulebooks/types.js";
import { ControlList } from "./controls.js";
import { createRulesCache, type StandingRules } from "./daily-rules.js";
import { createDailyRules } from "./day-facts.js";
import { type Directory, merged } from "./directory.js";
import { createMarketData } from "./market-data.js";
import { createMemberData } from "./members.js";
import { noticesFor } from "./notices.js";
import { type Profile, profileOf } from "./profile.js";
import { citationsOf, ruleParametersOf } from "./rule-values.js";
import { createSearch } from "./search.js";
import type { Catalog } from "./types.js";

const OTR_NEAR_PERCENT = 80;

const dateOf = (day: Day | undefined): string | undefined => (day === undefined ? undefined : isoDate(day));

function readOptionsOf({ columns, values }: ParsedConfig): Catalog["readOptions"] {
  const toField = ([heading, name]: [string, string | null]) => [heading, name && fieldNamed(name)];
  const byField = ([name, words]: [string, Record<string, string | null>]) => [fieldNamed(name), words];
  return {
    ...(columns && { columns: Object.fromEntries(Object.entries(columns).map(toField)) }),
    ...(values && { values: Object.fromEntries(Object.entries(values).map(byField)) }),
  };
}

function heading(book: Rulebook): { rulebook: RulebookVersion; citations: Citations } {
  return {
    rulebook: { market: book.market, resolution: book.resolution, from: book.from },
    citations: citationsOf(book),
  };
}

export function assembleCatalog(config: ParsedConfig, directory: Directory): Catalog {
  const calendar = createCalendar(config.calendar);
  const controls = new ControlList(config.controls, directory.symbolOf);
  const headings = new Map(directory.rulebooks.map((book) => [book, heading(book)]));

  function profile(symbol: string, day: Day | undefined): Profile | undefined {
    const placement = directory.placement(symbol, dateOf(day));
    return placement && profileOf(symbol, placement);
  }

  function standingRules(symbol: string, day: Day | undefined): StandingRules | undefined {
    const found = profile(symbol, day);
    if (!found) return undefined;
    return {
      ...ruleParametersOf(found),
      ...(headings.get(found.book) as ReturnType<typeof heading>),
      inForce: day === undefined || found.book.from <= isoDate(day),
      lisMaxLimits: config.lisMaxLimits ?? true,
      riskPrice: config.riskPrice ?? "reference",
    };
  }

  const dailyRules = createDailyRules(calendar, createMarketData(config, directory));
  const cache = createRulesCache({ changeDates: directory.changeDates, standingRules, dailyRules });

  return {
    language: config.language ?? "en",
    otrOptions: {
      executions: config.otr?.executions ?? "fills",
      modifyVolume: config.otr?.modifyVolume ?? "weighted",
      busts: config.otr?.busts ?? "kept",
    },
    priorBreachDays: config.priorBreachDays?.map((entry) => ({
      ...entry,
      market: directory.rulebook(entry.market, `${entry.year}-12-31`).sanctions.countedAs,
    })),
    otrNearPercent: config.otrNearPercent ?? OTR_NEAR_PERCENT,
    severities: merged([SEVERITIES, config.severity ?? {}]),
    versions: [...headings.values()].map(({ rulebook }) => rulebook),
    fallbackWeights: directory.rulebook("main", undefined).weights,
    readOptions: readOptionsOf(config),
    calendar,
    ...createMemberData(config, directory),
    controls,
    keepsParties: controls.names("trader") || controls.names("algorithm") || controls.names("client"),
    withRates: (rates) => assembleCatalog({ ...config, rates: mergeConfigs(config.rates, rates) }, directory),
    names: directory.names,
    symbolOf: directory.symbolOf,
    search: createSearch(directory),
    rules: cache.rules,
    profile,
    rulebook: (market, day) => directory.rulebook(market, dateOf(day)),
    notices: (marketDays) => noticesFor(marketDays, directory, calendar),
  };
}
