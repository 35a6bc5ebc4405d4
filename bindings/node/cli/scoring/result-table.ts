import { printable } from "../../../../src/model/index.js";
import { highest, type Measure, worst } from "../../../../src/otr/index.js";
import type { Overview } from "../../../../src/reports/index.js";
import {
  type Column,
  caveats,
  findingColumns,
  inputColumns,
  leftOutText,
  madeText,
  measureColumns,
  sanctionText,
  scopeText,
  standingColumns,
  statementColumns,
  statementsByMonth,
  verdictText,
  yearCountText,
} from "../../../../src/reports/index.js";
import { terminalTable } from "../terminal-table.js";

const LINES = 20;
const HIGHEST_LINES = 10;
const CELL_CHARS = 32;
const INDENT = "  ";

/**
 * What was read and the verdict, then breaches and fines, the highest use of a limit, and findings. Each list keeps its
 * worst unless `all`.
 */
export function resultTable(overview: Overview, all = false): string {
  const lines = all ? Infinity : LINES;
  return [
    opening(overview),
    breaches(overview, lines),
    standings(overview, lines),
    ...(overview.monthly ? statements(overview, lines) : []),
    highestUse(overview, all ? Infinity : HIGHEST_LINES),
    findings(overview),
    (overview.monthly || all || overview.read.inputs.length > 1) && inputs(overview, lines),
    overview.monthly && `${madeText(overview)}\n`,
  ]
    .filter(Boolean)
    .join("\n");
}

function opening(overview: Overview): string {
  const { read, texts } = overview;
  const warnings = caveats(overview).map((caveat) => `${INDENT}! ${caveat}`);
  return [
    ...read.lines,
    ...read.leftOut.map((reason) => INDENT + leftOutText(reason)),
    scopeText(overview),
    verdictText(overview),
    ...(warnings.length > 0 ? [texts.caveats.title, ...warnings] : []),
  ]
    .filter(Boolean)
    .map((line) => `${printable(line)}\n`)
    .join("");
}

function table<Item>(columns: readonly Column<Item>[], items: readonly Item[]): string {
  return terminalTable(
    columns.map((column) => ({ ...column, maxWidth: column.free && CELL_CHARS })),
    items.map((item) => columns.map(({ cell }) => cell(item))),
    INDENT,
  );
}

function list<Item>(
  { texts }: Overview,
  title: string,
  columns: readonly Column<Item>[],
  shown: readonly Item[],
  total: number,
): string {
  if (total === 0) return "";
  const rest = total > shown.length ? `${INDENT}${texts.moreWithAll(total - shown.length)}\n` : "";
  return `${title}\n${table(columns, shown)}${rest}`;
}

function breaches(overview: Overview, lines: number): string {
  const { breaches, texts } = overview;
  const shown = worst(breaches, lines);
  const sanction: Column<Measure> = {
    heading: texts.headings.sanction,
    cell: ({ row }) => sanctionText(row, overview),
  };
  const title = shown.length < breaches.length ? texts.breaches.worstTitle : texts.breaches.title;
  return list(overview, title, [...measureColumns(texts), sanction], shown, breaches.length);
}

function standings(overview: Overview, lines: number): string {
  const { standings, texts } = overview;
  const shown = standings.slice(0, lines);
  const text = list(overview, texts.sanctions.title, standingColumns(overview), shown, standings.length);
  return text && `${text}${INDENT}${yearCountText(overview)}\n`;
}

function statements(overview: Overview, lines: number): string[] {
  const { texts } = overview;
  return Array.from(statementsByMonth(overview), ([month, all]) =>
    list(overview, texts.statements.month(month), statementColumns(texts), all.slice(0, lines), all.length),
  );
}

function highestUse(overview: Overview, lines: number): string {
  const { measures, breaches, texts } = overview;
  const passing = measures.filter(({ breach }) => !breach);
  const title = breaches.length > 0 ? texts.use.passingTitle : texts.use.title;
  return list(overview, title, measureColumns(texts), highest(passing, lines), passing.length);
}

function findings({ findings, hasTotals, texts }: Overview): string {
  if (findings.length === 0) return hasTotals ? "" : `${texts.findings.notByMonth}\n`;
  const [heading, rule, ...rows] = table(findingColumns(texts), findings).split("\n");
  const body = findings.flatMap(({ example }, at) => [
    rows[at],
    ...(example
      ? [printable(`${INDENT.repeat(3)}${texts.place(example.file, example.line)}: ${example.message}`)]
      : []),
  ]);
  return `${[texts.findings.title, heading, rule, ...body].join("\n")}\n`;
}

function inputs(overview: Overview, lines: number): string {
  const { read, texts } = overview;
  // Paths differ at their ends, so they are not shortened.
  const columns = inputColumns(texts).map((column) => ({ ...column, free: undefined }));
  const hasHashes = read.inputs.some(({ sha256 }) => sha256);
  if (hasHashes) columns.push({ heading: "SHA-256", free: undefined, cell: ({ sha256 }) => sha256 ?? "-" });
  return list(overview, texts.read.inputs, columns, read.inputs.slice(0, lines), read.inputs.length);
}
