import { printable } from "../../model/errors.js";
import type { Column } from "../columns.js";

/** Markup that is already safe. Anything else that goes into `html` is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

export function html(strings: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(strings.map((text, at) => text.replace(/\n\s+/g, "\n") + render(values[at])).join(""));
}

function render(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.source;
  if (typeof content === "object") return content.map(render).join("");
  return printable(String(content)).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

export type PageColumn<Item> = Column<Item, Content>;

export function table<Item>(
  columns: readonly PageColumn<Item>[],
  items: readonly Item[],
  isBad: (item: Item) => boolean = () => false,
): Markup {
  const classes = columns.map(({ align, free }) => (align ?? free) && html` class="${align ?? free}"`);
  const head = columns.map(({ heading }, at) =>
    heading === "" ? html`<td></td>` : html`<th scope="col"${classes[at]}>${heading}</th>`,
  );
  const body = items.map((item) => {
    const cells = columns.map(({ cell }, at) => html`<td${classes[at]}>${cell(item)}</td>`);
    return html`<tr${isBad(item) && html` class="bad"`}>${cells}</tr>\n`;
  });
  return scrolling(html`<table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>`);
}

/** On a narrow screen it scrolls sideways, also by keyboard. */
export function scrolling(content: Content): Markup {
  return html`<div class="scroll" tabindex="0">${content}</div>`;
}

export function section(id: string, title: string, ...content: Content[]): Markup {
  return html`<section id="${id}"><h2>${title}</h2>${content}</section>\n`;
}

export function note(text: string): Markup {
  return html`<p class="note">${text}</p>`;
}

export function svg(width: number, height: number, label: string, content: Content): Markup {
  return html`<svg role="img" aria-label="${label}" viewBox="0 0 ${width} ${height}" width="${width}">${content}</svg>`;
}

/** A bar of `part` out of `whole`. One that is not empty always shows. */
export function bar(part: number, whole: number, tone = "pass"): Markup {
  const width = part > 0 ? Math.max(1, Math.round((Math.min(part, whole) * 100) / whole)) : 0;
  return html`<svg class="bar" aria-hidden="true" viewBox="0 0 100 8" width="100"><rect class="track" width="100"
    height="8"/><rect class="${tone}" width="${width}" height="8"/></svg>`;
}
