import { inputColumns } from "../columns.js";
import { leftOutOf, leftOutText, type ShownInput } from "../inputs.js";
import type { Overview } from "../overview.js";
import { html, type Markup, type PageColumn, section, table } from "./markup.js";

/** More inputs than this would push the verdict off the first page, and are listed at the end. */
const INPUTS_ON_TOP = 3;

export function readSection(overview: Overview): Markup {
  const { read, texts } = overview;
  const list =
    read.inputs.length > INPUTS_ON_TOP
      ? html`<p class="note"><a href="#inputs">${texts.read.listedBelow}</a></p>`
      : read.inputs.length > 0 && inputTable(overview);
  return section(
    "read",
    texts.read.title,
    read.lines.map((line) => html`<p>${line}</p>`),
    read.leftOut.length > 0 && html`<ul>${read.leftOut.map((reason) => html`<li>${leftOutText(reason)}</li>`)}</ul>`,
    list,
  );
}

export function inputSection(overview: Overview): Markup | false {
  const { read, texts } = overview;
  return read.inputs.length > INPUTS_ON_TOP && section("inputs", texts.read.inputs, inputTable(overview));
}

function inputTable({ read, texts }: Overview): Markup {
  const details = (input: ShownInput): Markup => {
    const reasons = read.inputs.length > 1 ? leftOutOf([input], texts).map(leftOutText).join("; ") : "";
    return html`${input.name}<div class="note">SHA-256: <span class="hash">${input.sha256 ?? texts.read.noHash}</span></div>
      ${reasons !== "" && html`<div class="note">${reasons}</div>`}`;
  };
  const name: PageColumn<ShownInput> = { heading: texts.headings.input, free: "prose", cell: details };
  return table([name, ...inputColumns(texts).slice(1)], read.inputs);
}
