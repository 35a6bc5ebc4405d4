import type { OtrRow, ScoreResult } from "../../model/result.js";
import { FULL_USE, highest, peaksBy } from "../../otr/usage.js";
import { findingColumns, rulebookColumns, statementColumns, statementsByMonth } from "../columns.js";
import { type FindingTotal, type Overview, overviewOf, type ViewOptions } from "../overview.js";
import { breachCount, caveats, findingCount, madeText, readingTexts, scopeText } from "../verdict.js";
import { grouped } from "../wording.js";
import { breachSection, furtherBreachSection } from "./breaches.js";
import { dailySection } from "./daily-chart.js";
import { EXPLANATION_STYLE, explanationSection } from "./explanation.js";
import { pageMargins, signingSection } from "./filing.js";
import { heatMapSection } from "./heat-map.js";
import { inputSection, readSection } from "./inputs.js";
import { ladderSection } from "./ladder.js";
import { bar, html, type Markup, note, type PageColumn, section, table } from "./markup.js";
import { STYLE } from "./style.js";
import { toneOf } from "./tones.js";

/** Up to this many daily rows are all listed. Of more, only the highest are. */
const ALL_ROWS = 500;
const HIGHEST_ROWS = 50;
const NOTICES = 50;

/** One page that needs no other file and runs no script. */
export function resultHtml(result: ScoreResult, options: ViewOptions = {}): string {
  const overview = overviewOf(result, options);
  const { monthly = false, month, measures, rows, statements, language, texts } = overview;
  const title = texts.title(monthly, month);
  return html`<!doctype html>
    <html lang="${language}">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${title}</title>
    <style>${STYLE}${options.explanations && EXPLANATION_STYLE}${pageMargins(overview, title)}</style>
    </head>
    <body>
    <header><h1>${title}</h1><p>${scopeText(overview)}</p>${note(madeText(overview))}</header>
    <main>
    ${readSection(overview)}
    ${section("verdict", texts.verdict.title, tiles(overview), caveatBox(overview))}
    ${ladderSection(overview)}
    ${breachSection(overview)}
    ${options.explanations && explanationSection(options.explanations, language)}
    ${measures.length > 0 && [dailySection(overview), heatMapSection(overview)]}
    ${findingSection(overview)}
    ${monthly && statements.length > 0 && statementSection(overview)}
    ${furtherBreachSection(overview)}
    ${rows.length > 0 && rowSection(overview)}
    ${inputSection(overview)}
    ${basisSection(overview)}
    ${noticeSection(overview)}
    ${signingSection(overview)}
    </main>
    <footer>${texts.disclaimer}</footer>
    </body>
    </html>\n`.source;
}

function tiles(overview: Overview): Markup {
  const tile = (label: string, value: string, bad: boolean): Markup =>
    html`<div${bad && html` class="bad"`}><dt>${label}</dt><dd>${value}</dd></div>`;
  const { breaches, fineHuf, measures, hasTotals, texts } = overview;
  const labels = texts.verdict.tiles;
  const peak = peaksBy(measures, () => 0).get(0);
  const rejects = findingCount(overview, "reject");
  return html`<dl class="tiles">
    ${tile(labels.breaches, grouped(breachCount(overview)), breaches.length > 0)}
    ${tile(labels.fines, texts.forints(fineHuf), fineHuf > 0)}
    ${tile(texts.use.title, peak ? texts.percent(peak.use) : "-", breaches.length > 0)}
    ${hasTotals && tile(labels.rejects, grouped(rejects), rejects > 0)}
    ${hasTotals && tile(labels.warns, grouped(findingCount(overview, "warn")), false)}
  </dl>`;
}

function caveatBox(overview: Overview): Markup | false {
  const items = caveats(overview).map((caveat) => html`<li>${caveat}</li>`);
  return items.length > 0 && html`<div class="caveat"><b>${overview.texts.caveats.title}</b><ul>${items}</ul></div>`;
}

function statementSection(overview: Overview): Markup {
  const columns = statementColumns(overview.texts);
  const months = Array.from(
    statementsByMonth(overview),
    ([month, lines]) => html`<h3>${month}</h3>${table(columns, lines, (line) => line.sanctions.length > 0)}`,
  );
  return section("months", overview.texts.statements.title, months);
}

function findingSection({ findings, hasTotals, texts }: Overview): Markup {
  const { title, none, notByMonth } = texts.findings;
  if (findings.length === 0) return section("findings", title, html`<p>${hasTotals ? none : notByMonth}</p>`);
  const most = Math.max(...findings.map(({ events }) => events));
  const columns: PageColumn<FindingTotal>[] = [
    ...findingColumns(texts),
    { heading: "", cell: ({ events, severity }) => bar(events, most, severity) },
  ];
  const cell = ({ example }: FindingTotal) =>
    example && html`${example.message} <span class="note">${texts.place(example.file, example.line)}</span>`;
  if (findings.some(({ example }) => example)) columns.push({ heading: texts.headings.example, free: "prose", cell });
  return section("findings", title, table(columns, findings));
}

function rowSection({ rows, measures, texts }: Overview): Markup {
  const { headings } = texts;
  const peaks = peaksBy(measures, ({ row }) => row);
  const use = (row: OtrRow) => {
    const peak = peaks.get(row);
    return peak ? html`${texts.percent(peak.use)} ${bar(peak.use, FULL_USE, toneOf(peak.use))}` : texts.notJudged;
  };
  const member = (row: OtrRow): string => (row.marketMaker ? `${row.member} (${texts.marketMakerMark})` : row.member);
  const columns: PageColumn<OtrRow>[] = [
    { heading: headings.day, cell: ({ day }) => day },
    { heading: headings.member, free: "name", cell: member },
    { heading: headings.instrument, free: "name", cell: ({ instrument }) => instrument },
    { heading: headings.countRatio, align: "right", cell: ({ countRatio }) => texts.decimal(countRatio ?? "-") },
    { heading: headings.limit, align: "right", cell: ({ countLimit }) => countLimit ?? "-" },
    { heading: headings.volumeRatio, align: "right", cell: ({ volumeRatio }) => texts.decimal(volumeRatio ?? "-") },
    { heading: headings.limit, align: "right", cell: ({ volumeLimit }) => volumeLimit ?? "-" },
    { heading: headings.higherUse, align: "right", cell: use },
  ];
  const all = rows.length <= ALL_ROWS;
  const shown = all ? rows : highest([...peaks.values()], HIGHEST_ROWS).map(({ row }) => row);
  return section(
    "ratios",
    texts.rows.title,
    !all && note(texts.rows.shown(shown.length, rows.length)),
    table(columns, shown, ({ breach }) => breach === true),
  );
}

function basisSection(overview: Overview): Markup {
  const { totals, texts } = overview;
  return section(
    "rules",
    texts.basis.title,
    totals.rulebooks.length > 0 && table(rulebookColumns(texts), totals.rulebooks),
    html`<ul>${readingTexts(overview).map((reading) => html`<li>${reading}</li>`)}</ul>`,
  );
}

function noticeSection({ notices, language, texts }: Overview): Markup | false {
  const items = notices.map(
    (notice) => html`<li${notice.language !== language && html` lang="${notice.language}"`}>${notice.text}</li>`,
  );
  const further =
    items.length > NOTICES &&
    html`<details><summary>${texts.more(items.length - NOTICES)}</summary><ul>${items.slice(NOTICES)}</ul></details>`;
  return (
    items.length > 0 && section("notices", texts.basis.notices, html`<ul>${items.slice(0, NOTICES)}</ul>`, further)
  );
}
