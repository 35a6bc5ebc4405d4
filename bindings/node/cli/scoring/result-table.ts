import { printable } from "../../../../src/model/index.js";
import { highest, type Measure, worst } from "../../../../src/otr/index.js";
import type { Overview } from "../../../../src/reports/index.js";
import {
  breachCount,
  type Column,
  caveats,
  counted,
  findingCount,
  findingsTitle,
  forints,
  grouped,
  MEASURE_COLUMNS,
  STANDING_COLUMNS,
  STATEMENT_COLUMNS,
  sanctionText,
  scopeText,
  statementsByMonth,
  yearCountText,
} from "../../../../src/reports/index.js";
import { terminalTable } from "../terminal-table.js";

const LINES = 20;
const HIGHEST_LINES = 10;
const CELL_CHARS = 32;
const INDENT = "  ";

/** Breaches and fines, then the highest use of a limit, then findings. Each list keeps its worst unless `all`. */
export function resultTable(overview: Overview, all = false): string {
  const lines = all ? Infinity : LINES;
  return [
    headline(overview),
    breaches(overview, lines),
    standings(overview, lines),
    ...(overview.monthly ? statements(overview, lines) : []),
    highestUse(overview, all ? Infinity : HIGHEST_LINES),
    findings(overview),
  ]
    .filter(Boolean)
    .join("\n");
}

function headline(overview: Overview): string {
  const { fineHuf } = overview;
  const breaches = breachCount(overview);
  const verdict = [
    breaches === 0 ? "No breach" : counted(breaches, "breach", "breaches"),
    fineHuf === 0 ? "no fine" : `fines of ${forints(fineHuf)}`,
    counted(findingCount(overview, "reject"), "reject finding"),
    counted(findingCount(overview, "warn"), "warn finding"),
  ];
  return [scopeText(overview), verdict.join(", "), ...caveats(overview)].map((line) => `${line}\n`).join("");
}

function list<Item>(title: string, columns: readonly Column<Item>[], shown: readonly Item[], total: number): string {
  if (total === 0) return "";
  const table = terminalTable(
    columns.map((column) => ({ ...column, maxWidth: column.free && CELL_CHARS })),
    shown.map((item) => columns.map(({ cell }) => cell(item))),
    INDENT,
  );
  const rest = total > shown.length ? `${INDENT}… and ${grouped(total - shown.length)} more; --all lists them.\n` : "";
  return `${title}\n${table}${rest}`;
}

function breaches({ breaches, sanctionOf }: Overview, lines: number): string {
  const shown = worst(breaches, lines);
  const sanction: Column<Measure> = { heading: "Sanction", cell: ({ row }) => sanctionText(sanctionOf(row)) };
  const title = shown.length < breaches.length ? "Breaches, those furthest past their limits" : "Breaches";
  return list(title, [...MEASURE_COLUMNS, sanction], shown, breaches.length);
}

function standings(overview: Overview, lines: number): string {
  const { standings } = overview;
  const table = list("Sanctions", STANDING_COLUMNS, standings.slice(0, lines), standings.length);
  return table && `${table}${INDENT}${yearCountText(overview)}\n`;
}

function statements(overview: Overview, lines: number): string[] {
  return Array.from(statementsByMonth(overview), ([month, statements]) =>
    list(`Month ${month}`, STATEMENT_COLUMNS, statements.slice(0, lines), statements.length),
  );
}

function highestUse({ measures, breaches }: Overview, lines: number): string {
  const passing = measures.filter(({ breach }) => !breach);
  const title = breaches.length > 0 ? "Highest use of a limit, short of a breach" : "Highest use of a limit";
  return list(title, MEASURE_COLUMNS, highest(passing, lines), passing.length);
}

function findings(overview: Overview): string {
  const { findings } = overview;
  if (findings.length === 0) return "";
  const [heading, rule, ...rows] = terminalTable(
    ["Code", "Severity", { heading: "Events", align: "right" }],
    findings.map(({ code, severity, events }) => [code, severity, grouped(events)]),
    INDENT,
  ).split("\n");
  const body = findings.flatMap(({ example }, at) => [
    rows[at],
    ...(example ? [printable(`${INDENT.repeat(3)}${example.file}, line ${example.line}: ${example.message}`)] : []),
  ]);
  return `${[findingsTitle(overview), heading, rule, ...body].join("\n")}\n`;
}
