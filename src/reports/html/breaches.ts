import { FULL_USE, formulaOf, type Measure, type Share, sharesOf, worst } from "../../otr/usage.js";
import { MEASURE_COLUMNS } from "../columns.js";
import type { Overview } from "../overview.js";
import { counted, grouped, percent, sanctionText } from "../wording.js";
import { bar, html, type Markup, note, type PageColumn, section, table } from "./markup.js";

const CARDS = 8;
const UNFOLDED_LINES = 200;

const SHARE_COLUMNS: PageColumn<Share>[] = [
  { heading: "Driver", cell: ({ driver }) => driver },
  { heading: "Weighted", align: "right", cell: ({ amount }) => grouped(amount) },
  { heading: "Share", align: "right", cell: ({ part }) => percent(part) },
  { heading: "", cell: ({ part }) => bar(part, FULL_USE) },
];

/** The worst breaches get a card each. */
export function breachSection(overview: Overview): Markup {
  const { breaches } = overview;
  if (breaches.length === 0) return section("breaches", "Breaches", html`<p>No judged ratio is above its limit.</p>`);
  return section(
    "breaches",
    "Breaches",
    note("Ratio = weighted orders / (trades + minimum) − 1. The bars show what the weighted orders were made of."),
    breaches.length > CARDS &&
      html`<p>The ${CARDS} ratios furthest past their limits. <a href="#further">The others</a> are listed below.</p>`,
    html`<div class="cards">${worst(breaches, CARDS).map((breach) => card(breach, overview))}</div>`,
  );
}

/** The others get a line, with the same facts. */
export function furtherBreachSection(overview: Overview): Markup | false {
  const carded = worst(overview.breaches, CARDS);
  const others = overview.breaches.filter((breach) => !carded.includes(breach));
  const list = html`<details${others.length <= UNFOLDED_LINES && html` open`}>
    <summary>${counted(others.length, "ratio")}</summary>${breachTable(others, overview)}</details>`;
  return others.length > 0 && section("further", "Further breaches", list);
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
    <p class="note">The ${kind} ratio is at ${percent(use)} of ${limit}.<br>
    On ${row.market ?? ""}, breach ${sanctionText(sanctionOf(row))}.</p>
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
      { heading: "Formula", free: "prose", cell: formula },
      { heading: "Driven by", free: "prose", cell: drivers },
      { heading: "Sanction", cell: ({ row }) => sanctionText(sanctionOf(row)) },
    ],
    breaches,
  );
}
