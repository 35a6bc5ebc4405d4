import { type ExplainedRow, type Language, printable } from "../../../../src/model/index.js";
import {
  EXPLANATION_TEXTS,
  explanationView,
  grouped,
  type TableView,
  worstRows,
} from "../../../../src/reports/index.js";
import { terminalTable } from "../terminal-table.js";

const SHOWN_ROWS = 20;
const CELL_CHARS = 32;
const INDENT = "  ";

/** Each row's ratios, then who and what made them. */
export function explanationTable(rows: readonly ExplainedRow[], language: Language, all = false): string {
  const texts = EXPLANATION_TEXTS[language];
  if (rows.length === 0) return `${texts.nothing}\n`;
  const shown = all ? rows : worstRows(rows, SHOWN_ROWS);
  const blocks = shown.flatMap((row) => {
    const { title, ratios, tables, notes } = explanationView(row, language, all);
    const summary = ratios.flatMap(({ formula, sentences }) => [formula, ...sentences.map((text) => INDENT + text)]);
    return [lines([title], "") + lines(summary, INDENT), ...tables.map(tableText), lines(notes, INDENT)];
  });
  if (shown.length < rows.length) blocks.push(`${texts.furtherRows(grouped(rows.length - shown.length))}\n`);
  return blocks.join("\n");
}

const lines = (texts: readonly string[], indent: string): string =>
  texts.map((text) => `${indent}${printable(text)}\n`).join("");

function tableText({ title, columns, rows }: TableView): string {
  const layout = columns.map((column) => ({ ...column, maxWidth: column.free === "name" ? CELL_CHARS : undefined }));
  return `${INDENT}${title}\n${terminalTable(layout, rows, INDENT.repeat(2))}`;
}
