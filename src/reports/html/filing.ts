import type { Overview } from "../overview.js";
import { madeText } from "../verdict.js";
import { html, Markup, section } from "./markup.js";

/** Text inside a style sheet. All but letters, digits and plain punctuation is escaped. */
function cssString(text: string): string {
  return `"${text.replace(/[^\p{L}\d .,:/-]/gu, (char) => `\\${char.codePointAt(0)?.toString(16)} `)}"`;
}

/** The foot of each printed page: what it belongs to, and its number. */
export function pageMargins(overview: Overview, title: string): Markup {
  const { before, between, after } = overview.texts.page;
  const number = `${cssString(before)} counter(page) ${cssString(between)} counter(pages) ${cssString(after)}`;
  const font = "font: 8pt system-ui, sans-serif; color: #5a6675;";
  return new Markup(`@page { @bottom-left { content: ${cssString(`${title}. ${madeText(overview)}`)}; ${font} }
  @bottom-right { content: ${number}; ${font} } }\n`);
}

export function signingSection({ texts: { signing } }: Overview): Markup {
  const blanks = signing.blanks.map((blank) => html`<p class="blank-line">${blank}</p>`);
  const boxes = signing.roles.map((role) => html`<div><h3>${role}</h3>${blanks}</div>`);
  return section("signatures", signing.title, html`<div class="signing">${boxes}</div>`);
}
