import type { MonthlyStatement } from "../otr/monthly.js";
import { type Measure, peaksBy } from "../otr/usage.js";
import type { Overview, Standing } from "./overview.js";
import { grouped, percent } from "./wording.js";

/** A column of a table, on a terminal or a page. */
export interface Column<Item, Cell = string> {
  heading: string;
  align?: "right";
  /** Text of any length: a page wraps it, and a terminal shortens it. */
  free?: "name" | "prose";
  cell(item: Item): Cell;
}

export const MEASURE_COLUMNS: readonly Column<Measure>[] = [
  { heading: "Day", cell: ({ row }) => row.day },
  { heading: "Market", cell: ({ row }) => row.market ?? "" },
  { heading: "Member", free: "name", cell: ({ row }) => row.member },
  { heading: "Instrument", free: "name", cell: ({ row }) => row.instrument },
  { heading: "By", cell: ({ kind }) => kind },
  { heading: "Ratio", align: "right", cell: ({ ratio }) => ratio },
  { heading: "Limit", align: "right", cell: ({ limit, row }) => `${row.marketMaker ? "MM " : ""}${limit}` },
  { heading: "Use", align: "right", cell: ({ use }) => percent(use) },
];

export const STANDING_COLUMNS: readonly Column<Standing>[] = [
  { heading: "Year", cell: ({ year }) => year },
  { heading: "Market", cell: ({ latest }) => latest.market ?? "" },
  { heading: "Member", free: "name", cell: ({ latest }) => latest.member },
  { heading: "Breach days", align: "right", cell: ({ latest }) => String(latest.yearBreachDays) },
  { heading: "Warnings left", align: "right", cell: ({ latest }) => String(latest.warningsLeft) },
  { heading: "Fines (HUF)", align: "right", cell: ({ latest }) => grouped(latest.yearFineHuf) },
  { heading: "Latest", cell: ({ sanctions }) => `${sanctions.at(-1)?.day} ${sanctions.at(-1)?.action}` },
];

export interface StatementLine extends MonthlyStatement {
  /** The month's highest; -1 if nothing could be judged. */
  use: number;
}

export const STATEMENT_COLUMNS: readonly Column<StatementLine>[] = [
  { heading: "Market", cell: ({ market }) => market ?? "unknown" },
  { heading: "Member", free: "name", cell: ({ member }) => member },
  { heading: "Days", align: "right", cell: ({ activeDays }) => String(activeDays) },
  { heading: "Highest use", align: "right", cell: ({ use }) => (use < 0 ? "-" : percent(use)) },
  { heading: "Breach days", align: "right", cell: ({ sanctions }) => String(sanctions.length) },
  { heading: "Year's days", align: "right", cell: ({ yearBreachDays }) => String(yearBreachDays) },
  { heading: "Warnings left", align: "right", cell: ({ warningsLeft }) => String(warningsLeft ?? "-") },
  { heading: "Fines (HUF)", align: "right", cell: ({ fineHuf }) => grouped(fineHuf) },
  { heading: "Year's fines", align: "right", cell: ({ yearFineHuf }) => grouped(yearFineHuf) },
];

/** Each month's statements, those nearest to a sanction first. */
export function statementsByMonth({ statements, measures }: Overview): Map<string, StatementLine[]> {
  const peaks = peaksBy(measures, ({ row }) => row);
  const months = new Map<string, StatementLine[]>();
  for (const statement of statements) {
    const use = statement.rows.reduce((peak, row) => Math.max(peak, peaks.get(row)?.use ?? -1), -1);
    const lines = months.get(statement.month) ?? [];
    lines.push({ ...statement, use });
    months.set(statement.month, lines);
  }
  for (const lines of months.values()) {
    lines.sort(
      (a, b) => b.sanctions.length - a.sanctions.length || b.yearBreachDays - a.yearBreachDays || b.use - a.use,
    );
  }
  return months;
}
