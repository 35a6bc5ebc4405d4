import { MEASURE_COLUMNS } from "../columns.js";
import type { Overview } from "../overview.js";
import { FULL_USE, formulaOf, highest, type Measure, type Share, sharesOf } from "../usage.js";
import { counted, grouped, percent, sanctionText } from "../wording.js";
import { bar, html, type Markup, note, type PageColumn, section, table } from "./markup.js";

const CARDS = 12;

const SHARE_COLUMNS: PageColumn<Share>[] = [
  { heading: "Driver", cell: ({ driver }) => driver },
  { heading: "Weighted", align: "right", cell: ({ amount }) => grouped(amount) },
  { heading: "Share", align: "right", cell: ({ part }) => percent(part) },
  { heading: "", cell: ({ part }) => bar(part, FULL_USE) },
];

/** The worst breaches get a card each. The others get a line, with the same facts. */
export function breachSection(overview: Overview): Markup {
  const { breaches } = overview;
  if (breaches.length === 0) return section("breaches", "Breaches", html`<p>No judged ratio is above its limit.</p>`);
  const worst = new Set(highest(breaches, CARDS));
  const others = breaches.filter((breach) => !worst.has(breach));
  const cards = breaches.filter((breach) => worst.has(breach)).map((breach) => card(breach, overview));
  return section(
    "breaches",
    "Breaches",
    note("Ratio = weighted orders / (trades + minimum) − 1. The bars show what the weighted orders were made of."),
    others.length > 0 && html`<h3>The ${CARDS} furthest past their limits</h3>`,
    html`<div class="cards">${cards}</div>`,
    others.length > 0 &&
      html`<details${others.length <= 100 && html` open`}>
        <summary>${counted(others.length, "further breach", "further breaches")}</summary>
        ${breachTable(others, overview)}
      </details>`,
  );
}

function formula(measure: Measure): string {
  const { orders, trades, minimum } = formulaOf(measure);
  return `${orders} / (${trades} + ${minimum ?? "minimum"}) − 1 = ${measure.ratio} > ${measure.limit}`;
}

function card(measure: Measure, { sanctionOf }: Overview): Markup {
  const { row, kind, use } = measure;
  const limit = row.marketMaker ? "the market maker's limit" : "the limit";
  return html`<article class="card">
    <h3>${row.day} · ${row.member} · ${row.instrument}</h3>
    ${note(`${row.market} · ${kind} ratio at ${percent(use)} of ${limit} · breach ${sanctionText(sanctionOf(row))}`)}
    <p class="formula">${formula(measure)}</p>
    ${table(SHARE_COLUMNS, sharesOf(measure))}
  </article>`;
}

function breachTable(breaches: readonly Measure[], { sanctionOf }: Overview): Markup {
  const drivers = (measure: Measure): string =>
    sharesOf(measure)
      .map(({ driver, part }) => `${driver} ${percent(part, 0)}`)
      .join(", ");
  return table<Measure>(
    [
      ...MEASURE_COLUMNS.filter(({ align }) => !align),
      { heading: "Formula", wrap: true, cell: formula },
      { heading: "Driven by", wrap: true, cell: drivers },
      { heading: "Sanction", cell: ({ row }) => sanctionText(sanctionOf(row)) },
    ],
    breaches,
  );
}
