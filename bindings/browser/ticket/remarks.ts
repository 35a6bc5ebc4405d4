import type { Language } from "../../../src/model/index.js";
import { h } from "../ui/dom.js";
import { showNumber } from "../ui/numbers.js";
import { SEVERITY_NAMES } from "../ui/severities.js";
import type { FieldAccess } from "./access.js";
import { isPrice, isQuantity, isTicketField, type TicketField } from "./fields.js";
import type { Remark } from "./review.js";
import { TICKET_TEXTS } from "./texts.js";

export type Choose = (field: TicketField, value: string) => void;

export const isReject = ({ severity }: Remark): boolean => severity === "reject";

/** The message with no line break inside a number. */
export const messageOf = ({ message }: Remark): string => message.replace(/(\d) (?=\d{3})/g, "$1\u00a0");

/** The values that a finding offers, and the field that they go in. */
function hintsOf({ field, below, above, maxQty, minQty, suggestions = [] }: Remark): [TicketField, string][] {
  const own = isTicketField(field) ? field : undefined;
  const quantity = own && isQuantity(own) ? own : "qty";
  const hints: [TicketField, string | undefined][] = [
    ...suggestions.map((symbol): [TicketField, string] => ["instrument", symbol]),
    ...(own && isPrice(own) ? [below, above].map((price): [TicketField, string | undefined] => [own, price]) : []),
    [quantity, maxQty],
    [quantity, minQty],
  ];
  return hints.filter((hint): hint is [TicketField, string] => hint[1] !== undefined && hint[1] !== "0");
}

/** One finding, with a button for each value that would fix it. Nothing changes until one is pressed. */
export function remarkView(remark: Remark, language: Language, access: FieldAccess, choose: Choose): HTMLElement {
  const { severity, rule, code, field: own } = remark;
  const texts = TICKET_TEXTS[language];
  const buttons = hintsOf(remark)
    .filter(([field]) => access.isEditable(field))
    .map(([field, value]) => {
      const shown = field === "instrument" ? value : showNumber(value, language);
      const label = field === own ? texts.use(shown) : `${texts.fields[field]}: ${shown}`;
      return h("button", { type: "button", class: "hint", onclick: () => choose(field, value) }, label);
    });
  const footer = [...buttons, rule && severity !== "info" && h("span", { class: "muted" }, rule)];
  // A fault in what was typed does not name its field, as a finding does.
  const subject = code === undefined && isTicketField(own) ? ` (${texts.fields[own]})` : "";
  return h(
    "div",
    { class: `note ${severity}`, part: "finding", "data-code": code },
    h("p", {}, h("strong", {}, `${SEVERITY_NAMES[language][severity]}${subject}: `), messageOf(remark)),
    footer.some(Boolean) && h("p", { class: "hints" }, ...footer),
  );
}
