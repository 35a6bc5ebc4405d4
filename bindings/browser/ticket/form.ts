import type { InstrumentSummary } from "../../../src/api/index.js";
import type { Language } from "../../../src/model/index.js";
import { h, refill } from "../ui/dom.js";
import { editableNumber } from "../ui/numbers.js";
import { type Control, type ControlHooks, createControl } from "./controls.js";
import type { Draft } from "./draft.js";
import { choicesOf, isNumeric, isShown, SECTIONS, type TicketField } from "./fields.js";
import { marketView } from "./market.js";
import { type Mend, remarkView } from "./remarks.js";
import type { Remark, Review } from "./review.js";
import { InstrumentSearch, instrumentLine } from "./search.js";
import { TICKET_TEXTS, type TicketTexts } from "./texts.js";

export interface FormHooks extends ControlHooks {
  find(query: string): InstrumentSummary[];
  mend: Mend;
  refresh(): void;
  submit(): void;
}

interface Row {
  element: HTMLElement;
  label: HTMLElement;
  control: Control;
  remarks: HTMLElement;
}

/** The ticket's DOM in one language. It is built once; `show` brings it in line with a review. */
export class TicketForm {
  readonly element: HTMLFormElement;
  readonly #texts: TicketTexts;
  readonly #rows = new Map<TicketField, Row>();
  readonly #about = h("p", { class: "muted about" });
  readonly #market = h("div", { class: "market" });
  readonly #general = h("div", { class: "remarks", "aria-live": "polite" });
  readonly #verdict = h("p", { role: "status", part: "verdict" });
  readonly #submit: HTMLButtonElement;
  readonly #search: InstrumentSearch;

  constructor(
    readonly language: Language,
    private readonly hooks: FormHooks,
  ) {
    const texts = TICKET_TEXTS[language];
    this.#texts = texts;
    this.#submit = h("button", { class: "submit", part: "submit" }, h("slot", { name: "submit" }, texts.submit));
    const rows = (fields: readonly TicketField[]) => h("div", { class: "rows" }, ...fields.map((f) => this.#addRow(f)));
    const folded = (name: "audit" | "market") =>
      h("details", { ontoggle: hooks.refresh }, h("summary", {}, texts.sections[name]), rows(SECTIONS[name]));
    const onsubmit = (event: Event): void => {
      event.preventDefault();
      hooks.submit();
    };
    const decision = h("div", { class: "decision" }, this.#verdict, this.#submit);
    this.element = h(
      "form",
      { class: "card", part: "card", lang: language, "aria-label": texts.title, novalidate: true, onsubmit },
      h("div", { class: "entry" }, rows(SECTIONS.order), folded("audit"), folded("market")),
      h("div", { class: "outcome" }, this.#market, this.#general, decision),
    );
    this.#search = this.#addSearch();
  }

  show(draft: Draft, review: Review): void {
    const { entries } = draft;
    const { rules, result } = review;
    const isAwaited = ({ field }: Remark): boolean => this.#isAwaited(field as TicketField, draft);
    let unplaced = review.remarks.filter((remark) => !isAwaited(remark));
    const isIncomplete = unplaced.length < review.remarks.length && !unplaced.some(isReject);
    for (const [field, row] of this.#rows) {
      row.element.hidden = !isShown(field, entries, rules);
      row.control.show(entries[field], choicesOf(field, rules));
      if (isNumeric(field)) this.#describeNumber(field, row, draft, review);
      const isInSight = !row.element.hidden && !row.element.closest("details:not([open])");
      const own = unplaced.filter((remark) => isInSight && remark.field === field);
      unplaced = unplaced.filter((remark) => !own.includes(remark));
      this.#showRemarks(row.remarks, own);
      row.control.input.ariaInvalid = String(own.some(isReject));
    }
    this.#showRemarks(this.#general, unplaced);
    refill(this.#about, rules && instrumentLine(rules, this.#texts));
    refill(this.#market, ...marketView(review, this.language));
    const verdict = isIncomplete ? "incomplete" : (result?.verdict ?? "reject");
    this.#verdict.className = `verdict ${verdict}`;
    refill(this.#verdict, this.#texts.verdicts[verdict]);
    // Never disabled outright: pressing it leads to what is wrong.
    this.#submit.className = `submit ${verdict === "accept" || verdict === "warn" ? (review.order.side ?? "quote") : "held"}`;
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
    return SECTIONS.order.some((name) => name === field) && entries[field] === "" && !touched.has(field);
  }

  #addRow(field: TicketField): HTMLElement {
    const control = createControl(field, this.#texts, this.hooks);
    const label = h("label", { for: field }, this.#texts.fields[field]);
    const remarks = h("div", { id: `${field}-remarks`, class: "remarks", "aria-live": "polite" });
    control.input.id = field;
    control.input.setAttribute("aria-describedby", remarks.id);
    const body = h("div", { class: "control" }, ...control.content);
    const element = h("div", { class: "row", part: "field" }, !control.isLabelled && label, body, remarks);
    this.#rows.set(field, { element, label, control, remarks });
    return element;
  }

  #addSearch(): InstrumentSearch {
    const { find, mend, refresh } = this.hooks;
    const input = this.#rows.get("instrument")?.control.input as HTMLInputElement;
    const choose = (symbol: string) => mend("instrument", symbol);
    const search = new InstrumentSearch(input, this.#texts, { find, choose, changed: refresh });
    input.placeholder = this.#texts.search;
    input.after(search.list, this.#about);
    return search;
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

  #showRemarks(place: HTMLElement, remarks: Remark[]): void {
    refill(place, ...remarks.map((remark) => remarkView(remark, this.language, this.hooks.mend)));
  }
}

export const isReject = ({ severity }: Remark): boolean => severity === "reject";
