import { lowerLimit } from "../../model/decimal-text.js";
import type { RiskLimit, TraderLimit } from "../../model/instrument-rules.js";
import type { AccountClass } from "../../model/vocabulary.js";
import type { AccountEntry, ParsedConfig } from "../config/schema.js";
import type { Directory } from "./directory.js";
import type { MemberData } from "./types.js";

// Where two limits are given for one thing, both hold, and so the lower one counts.

/** Ids are never empty, so this key stands for every member. */
const ANY_MEMBER = "";

type ByMember<Value> = Map<string, Map<string, Value>>;

function update<Value>(table: ByMember<Value>, key: string, member: string, next: (earlier?: Value) => Value): void {
  const byMember = table.get(key) ?? new Map<string, Value>();
  table.set(key, byMember.set(member, next(byMember.get(member))));
}

function traderLimitsOf({ traderLimits = [] }: ParsedConfig): ByMember<TraderLimit> {
  const table: ByMember<TraderLimit> = new Map();
  const generalFirst = traderLimits.toSorted((a, b) => Number(Boolean(a.member)) - Number(Boolean(b.member)));
  for (const { trader, member = ANY_MEMBER, maxValue, maxQty } of generalFirst) {
    update(table, trader, member, (earlier = table.get(trader)?.get(ANY_MEMBER)) => ({
      maxValueHuf: lowerLimit(maxValue, earlier?.maxValueHuf),
      maxQty: lowerLimit(maxQty, earlier?.maxQty),
    }));
  }
  return table;
}

function classOf({ clientIndicator, marketMaking }: AccountEntry): AccountClass {
  if (clientIndicator !== "NC") return "client";
  return marketMaking ? "market_making" : "own";
}

export function createMemberData(config: ParsedConfig, directory: Directory): MemberData {
  const symbolOf = (name: string): string => directory.symbolOf(name) as string;
  const marketMakers: ByMember<true> = new Map();
  for (const { member, instrument } of config.marketMakers ?? []) {
    update(marketMakers, symbolOf(instrument), member, () => true as const);
  }
  const riskLimits: ByMember<RiskLimit> = new Map();
  for (const { member, instrument, buy, sell } of config.riskLimits ?? []) {
    update(riskLimits, symbolOf(instrument), member, (earlier) => ({
      buy: lowerLimit(buy, earlier?.buy),
      sell: lowerLimit(sell, earlier?.sell),
    }));
  }
  const traderLimits = traderLimitsOf(config);
  const accounts = new Map(config.accounts?.map((entry) => [entry.account, classOf(entry)]));

  return {
    limitedTraders: [...traderLimits.keys()],
    accounts,
    isMarketMaker: (member, symbol) => marketMakers.get(symbol)?.has(member) ?? false,
    traderLimit: (member, trader) => traderLimits.get(trader)?.get(member) ?? traderLimits.get(trader)?.get(ANY_MEMBER),
    riskLimit: (member, symbol) => riskLimits.get(symbol)?.get(member),
    hasRiskLimit: (symbol) => riskLimits.has(symbol),
  };
}
