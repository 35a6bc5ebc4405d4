import { type Day, isoDate } from "../../model/days.js";
import { lowerLimit } from "../../model/decimal-text.js";
import type { RiskLimit, TraderLimit } from "../../model/instrument-rules.js";
import { today } from "../../model/time.js";
import type { AccountClass } from "../../model/vocabulary.js";
import type { AccountEntry, ParsedConfig } from "../config/schema.js";
import type { Directory } from "./directory.js";
import { nameKey } from "./party-names.js";
import type { MemberData } from "./types.js";

// Where two limits are given for one thing, both hold, and so the lower one counts.

/** Ids are never empty, so this key stands for every member. */
const ANY_MEMBER = "";

interface Dated {
  from?: string;
  to?: string;
}

/** Entries by an instrument or a trader, then by member. */
type ByMember<Entry> = Map<string, Map<string, Entry[]>>;

function index<Entry extends { member?: string }>(
  entries: readonly Entry[],
  keyOf: (entry: Entry) => string,
): ByMember<Entry> {
  const table: ByMember<Entry> = new Map();
  for (const entry of entries) {
    const [key, member] = [keyOf(entry), nameKey(entry.member ?? ANY_MEMBER)];
    const byMember = table.get(key) ?? new Map<string, Entry[]>();
    table.set(key, byMember.set(member, [...(byMember.get(member) ?? []), entry]));
  }
  return table;
}

function inForce<Entry extends Dated>(entries: readonly Entry[], day: Day | undefined): readonly Entry[] {
  if (!entries.some(({ from, to }) => from ?? to)) return entries;
  const date = isoDate(day ?? today());
  return entries.filter(({ from = date, to = date }) => from <= date && date <= to);
}

function lowest<Key extends string>(entries: readonly Partial<Record<Key, string>>[], key: Key): string | null {
  return entries.reduce<string | null>((limit, entry) => lowerLimit(entry[key], limit), null);
}

/** One spelling of each name. */
const spellings = (names: string[]): string[] => [...new Map(names.map((name) => [nameKey(name), name])).values()];

function classOf({ clientIndicator, marketMaking }: AccountEntry): AccountClass {
  if (clientIndicator !== "NC") return "client";
  return marketMaking ? "market_making" : "own";
}

export function createMemberData(config: ParsedConfig, directory: Directory): MemberData {
  const symbolOf = ({ instrument }: { instrument: string }): string => directory.symbolOf(instrument) as string;
  const marketMakers = index(config.marketMakers ?? [], symbolOf);
  const riskLimits = index(config.riskLimits ?? [], symbolOf);
  const traderLimits = index(config.traderLimits ?? [], ({ trader }) => nameKey(trader));
  const named = [config.marketMakers, config.riskLimits, config.traderLimits].flatMap<{ member?: string }>(
    (list) => list ?? [],
  );
  const accounts = new Map(config.accounts?.map((entry) => [entry.account, classOf(entry)]));

  return {
    namedMembers: spellings(named.flatMap(({ member }) => member ?? [])),
    limitedTraders: spellings((config.traderLimits ?? []).map(({ trader }) => trader)),
    accounts,
    isMarketMaker: (member, symbol, day) =>
      inForce(marketMakers.get(symbol)?.get(nameKey(member)) ?? [], day).length > 0,
    traderLimit(member, trader, day): TraderLimit | undefined {
      const byMember = traderLimits.get(nameKey(trader));
      const limits = inForce([...(byMember?.get(ANY_MEMBER) ?? []), ...(byMember?.get(nameKey(member)) ?? [])], day);
      return limits.length > 0
        ? { maxValueHuf: lowest(limits, "maxValue"), maxQty: lowest(limits, "maxQty") }
        : undefined;
    },
    riskLimit(member, symbol, day): RiskLimit | undefined {
      const entries = riskLimits.get(symbol)?.get(nameKey(member));
      const limits = entries && inForce(entries, day);
      return limits && { buy: lowest(limits, "buy"), sell: lowest(limits, "sell") };
    },
    hasRiskLimit: (symbol) => riskLimits.has(symbol),
  };
}
