import type { OtrRow, Sanction, SanctionLadder, ScoreResult } from "../model/result.js";
import type { Market } from "../model/vocabulary.js";
import { ladderLookup } from "./ladders.js";
import { compareText } from "./ratios.js";
import { countedBefore } from "./sanctions.js";

/** One member's month on one market, and where that leaves the member's calendar year. */
export interface MonthlyStatement {
  /** `YYYY-MM` */
  month: string;
  /** Derivatives count as `main`. `null` holds the instruments that are not known. */
  market: Market | null;
  member: string;
  /** The daily ratios. */
  rows: OtrRow[];
  activeDays: number;
  /** One for each breach day of the month. */
  sanctions: Sanction[];
  fineHuf: number;
  /** From January to the end of this month. */
  yearBreachDays: number;
  yearFineHuf: number;
  /** The breach days that may still pass with a warning or, on `main`, a record. */
  warningsLeft: number | null;
  /** As it stood on the month's last active day. */
  ladder: SanctionLadder | null;
}

/** Sorted by month, market and member. The year's figures cover the result's days, and those that it counts before them. */
export function monthlyView(result: ScoreResult): MonthlyStatement[] {
  const statements = gatherMonths(result);
  for (const sanction of result.sanctions) {
    statements.get(keyOf(sanction.day.slice(0, 7), sanction))?.sanctions.push(sanction);
  }
  const sorted = [...statements.values()].sort(
    (a, b) =>
      compareText(a.month, b.month) || compareText(a.market ?? "", b.market ?? "") || compareText(a.member, b.member),
  );

  const sanctionsOfYear = new Map<string, Sanction[]>();
  for (const statement of sorted) {
    const key = keyOf(statement.month.slice(0, 4), statement);
    const own = [...(sanctionsOfYear.get(key) ?? []), ...statement.sanctions];
    const others = countedBefore(result, { ...statement, day: `${statement.month}-31` });
    statement.fineHuf = totalFineHuf(statement.sanctions);
    statement.yearBreachDays = own.length + others.days;
    statement.yearFineHuf = totalFineHuf(own) + others.fineHuf;
    statement.warningsLeft = statement.ladder && Math.max(0, statement.ladder.graceDays - statement.yearBreachDays);
    sanctionsOfYear.set(key, own);
  }
  return sorted;
}

export function totalFineHuf(sanctions: readonly Sanction[]): number {
  return sanctions.reduce((sum, { fineHuf }) => sum + fineHuf, 0);
}

/** Names a member on a market in a day, a month or a year. */
export function keyOf(period: string, { market, member }: Pick<OtrRow, "market" | "member">): string {
  return `${period} ${market} ${member}`;
}

function gatherMonths({ otr, rulebooks }: ScoreResult): Map<string, MonthlyStatement> {
  const ladderOf = ladderLookup(rulebooks);
  const statements = new Map<string, MonthlyStatement>();
  for (const row of otr) {
    const month = row.day.slice(0, 7);
    const ladder = row.market && ladderOf(row.market, row.day);
    const holder = { market: ladder?.countedAs ?? null, member: row.member };
    const key = keyOf(month, holder);
    const statement = statements.get(key) ?? emptyStatement(month, holder.market, row.member);
    statements.set(key, statement);
    if (statement.rows.at(-1)?.day !== row.day) statement.activeDays++;
    statement.rows.push(row);
    statement.ladder = ladder;
  }
  return statements;
}

function emptyStatement(month: string, market: Market | null, member: string): MonthlyStatement {
  const blank = { rows: [], activeDays: 0, sanctions: [], fineHuf: 0 };
  return { month, market, member, ...blank, yearBreachDays: 0, yearFineHuf: 0, warningsLeft: null, ladder: null };
}
