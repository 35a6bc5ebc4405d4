import type { OtrRow, Sanction, SanctionLadder } from "../model/result.js";
import type { Market } from "../model/vocabulary.js";
import { compareText } from "./ratios.js";

export type LadderOf = (market: Market, day: string) => SanctionLadder;

/** One sanction for each market, member and day with any breach, sorted by day, market and member. */
export function sanctionsFor(rows: readonly OtrRow[], ladderOf: LadderOf): Sanction[] {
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
  const latestOfYear = new Map<string, Sanction>();
  for (const { day, member, ladder } of breaches) {
    const key = `${day.slice(0, 4)} ${ladder.countedAs} ${member}`;
    const latest = latestOfYear.get(key);
    if (latest?.day === day) continue;
    const breachDay = (latest?.breachDay ?? 0) + 1;
    const action = breachDay <= ladder.graceDays ? ladder.graceAction : ladder.laterAction;
    const fineHuf = action === "fine" ? ladder.fineHuf : 0;
    const sanction = { day, market: ladder.countedAs, member, breachDay, action, fineHuf };
    latestOfYear.set(key, sanction);
    sanctions.push(sanction);
  }
  return sanctions;
}
