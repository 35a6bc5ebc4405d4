import type { ScoreResult } from "../model/result.js";
import type { MonthlyStatement } from "../otr/monthly.js";
import { type Measure, peaksBy } from "../otr/usage.js";
import type { ShownInput } from "./inputs.js";
import type { FindingTotal, Overview, Standing } from "./overview.js";
import type { ReportTexts } from "./texts/index.js";
import { grouped } from "./wording.js";

/** A column of a table, on a terminal, a page or a worksheet. */
export interface Column<Item, Cell = string> {
  heading: string;
  align?: "right";
  /** Text of any length: a page wraps it, and a terminal shortens it. */
  free?: "name" | "prose";
  cell(item: Item): Cell;
  /** The figure as a number, for a worksheet. */
  number?(item: Item): number | null;
}

function figure<Item>(heading: string, number: (item: Item) => number | null): Column<Item> {
  return { heading, align: "right", number, cell: (item) => grouped(number(item) ?? "-") };
}

export function measureColumns(texts: ReportTexts): Column<Measure>[] {
  const { headings } = texts;
  const mark = ({ row }: Measure): string => (row.marketMaker ? `${texts.marketMakerMark} ` : "");
  return [
    { heading: headings.day, cell: ({ row }) => row.day },
    { heading: headings.market, cell: ({ row }) => texts.market(row.market) },
    { heading: headings.member, free: "name", cell: ({ row }) => row.member },
    { heading: headings.instrument, free: "name", cell: ({ row }) => row.instrument },
    { heading: headings.kind, cell: ({ kind }) => texts.kinds[kind] },
    { heading: headings.ratio, align: "right", cell: ({ ratio }) => texts.decimal(ratio) },
    { heading: headings.limit, align: "right", cell: (measure) => mark(measure) + measure.limit },
    { heading: headings.use, align: "right", cell: ({ use }) => texts.percent(use) },
  ];
}

/** Beside one month's figures, the headings say that these are the year's. */
export function standingColumns({ texts, month }: Overview): Column<Standing>[] {
  const { headings } = texts;
  const lastSanction = ({ sanctions }: Standing): string => {
    const last = sanctions.at(-1);
    return last ? `${last.day} ${texts.actions[last.action]}` : "-";
  };
  return [
    { heading: headings.year, cell: ({ year }) => year },
    { heading: headings.market, cell: ({ latest }) => texts.market(latest.market) },
    { heading: headings.member, free: "name", cell: ({ latest }) => latest.member },
    figure(month ? headings.yearBreachDays : headings.breachDays, ({ latest }) => latest.yearBreachDays),
    figure(headings.warningsLeft, ({ latest }) => latest.warningsLeft),
    figure(month ? headings.yearFines : headings.fines, ({ latest }) => latest.yearFineHuf),
    { heading: headings.latest, cell: lastSanction },
  ];
}

export interface StatementLine extends MonthlyStatement {
  /** The month's highest; -1 if nothing could be judged. */
  use: number;
}

export function statementColumns(texts: ReportTexts): Column<StatementLine>[] {
  const { headings } = texts;
  return [
    { heading: headings.market, cell: ({ market }) => texts.market(market) },
    { heading: headings.member, free: "name", cell: ({ member }) => member },
    figure(headings.days, ({ activeDays }) => activeDays),
    { heading: headings.highestUse, align: "right", cell: ({ use }) => (use < 0 ? "-" : texts.percent(use)) },
    figure(headings.breachDays, ({ sanctions }) => sanctions.length),
    figure(headings.yearBreachDays, ({ yearBreachDays }) => yearBreachDays),
    figure(headings.warningsLeft, ({ warningsLeft }) => warningsLeft),
    figure(headings.fines, ({ fineHuf }) => fineHuf),
    figure(headings.yearFines, ({ yearFineHuf }) => yearFineHuf),
  ];
}

export function findingColumns({ headings, severities }: ReportTexts): Column<FindingTotal>[] {
  return [
    { heading: headings.code, cell: ({ code }) => code },
    { heading: headings.severity, cell: ({ severity }) => severities[severity] },
    figure(headings.events, ({ events }) => events),
  ];
}

export function inputColumns(texts: ReportTexts): Column<ShownInput>[] {
  const { headings, read } = texts;
  const days = ({ firstDay, lastDay, hasOtherMonths }: ShownInput): string => {
    const span = firstDay && lastDay ? texts.span(firstDay, lastDay) : "-";
    return hasOtherMonths ? `${span} (${read.alsoOtherMonths})` : span;
  };
  return [
    { heading: headings.input, free: "name", cell: ({ name }) => name },
    { heading: headings.days, free: "name", cell: days },
    figure(headings.records, ({ records }) => records),
    figure(headings.used, ({ used }) => used),
    figure(headings.leftOut, ({ records, used }) => records - used),
  ];
}

export function rulebookColumns(texts: ReportTexts): Column<ScoreResult["rulebooks"][number]>[] {
  const { headings } = texts;
  return [
    { heading: headings.market, cell: ({ market }) => texts.market(market) },
    { heading: headings.resolution, free: "prose", cell: ({ resolution }) => resolution },
    { heading: headings.inForceFrom, cell: ({ from }) => from },
    { heading: headings.countedAs, cell: ({ sanctions }) => texts.market(sanctions.countedAs) },
    { heading: headings.yearSanctions, free: "prose", cell: ({ sanctions }) => texts.sanctions.ladder(sanctions) },
  ];
}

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
