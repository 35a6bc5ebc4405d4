import type { InstrumentSummary } from "../../../src/api/index.js";
import { fill, h } from "../ui/dom.js";
import type { TicketTexts } from "./texts.js";

interface SearchHooks {
  find(query: string): InstrumentSummary[];
  choose(symbol: string): void;
  /** The list has opened or closed. */
  changed(): void;
}

export function instrumentLine({ name, market, isin, currency }: InstrumentSummary, texts: TicketTexts): string {
  return [name, texts.markets[market], currency, isin].filter(Boolean).join(" · ");
}

/** Turns a text input into an ARIA combobox of instruments. The focus never leaves the input. */
export class InstrumentSearch {
  readonly list: HTMLElement;
  #matches: InstrumentSummary[] = [];
  #active = -1;

  constructor(
    private readonly input: HTMLInputElement,
    private readonly texts: TicketTexts,
    private readonly hooks: SearchHooks,
  ) {
    const keepFocus = (event: Event) => event.preventDefault();
    const label = texts.fields.instrument;
    this.list = h("ul", {
      id: "matches",
      role: "listbox",
      "aria-label": label,
      tabindex: "-1",
      onmousedown: keepFocus,
    });
    input.role = "combobox";
    input.ariaAutoComplete = "list";
    input.setAttribute("aria-controls", this.list.id);
    input.addEventListener("input", () => this.#open(0));
    input.addEventListener("click", () => this.#open(-1));
    input.addEventListener("blur", () => this.#close());
    input.addEventListener("keydown", (event) => this.#onKey(event));
    this.#show();
  }

  get isOpen(): boolean {
    return this.#matches.length > 0;
  }

  #onKey(event: KeyboardEvent): void {
    const count = this.#matches.length;
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      const next = event.key === "ArrowDown" ? this.#active + 1 : Math.max(this.#active, 0) + count - 1;
      this.#open(count > 0 ? next % count : 0);
    } else if (event.key === "Enter" && this.isOpen) this.#close(this.#matches[this.#active]);
    else if (event.key === "Escape" && this.isOpen) this.#close();
    else return;
    event.preventDefault();
  }

  #open(active: number): void {
    if (this.input.readOnly) return;
    this.#matches = this.hooks.find(this.input.value.trim());
    this.#active = active;
    this.#show();
    this.list.children[this.#active]?.scrollIntoView({ block: "nearest" });
    this.hooks.changed();
  }

  #close(chosen?: InstrumentSummary): void {
    if (!this.isOpen) return;
    this.#matches = [];
    this.#show();
    if (chosen) this.hooks.choose(chosen.symbol);
    else this.hooks.changed();
  }

  #show(): void {
    const option = (match: InstrumentSummary, at: number) =>
      h(
        "li",
        {
          id: `match-${at}`,
          class: "match",
          role: "option",
          "aria-selected": String(at === this.#active),
          onclick: () => this.#close(match),
        },
        h("strong", {}, match.symbol),
        " ",
        h("span", { class: "muted" }, instrumentLine(match, this.texts)),
      );
    fill(this.list, ...this.#matches.map(option));
    this.list.hidden = !this.isOpen;
    this.input.ariaExpanded = String(this.isOpen);
    const active = this.list.children[this.#active];
    if (active) this.input.setAttribute("aria-activedescendant", active.id);
    else this.input.removeAttribute("aria-activedescendant");
  }
}
