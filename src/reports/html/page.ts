import type { OtrOptions, OtrRow, ScoreResult } from "../../model/result.js";
import { FULL_USE, highest, peaksBy } from "../../otr/usage.js";
import { STATEMENT_COLUMNS, statementsByMonth } from "../columns.js";
import { type FindingTotal, type Overview, overviewOf, type ViewOptions } from "../overview.js";
import {
  breachCount,
  caveats,
  findingCount,
  findingsTitle,
  forints,
  grouped,
  ladderText,
  percent,
  scopeText,
} from "../wording.js";
import { breachSection, furtherBreachSection } from "./breaches.js";
import { dailySection } from "./daily-chart.js";
import { heatMapSection } from "./heat-map.js";
import { ladderSection } from "./ladder.js";
import { bar, html, type Markup, note, type PageColumn, section, table } from "./markup.js";
import { STYLE } from "./style.js";
import { toneOf } from "./tones.js";

/** Up to this many daily rows are all listed. Of more, only the highest are. */
const ALL_ROWS = 500;
const HIGHEST_ROWS = 50;
const NOTICES = 50;

const READINGS: Record<Required<OtrOptions>[keyof OtrOptions], string> = {
  fills: "every partial execution counts as a trade",
  orders: "an executed order counts as one trade a day",
  weighted: "a modification adds its weight × the new open quantity",
  kept: "a busted or corrected trade counts as first reported",
  removed: "a bust or a correction on the same day changes its trade",
  replace: "a modification adds the old and the new open quantity",
};

/** One page that needs no other file and runs no script. */
export function resultHtml(result: ScoreResult, options: ViewOptions = {}): string {
  const overview = overviewOf(result, options);
  const { monthly, month, measures, rows, statements } = overview;
  const title = `Order-to-trade ${monthly ? "report" : "ratios"}${month ? ` for ${month}` : ""}`;
  return html`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${title}</title>
    <style>${STYLE}</style>
    </head>
    <body>
    <header><h1>${title}</h1><p>${scopeText(overview)}</p></header>
    <main>
    ${tiles(overview)}
    ${caveats(overview).map((caveat) => html`<p class="caveat">${caveat}</p>`)}
    ${ladderSection(overview)}
    ${breachSection(overview)}
    ${measures.length > 0 && [dailySection(overview), heatMapSection(overview)]}
    ${findingSection(overview)}
    ${monthly && statements.length > 0 && statementSection(overview)}
    ${furtherBreachSection(overview)}
    ${rows.length > 0 && rowSection(overview)}
    ${basisSection(result)}
    </main>
    <footer>Worked out by tickgate from order logs. The Budapest Stock Exchange's own figures and its Hungarian text are
    the binding ones.</footer>
    </body>
    </html>\n`.source;
}

function tiles(overview: Overview): Markup {
  const tile = (label: string, value: string, bad: boolean): Markup =>
    html`<div${bad && html` class="bad"`}><dt>${label}</dt><dd>${value}</dd></div>`;
  const { breaches, fineHuf, measures } = overview;
  const peak = peaksBy(measures, () => 0).get(0);
  const rejects = findingCount(overview, "reject");
  return html`<dl class="tiles">
    ${tile("Breaches", grouped(breachCount(overview)), breaches.length > 0)}
    ${tile("Fines", forints(fineHuf), fineHuf > 0)}
    ${tile("Highest use of a limit", peak ? percent(peak.use) : "-", breaches.length > 0)}
    ${tile("Reject findings", grouped(rejects), rejects > 0)}
    ${tile("Warn findings", grouped(findingCount(overview, "warn")), false)}
  </dl>`;
}

function statementSection(overview: Overview): Markup {
  const months = Array.from(
    statementsByMonth(overview),
    ([month, lines]) => html`<h3>${month}</h3>${table(STATEMENT_COLUMNS, lines, (line) => line.sanctions.length > 0)}`,
  );
  return section("months", "Monthly statements", months);
}

function findingSection(overview: Overview): Markup {
  const { findings } = overview;
  const most = Math.max(...findings.map(({ events }) => events));
  const columns: PageColumn<FindingTotal>[] = [
    { heading: "Code", cell: ({ code }) => code },
    { heading: "Severity", cell: ({ severity }) => severity },
    { heading: "Events", align: "right", cell: ({ events }) => grouped(events) },
    { heading: "", cell: ({ events, severity }) => bar(events, most, severity) },
  ];
  const example = ({ example }: FindingTotal) =>
    example && html`${example.message} <span class="note">${example.file}, line ${example.line}</span>`;
  if (findings.some(({ example }) => example)) columns.push({ heading: "First example", free: "prose", cell: example });
  const content = findings.length === 0 ? html`<p>No event has a finding.</p>` : table(columns, findings);
  return section("findings", findingsTitle(overview), content);
}

function rowSection({ rows, measures }: Overview): Markup {
  const peaks = peaksBy(measures, ({ row }) => row);
  const use = (row: OtrRow) => {
    const peak = peaks.get(row);
    return peak ? html`${percent(peak.use)} ${bar(peak.use, FULL_USE, toneOf(peak.use))}` : "not judged";
  };
  const columns: PageColumn<OtrRow>[] = [
    { heading: "Day", cell: ({ day }) => day },
    { heading: "Member", free: "name", cell: ({ member, marketMaker }) => `${member}${marketMaker ? " (MM)" : ""}` },
    { heading: "Instrument", free: "name", cell: ({ instrument }) => instrument },
    { heading: "Count ratio", align: "right", cell: ({ countRatio }) => countRatio ?? "-" },
    { heading: "Limit", align: "right", cell: ({ countLimit }) => countLimit ?? "-" },
    { heading: "Volume ratio", align: "right", cell: ({ volumeRatio }) => volumeRatio ?? "-" },
    { heading: "Limit", align: "right", cell: ({ volumeLimit }) => volumeLimit ?? "-" },
    { heading: "Higher use", align: "right", cell: use },
  ];
  const all = rows.length <= ALL_ROWS;
  const shown = all ? rows : highest([...peaks.values()], HIGHEST_ROWS).map(({ row }) => row);
  return section(
    "ratios",
    "Daily ratios",
    !all && note(`The ${shown.length} of ${grouped(rows.length)} rows with the highest use. The CSV format has all.`),
    table(columns, shown, ({ breach }) => breach === true),
  );
}

function basisSection({ rulebooks, options, notices }: ScoreResult): Markup {
  const columns: PageColumn<ScoreResult["rulebooks"][number]>[] = [
    { heading: "Market", cell: ({ market }) => market },
    { heading: "Resolution", free: "prose", cell: ({ resolution }) => resolution },
    { heading: "In force from", cell: ({ from }) => from },
    { heading: "Breach days count as", cell: ({ sanctions }) => sanctions.countedAs },
    { heading: "Sanctions in a year", free: "prose", cell: ({ sanctions }) => ladderText(sanctions) },
  ];
  const readings = Object.entries(options).map(
    ([name, value]: [string, keyof typeof READINGS]) => html`<li><b>${name}: ${value}</b> (${READINGS[value]})</li>`,
  );
  const items = notices.map((notice) => html`<li>${notice}</li>`);
  const further =
    items.length > NOTICES &&
    html`<details><summary>${grouped(items.length - NOTICES)} more</summary><ul>${items.slice(NOTICES)}</ul></details>`;
  return html`${section("rules", "Rulebooks and options", rulebooks.length > 0 && table(columns, rulebooks), html`<ul>${readings}</ul>`)}
    ${items.length > 0 && section("notices", "Notices", html`<ul>${items.slice(0, NOTICES)}</ul>`, further)}`;
}
