import { FULL_USE, formulaOf, type Measure, type Share, sharesOf, worst } from "../../otr/usage.js";
import { measureColumns } from "../columns.js";
import type { Overview } from "../overview.js";
import type { ReportTexts } from "../texts/index.js";
import { sanctionText } from "../verdict.js";
import { grouped } from "../wording.js";
import { bar, html, type Markup, note, type PageColumn, section, table } from "./markup.js";

const CARDS = 8;
const UNFOLDED_LINES = 200;

/** The worst breaches get a card each. */
export function breachSection(overview: Overview): Markup {
  const { breaches } = overview;
  const texts = overview.texts.breaches;
  if (breaches.length === 0) return section("breaches", texts.title, html`<p>${texts.none}</p>`);
  return section(
    "breaches",
    texts.title,
    note(texts.legend),
    breaches.length > CARDS && html`<p>${texts.worst(CARDS)} <a href="#further">${texts.others}</a></p>`,
    html`<div class="cards">${worst(breaches, CARDS).map((breach) => card(breach, overview))}</div>`,
  );
}

/** The others get a line, with the same facts. */
export function furtherBreachSection(overview: Overview): Markup | false {
  const texts = overview.texts.breaches;
  const carded = worst(overview.breaches, CARDS);
  const others = overview.breaches.filter((breach) => !carded.includes(breach));
  const list = html`<details${others.length <= UNFOLDED_LINES && html` open`}>
    <summary>${texts.ratios(others.length)}</summary>${breachTable(others, overview)}</details>`;
  return others.length > 0 && section("further", texts.furtherTitle, list);
}

function formula(measure: Measure, { decimal, breaches }: ReportTexts): string {
  const { orders, trades, minimum } = formulaOf(measure);
  const quotient = `${decimal(orders)} / (${decimal(trades)} + ${minimum ?? breaches.minimum})`;
  return `${quotient} − 1 = ${decimal(measure.ratio)} > ${measure.limit}`;
}

function shareColumns({ headings, drivers, decimal, percent }: ReportTexts): PageColumn<Share>[] {
  return [
    { heading: headings.driver, cell: ({ driver }) => drivers[driver] },
    { heading: headings.weighted, align: "right", cell: ({ amount }) => decimal(grouped(amount)) },
    { heading: headings.share, align: "right", cell: ({ part }) => percent(part) },
    { heading: "", cell: ({ part }) => bar(part, FULL_USE) },
  ];
}

function card(measure: Measure, overview: Overview): Markup {
  const { texts } = overview;
  const { row, kind, use } = measure;
  return html`<article class="card">
    <h3>${row.day} · ${row.member} · ${row.instrument}</h3>
    <p class="note">${texts.breaches.use(kind, texts.percent(use), row.marketMaker)}<br>
    ${texts.breaches.sanction(texts.market(row.market), sanctionText(row, overview))}</p>
    <p class="formula">${formula(measure, texts)}</p>
    ${table(shareColumns(texts), sharesOf(measure))}
  </article>`;
}

function breachTable(breaches: readonly Measure[], overview: Overview): Markup {
  const { texts } = overview;
  const drivers = (measure: Measure): string =>
    sharesOf(measure)
      .map(({ driver, part }) => `${texts.drivers[driver]} ${texts.percent(part, 0)}`)
      .join(", ");
  return table<Measure>(
    [
      ...measureColumns(texts).filter(({ align }) => !align),
      { heading: texts.headings.formula, free: "prose", cell: (measure) => formula(measure, texts) },
      { heading: texts.headings.drivenBy, free: "prose", cell: drivers },
      { heading: texts.headings.sanction, free: "name", cell: ({ row }) => sanctionText(row, overview) },
    ],
    breaches,
  );
}
