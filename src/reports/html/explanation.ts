import type { ExplainedRow } from "../../model/explanation.js";
import type { Language } from "../../model/vocabulary.js";
import type { Chart, Shape } from "../explanation/chart.js";
import { EXPLANATION_TEXTS } from "../explanation/texts.js";
import { explanationView, type RatioView, type TableView, worstRows } from "../explanation/view.js";
import { grouped } from "../wording.js";
import { html, Markup, note, scrolling, section, svg, table } from "./markup.js";

const SHOWN_ROWS = 50;

export const EXPLANATION_STYLE = new Markup(`
.explained + .explained { margin-top: 26px; border-top: 1px solid var(--soft); }
.explained > h3 { font-size: 15px; }
.explained h4 { margin: 14px 0 0; font-size: 13px; break-after: avoid; }
.explained .part, .explained .summary { break-inside: avoid; }
.explained .bad { color: var(--red); font-weight: 600; }
.explained .part table { table-layout: fixed; min-width: 720px; }
.explained .part th { width: 12%; } .explained .part th.name { width: 16%; } .explained .part th.prose { width: 24%; }
.explained .part table:not(:has(.prose)) { width: 76%; min-width: 548px; }
.explained .part td { overflow-wrap: anywhere; white-space: normal; }
.explained figcaption { margin-top: 8px; }
.ratio-line { fill: none; stroke: var(--blue); stroke-width: 2; stroke-linejoin: round; }
.crossing { stroke: var(--red); stroke-width: 0.6; }
.limit-label { fill: var(--red); stroke: #fff; stroke-width: 3px; paint-order: stroke; }
@media print {
  .explained .part table, .explained .part table:not(:has(.prose)) { min-width: 0; }
  .explained h4 { margin-top: 8px; font-size: 11px; }
  .explained .part td, .explained .part th { padding-block: 2px; }
}
`);

export function explanationSection(rows: readonly ExplainedRow[], language: Language): Markup {
  const texts = EXPLANATION_TEXTS[language];
  const articles = worstRows(rows, SHOWN_ROWS).map((row) => {
    const { title, ratios, tables, notes } = explanationView(row, language);
    return html`<article class="explained"><h3>${title}</h3>
      ${ratios.map(ratioMarkup)}${tables.map(tableMarkup)}${note(notes.join(" "))}</article>`;
  });
  const further = rows.length > SHOWN_ROWS && note(texts.furtherRows(grouped(rows.length - SHOWN_ROWS)));
  return section("explanations", texts.title, rows.length === 0 && note(texts.nothing), further, articles);
}

function ratioMarkup({ breach, formula, sentences, chart }: RatioView): Markup {
  return html`<div class="summary"><p${breach && html` class="bad"`}>${formula}</p>
    ${sentences.length > 0 && html`<p>${sentences.join(" ")}</p>`}${chart && chartMarkup(chart)}</div>`;
}

function chartMarkup({ width, height, label, shapes }: Chart): Markup {
  return html`<figure><figcaption class="note">${label}</figcaption>
    ${scrolling(svg(width, height, label, shapes.map(shapeMarkup)))}</figure>`;
}

function shapeMarkup({ tag, attributes, text }: Shape): Markup {
  return html`<${tag}${Object.entries(attributes).map(([name, value]) => html` ${name}="${value}"`)}>${text}</${tag}>`;
}

function tableMarkup({ title, columns, rows }: TableView): Markup {
  const cells = columns.map((column, at) => ({ ...column, cell: (row: string[]) => row[at] }));
  return html`<div class="part"><h4>${title}</h4>${table(cells, rows)}</div>`;
}
