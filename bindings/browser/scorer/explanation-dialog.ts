import type { Chart, ExplanationView, RatioView, TableView } from "../../../src/reports/index.js";
import { type Child, fill, h } from "../ui/dom.js";
import type { ScorerTexts } from "./texts.js";

const SVG = "http://www.w3.org/2000/svg";

/** Opens over `parent` at once, and shows the explanation when it comes. Closing it gives up the work. */
export async function showExplanation(
  parent: ParentNode,
  title: string,
  texts: ScorerTexts,
  explain: (signal: AbortSignal) => Promise<ExplanationView>,
): Promise<void> {
  const work = new AbortController();
  const status = h(
    "div",
    { role: "status" },
    h("p", {}, texts.explaining),
    h("progress", { "aria-label": texts.explaining }),
  );
  const content = h("div", { class: "explanation" }, status);
  const header = h("header", {}, h("h2", {}, title), h("button", { onclick: () => dialog.close() }, texts.close));
  const dialog = h("dialog", { part: "explanation", "aria-label": title }, header, content);
  dialog.addEventListener("close", () => {
    work.abort();
    dialog.remove();
  });
  parent.append(dialog);
  dialog.showModal();
  try {
    const { ratios, tables, notes } = await explain(work.signal);
    fill(
      content,
      ...ratios.map(ratioSection),
      ...tables.map(tableSection),
      h("p", { class: "muted" }, notes.join(" ")),
    );
  } catch (error) {
    fill(status, h("p", { class: "note reject" }, (error as Error).message));
  }
}

const scroller = (label: string, content: Child): HTMLElement =>
  h("div", { class: "scroller", tabindex: "0", role: "region", "aria-label": label }, content);

function ratioSection({ breach, formula, sentences, chart }: RatioView): HTMLElement {
  return h(
    "section",
    {},
    h("p", { class: breach ? "note reject" : "muted" }, formula),
    sentences.length > 0 && h("p", {}, sentences.join(" ")),
    chart && scroller(chart.label, chartOf(chart)),
  );
}

function svgElement(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): Element {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function chartOf({ label, width, height, shapes }: Chart): Element {
  const marks = shapes.map(({ tag, attributes, text = "" }) => svgElement(tag, attributes, text));
  return svgElement("svg", { role: "img", "aria-label": label, viewBox: `0 0 ${width} ${height}` }, ...marks);
}

function tableSection({ title, columns, rows }: TableView): HTMLElement {
  const head = columns.map(({ heading, align }) => h("th", { scope: "col", class: align }, heading));
  const body = rows.map((row) => h("tr", {}, ...row.map((cell, at) => h("td", { class: columns[at]?.align }, cell))));
  const table = h("table", {}, h("thead", {}, h("tr", {}, ...head)), h("tbody", {}, ...body));
  return h("section", {}, h("h3", {}, title), scroller(title, table));
}
