import { CODES, type Code, SEVERITIES, type Severity, STRICTEST_FIRST } from "../model/codes.js";
import { OrderError, quote } from "../model/errors.js";
import type { ExplainedRow } from "../model/explanation.js";
import type { LogFinding, OtrRow, Sanction, ScoreResult } from "../model/result.js";
import type { Language } from "../model/vocabulary.js";
import { ladderLookup } from "../otr/ladders.js";
import { keyOf, type MonthlyStatement, monthlyView, totalFineHuf } from "../otr/monthly.js";
import { type Measure, measuresOf } from "../otr/usage.js";
import { type ReadSummary, readSummary } from "./inputs.js";
import { isWithinMonth } from "./month.js";
import { type ShownNotice, showNotice } from "./notices.js";
import { REPORT_TEXTS, type ReportTexts } from "./texts/index.js";

export interface ViewOptions {
  /** Add each member's monthly statements, as `report` does. */
  monthly?: boolean;
  /** Show one month, `YYYY-MM`. The year's counts still take in the months before it. */
  month?: string;
  /**
   * What `mergeMonth` gives. A merged result does not keep its events and findings by month, so without this a view of
   * one of its months leaves them out.
   */
  monthResult?: ScoreResult;
  /** English by default. */
  language?: Language;
  /** The date that the report carries, `YYYY-MM-DD`. Today's in Budapest by default. */
  date?: string;
  /** An example of each code, from `onExample`. */
  examples?: readonly LogFinding[];
  /** The rows that `explain` gave, for the page. */
  explanations?: readonly ExplainedRow[];
}

/** One member's calendar year on one market. */
export interface Standing {
  year: string;
  latest: MonthlyStatement;
  /** Those of the days shown. */
  sanctions: Sanction[];
}

export interface FindingTotal {
  code: Code;
  severity: Severity;
  events: number;
  example: LogFinding | undefined;
}

/** What the table, the page and the workbook show, worked out once. */
export interface Overview extends ViewOptions {
  result: ScoreResult;
  language: Language;
  texts: ReportTexts;
  /** The result that gives what is not kept by day. */
  totals: ScoreResult;
  /** False if those totals take in other months than the one shown. Events and findings are then left out. */
  hasTotals: boolean;
  read: ReadSummary;
  notices: ShownNotice[];
  rows: OtrRow[];
  days: string[];
  measures: Measure[];
  breaches: Measure[];
  statements: MonthlyStatement[];
  /** Only those with a breach day, the most first. */
  standings: Standing[];
  fineHuf: number;
  /** The strictest first, then the most frequent. */
  findings: FindingTotal[];
  /** The sanction of the day on which this row breaches. */
  sanctionOf(row: OtrRow): Sanction | undefined;
}

export function overviewOf(result: ScoreResult, options: ViewOptions = {}): Overview {
  const { month, language = "en" } = options;
  if (!Object.hasOwn(REPORT_TEXTS, language))
    throw new OrderError("language", `${quote(language)} is not "en" or "hu"`);
  const texts = REPORT_TEXTS[language];
  const shown = ({ day }: { day: string }): boolean => month === undefined || day.slice(0, 7) === month;
  const rows = result.otr.filter(shown);
  if (month !== undefined && rows.length === 0) {
    const months = [...new Set(result.otr.map(({ day }) => day.slice(0, 7)))].join(", ") || "none";
    throw new OrderError("month", `the results have no day in ${quote(month)}. Their months: ${months}.`);
  }
  const measures = measuresOf(result).filter(({ row }) => shown(row));
  const statements = monthlyView(result).filter((statement) => shown({ day: statement.month }));
  const totals = (month !== undefined && options.monthResult) || result;
  const hasTotals = month === undefined || isWithinMonth(totals, month);
  return {
    ...options,
    result,
    language,
    texts,
    totals,
    hasTotals,
    read: readSummary(totals.inputs ?? [], month, texts),
    notices: totals.notices.map((notice) => showNotice(notice, language)),
    rows,
    days: [...new Set(rows.map(({ day }) => day))],
    measures,
    breaches: measures.filter(({ breach }) => breach),
    statements,
    standings: standingsOf(statements.filter(({ sanctions }) => month === undefined || sanctions.length > 0)),
    fineHuf: totalFineHuf(result.sanctions.filter(shown)),
    findings: hasTotals ? findingTotals(totals, options.examples ?? []) : [],
    sanctionOf: sanctionLookup(result),
  };
}

function standingsOf(statements: readonly MonthlyStatement[]): Standing[] {
  const standings = new Map<string, Standing>();
  for (const latest of statements) {
    if (latest.yearBreachDays === 0) continue;
    const year = latest.month.slice(0, 4);
    const key = keyOf(year, latest);
    standings.set(key, { year, latest, sanctions: [...(standings.get(key)?.sanctions ?? []), ...latest.sanctions] });
  }
  return [...standings.values()].sort(
    (a, b) => b.latest.yearFineHuf - a.latest.yearFineHuf || b.latest.yearBreachDays - a.latest.yearBreachDays,
  );
}

function findingTotals({ findings, severities }: ScoreResult, examples: readonly LogFinding[]): FindingTotal[] {
  const rank = ({ severity }: FindingTotal): number => STRICTEST_FIRST.indexOf(severity);
  return CODES.filter((code) => findings[code])
    .map((code) => ({
      code,
      severity: severities[code] ?? SEVERITIES[code],
      events: findings[code] ?? 0,
      example: examples.find((example) => example.code === code),
    }))
    .sort((a, b) => rank(a) - rank(b) || b.events - a.events);
}

function sanctionLookup({ sanctions, rulebooks }: ScoreResult): Overview["sanctionOf"] {
  const ladderOf = ladderLookup(rulebooks);
  const byDay = new Map(sanctions.map((sanction) => [keyOf(sanction.day, sanction), sanction]));
  return ({ day, market, member, breach }) =>
    breach && market ? byDay.get(keyOf(day, { market: ladderOf(market, day).countedAs, member })) : undefined;
}
