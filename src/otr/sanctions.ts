import type { OtrRow, Sanction, SanctionLadder, ScoreResult } from "../model/result.js";
import { comparableName } from "../model/scope.js";
import type { Market } from "../model/vocabulary.js";
import { compareText } from "./ratios.js";

export type LadderOf = (market: Market, day: string) => SanctionLadder;

/** Breach days that count towards a year, but are not among a result's rows. */
export type CountedElsewhere = Pick<ScoreResult, "priorBreachDays" | "earlierSanctions">;

/** A member's breach days and fines of one year up to a date, which a result's own sanctions do not hold. */
export function countedBefore(
  { priorBreachDays = [], earlierSanctions = [] }: CountedElsewhere,
  { day, market, member }: Pick<OtrRow, "day" | "market" | "member">,
): { days: number; fineHuf: number } {
  const year = day.slice(0, 4);
  const prior = priorBreachDays.filter(
    (entry) =>
      String(entry.year) === year && entry.market === market && comparableName(entry.member) === comparableName(member),
  );
  const earlier = earlierSanctions.filter(
    (sanction) =>
      sanction.day >= year && sanction.day <= day && sanction.market === market && sanction.member === member,
  );
  return {
    days: prior.reduce((sum, { days }) => sum + days, earlier.length),
    fineHuf: earlier.reduce((sum, { fineHuf }) => sum + fineHuf, 0),
  };
}

/** One sanction for each market, member and day with any breach, sorted by day, market and member. */
export function sanctionsFor(
  rows: readonly Pick<OtrRow, "day" | "market" | "member" | "breach">[],
  ladderOf: LadderOf,
  counted: CountedElsewhere = {},
): Sanction[] {
  const breaches = rows
    .filter(({ breach, market }) => breach && market)
    .map(({ day, market, member }) => ({ day, member, ladder: ladderOf(market as Market, day) }));
  breaches.sort(
    (a, b) =>
      compareText(a.day, b.day) ||
      compareText(a.ladder.countedAs, b.ladder.countedAs) ||
      compareText(a.member, b.member),
  );

  const sanctions: Sanction[] = [];
  const latestOfYear = new Map<string, { day: string; ownDays: number }>();
  for (const { day, member, ladder } of breaches) {
    const key = `${day.slice(0, 4)} ${ladder.countedAs} ${member}`;
    const latest = latestOfYear.get(key);
    if (latest?.day === day) continue;
    const ownDays = (latest?.ownDays ?? 0) + 1;
    const breachDay = ownDays + countedBefore(counted, { day, market: ladder.countedAs, member }).days;
    const action = breachDay <= ladder.graceDays ? ladder.graceAction : ladder.laterAction;
    const fineHuf = action === "fine" ? ladder.fineHuf : 0;
    latestOfYear.set(key, { day, ownDays });
    sanctions.push({ day, market: ladder.countedAs, member, breachDay, action, fineHuf });
  }
  return sanctions;
}
