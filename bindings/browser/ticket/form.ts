import type { InstrumentSummary } from "../../../src/api/index.js";
import { type Language, STRICTEST_FIRST } from "../../../src/model/index.js";
import { h, refill } from "../ui/dom.js";
import { editableNumber } from "../ui/numbers.js";
import type { FieldAccess } from "./access.js";
import { type Control, type ControlHooks, createControl } from "./controls.js";
import { Decision, type DecisionHooks } from "./decision.js";
import type { Draft } from "./draft.js";
import { choicesOf, isNumeric, isOffered, isUsed, SECTIONS, type TicketField } from "./fields.js";
import { marketView } from "./market.js";
import { type Choose, isReject, messageOf, remarkView } from "./remarks.js";
import type { Remark, Review } from "./review.js";
import { InstrumentSearch, instrumentLine } from "./search.js";
import type { Submission } from "./submission.js";
import { TICKET_TEXTS, type TicketTexts } from "./texts.js";

export interface FormHooks extends ControlHooks, DecisionHooks {
  find(query: string): InstrumentSummary[];
  choose: Choose;
  refresh(): void;
  submit(): void;
}

interface Row {
  element: HTMLElement;
  label: HTMLElement;
  control: Control;
  /** One line of fixed height under the control. */
  caption: HTMLElement;
  /** The field's findings in full. They stand after all the controls, so that none moves when they change. */
  remarks: HTMLElement;
}

const rankOf = ({ severity }: Remark): number => STRICTEST_FIRST.indexOf(severity);

/** The ticket's DOM in one language. It is built once; `show` brings it in line with a review. */
export class TicketForm {
  readonly element: HTMLFormElement;
  readonly decision: Decision;
  readonly #texts: TicketTexts;
  readonly #rows = new Map<TicketField, Row>();
  readonly #market = h("div", { class: "market" });
  readonly #general = h("div", { class: "remarks" });
  readonly #search: InstrumentSearch;

