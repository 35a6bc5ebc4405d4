import type { Language, OtrRow } from "../../../src/model/index.js";
import type { FindingTotal } from "../../../src/reports/index.js";
import { type Child, h } from "../ui/dom.js";
import { showNumber } from "../ui/numbers.js";
import { SEVERITY_NAMES } from "../ui/severities.js";
import type { Scored } from "./messages.js";
import type { RatioLine, Summary } from "./summary.js";
import { SCORER_TEXTS } from "./texts.js";

const SHOWN_NOTICES = 50;
const DOWNLOAD_MS = 60_000;

type Explain = (row: OtrRow) => void;

export function resultView(scored: Scored, language: Language, explain: Explain): Child[] {
  const { summary, downloads } = scored;
  const texts = SCORER_TEXTS[language];
  const saver = (label: string, blob: Blob, name: string) => h("button", { onclick: () => save(blob, name) }, label);
  const unshown = summary.notices.length - SHOWN_NOTICES;
  const notices = summary.notices
    .slice(0, SHOWN_NOTICES)
    .map(({ text, language: lang }) => h("li", { class: "muted", lang }, text));
  return [
    h("div", { class: "read" }, ...summary.read.map((line) => h("p", {}, line)), bullets(summary.leftOut)),
    tiles(scored, language),
    summary.caveats.length > 0 &&
      h("div", { class: "note warn" }, h("strong", {}, summary.caveatsTitle), bullets(summary.caveats)),
    summary.ratios.length > 0 && ratioSection(summary, language, explain),
    summary.findings.length > 0 &&
      section(texts.findings, h("ul", {}, ...summary.findings.map((total) => findingItem(total, language)))),
    notices.length > 0 && section(texts.notices, h("ul", {}, ...notices), unshown > 0 && texts.moreNotices(unshown)),
    h(
      "div",
      { class: "downloads" },
      saver(texts.html, downloads.html, "tickgate-report.html"),
      saver(texts.json, downloads.json, "tickgate-result.json"),
    ),
  ];
}

function bullets(lines: string[]): Child {
  return lines.length > 0 && h("ul", { class: "bullets" }, ...lines.map((line) => h("li", {}, line)));
}

function section(title: string, ...content: Child[]): HTMLElement {
  return h("section", {}, h("h2", {}, title), ...content);
}

function tiles({ result, summary }: Scored, language: Language): HTMLElement {
  const texts = SCORER_TEXTS[language];
  const tile = (label: string, value: number, isBad = value > 0) =>
    h("div", { class: isBad && "reject" }, h("dt", {}, label), h("dd", {}, showNumber(value, language)));
  return h(
    "dl",
    { class: "tiles" },
    tile(texts.breaches, summary.breaches),
    tile(texts.fines, summary.fineHuf),
    tile(texts.rejects, summary.rejects),
    tile(texts.events, result.events, false),
  );
}

function ratioSection({ ratios, judgedRatios, breaches }: Summary, language: Language, explain: Explain): HTMLElement {
  const texts = SCORER_TEXTS[language];
  const table = h(
    "table",
    { class: "ratios" },
    h("thead", {}, h("tr", {}, ...texts.ratioColumns.map((heading) => h("th", { scope: "col" }, heading)))),
    h("tbody", {}, ...ratios.map((line) => ratioRow(line, language, explain))),
  );
  const shown = texts.ratiosShown(showNumber(ratios.length, language), showNumber(judgedRatios, language));
  return section(
    texts.ratios,
    h("div", { class: "scroller", tabindex: "0", role: "region", "aria-label": texts.ratios }, table),
    h(
      "p",
      { class: "muted" },
      `${texts.explainHint} `,
      ratios.length < judgedRatios && `${shown} `,
      breaches > 0 && texts.finesScope,
    ),
  );
}

function ratioRow(line: RatioLine, language: Language, explain: Explain): HTMLElement {
  const { row } = line;
  const bar = h("span", { class: "bar" });
  bar.style.setProperty("--share", String(Math.min(line.share, 1)));
  const cells: Child[][] = [
    [row.day],
    [row.member],
    // Its click reaches the row, which a keyboard cannot.
    [
      h(
        "button",
        { class: "link", "aria-label": SCORER_TEXTS[language].explain(`${row.day} ${row.member} ${row.instrument}`) },
        row.instrument,
      ),
    ],
    [bar, line.percent],
    [h("span", { class: "muted" }, `${line.kind} `), showNumber(line.ratio, language)],
    [showNumber(line.limit, language)],
    [line.sanction],
  ];
  return h(
    "tr",
    { class: line.breach && "reject", onclick: () => explain(row) },
    ...cells.map((cell) => h("td", {}, ...cell)),
  );
}

function findingItem({ code, severity, events, example }: FindingTotal, language: Language): HTMLElement {
  const place = example && `${example.file}, ${SCORER_TEXTS[language].line(String(example.line))}`;
  return h(
    "li",
    { class: `note ${severity}` },
    h("p", {}, h("strong", {}, SEVERITY_NAMES[language][severity]), ` ${code} × ${showNumber(events, language)}`),
    example && h("p", { class: "muted" }, `${place}: ${example.message}`),
  );
}

function save(blob: Blob, name: string): void {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