  constructor(
    readonly language: Language,
    private readonly access: FieldAccess,
    private readonly hooks: FormHooks,
  ) {
    const texts = TICKET_TEXTS[language];
    this.#texts = texts;
    this.decision = new Decision(texts, hooks);
    const rows = (fields: readonly TicketField[]) => h("div", { class: "rows" }, ...fields.map((f) => this.#addRow(f)));
    const folded = (name: "audit" | "market") =>
      h("details", {}, h("summary", {}, texts.sections[name]), rows(SECTIONS[name]));
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      hooks.submit();
    };
    // A held Enter is one press.
    const onkeydown = (event: KeyboardEvent) => event.key === "Enter" && event.repeat && event.preventDefault();
    const entry = [rows(SECTIONS.order), folded("audit"), folded("market"), this.decision.element];
    const remarks = [...Array.from(this.#rows.values(), (row) => row.remarks), this.#general];
    this.element = h(
      "form",
      { class: "card", part: "card", lang: language, "aria-label": texts.title, novalidate: true, onsubmit, onkeydown },
      h("div", { class: "entry" }, ...entry),
      h("div", { class: "outcome" }, h("div", { class: "findings", "aria-live": "polite" }, ...remarks), this.#market),
    );
    this.#search = this.#addSearch();
  }

  show(draft: Draft, review: Review, { stage, sentReview }: Submission): void {
    const { remarks } = sentReview ?? review;
    const due = remarks.filter(({ field }) => !this.#isAwaited(field as TicketField, draft));
    due.sort((a, b) => rankOf(a) - rankOf(b));
    for (const [field, row] of this.#rows) {
      this.#showField(field, row, draft, review);
      const own = due.filter((remark) => remark.field === field);
      this.#showRemarks(row.remarks, own);
      this.#showCaption(field, row, own[0], review);
      row.control.input.ariaInvalid = String(own.some(isReject));
    }
    this.#showRemarks(
      this.#general,
      due.filter(({ field }) => !this.#rows.has(field as TicketField)),
    );
    for (const section of this.element.querySelectorAll("details")) {
      section.hidden = !section.querySelector(".row:not([hidden])");
    }
    refill(this.#market, ...marketView(review, this.language));
    const isIncomplete = remarks.some(isReject) && !due.some(isReject);
    this.decision.show(review, stage, isIncomplete);
  }

  /** Unfolds the field's section first. Gives false for a field that is not shown. */
  focus(field: string): boolean {
    const row = this.#rows.get(field as TicketField);
    if (!row || row.element.hidden) return false;
    row.element.closest("details")?.toggleAttribute("open", true);
    row.control.input.focus();
    return true;
  }

  /** A field that the user has not got to yet, or is still searching in, is not called wrong. */
  #isAwaited(field: TicketField, { entries, touched }: Draft): boolean {
    if (field === "instrument" && this.#search.isOpen) return true;
    const isEmpty = SECTIONS.order.some((name) => name === field) && entries[field] === "";
    return isEmpty && !touched.has(field) && this.access.isEditable(field);
  }

  #addRow(field: TicketField): HTMLElement {
    const control = createControl(field, this.#texts, this.hooks);
    const label = h("label", { for: field }, this.#texts.fields[field]);
    const remarks = h("div", { id: `${field}-remarks`, class: "remarks" });
    const caption = h("p", { class: "caption" });
    control.input.id = field;
    control.input.setAttribute("aria-describedby", remarks.id);
    const body = h("div", { class: "control" }, ...control.content, caption);
    const element = h("div", { class: "row", part: "field" }, !control.isLabelled && label, body);
    this.#rows.set(field, { element, label, control, caption, remarks });
    return element;
  }

  #addSearch(): InstrumentSearch {
    const { find, choose, refresh } = this.hooks;
    const input = this.#rows.get("instrument")?.control.input as HTMLInputElement;
    const hooks = { find, choose: (symbol: string) => choose("instrument", symbol), changed: refresh };
    const search = new InstrumentSearch(input, this.#texts, hooks);
    input.placeholder = this.#texts.search;
    input.after(search.list);
    return search;
  }

  #showField(field: TicketField, row: Row, draft: Draft, review: Review): void {
    const { entries } = draft;
    const { rules } = review;
    row.element.hidden = !isUsed(field, entries) || this.access.isHidden(field);
    row.control.show(entries[field], choicesOf(field, rules));
    if (!this.access.isEditable(field)) row.control.setState("readonly");
    else row.control.setState(isOffered(field, entries, rules) ? "editable" : "disabled");
    if (isNumeric(field)) this.#describeNumber(field, row, draft, review);
  }

  #describeNumber(field: TicketField, { label, control }: Row, draft: Draft, { rules }: Review): void {
    const texts = this.#texts;
    const { type } = draft.entries;
    const bid = field === "price" ? texts.bidPrice : field === "qty" && texts.bidQty;
    refill(label, (type === "quote" && bid) || texts.fields[field]);
    const listed = (field === "lastPrice" || field === "auctionPrice") && rules?.[field];
    const optional = field === "price" && type === "stop" ? texts.optionalLimit : "";
    control.input.setAttribute("placeholder", listed ? editableNumber(listed, this.language) : optional);
    control.input.ariaValueNow = draft.number(field) ?? null;
    control.input.ariaValueText = draft.entries[field] || null;
  }

  /** The start of the field's strictest finding. The style sheet draws it, as a screen reader has the whole one. */
  #showCaption(field: TicketField, { caption }: Row, remark: Remark | undefined, { rules }: Review): void {
    const fault = remark?.severity === "info" ? undefined : remark;
    caption.className = `caption ${fault?.severity ?? ""}`;
    caption.dataset.fault = fault ? messageOf(fault) : "";
    refill(caption, field === "instrument" && !fault && rules && instrumentLine(rules, this.#texts));
  }

  #showRemarks(place: HTMLElement, remarks: Remark[]): void {
    refill(place, ...remarks.map((remark) => remarkView(remark, this.language, this.access, this.hooks.choose)));
  }
}
