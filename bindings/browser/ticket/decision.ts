import { h, refill } from "../ui/dom.js";
import { messageOf } from "./remarks.js";
import { isHalted, type Review } from "./review.js";
import { type Stage, warningsOf } from "./submission.js";
import type { TicketTexts } from "./texts.js";

export interface DecisionHooks {
  confirm(): void;
  goBack(): void;
}

/** The second click of a double click is not a second decision. */
const isRepeatedClick = (event: MouseEvent): boolean => event.detail > 1;

/** The verdict, the submit button, and the step that confirms warnings. */
export class Decision {
  readonly element: HTMLElement;
  readonly #verdict = h("p", { role: "status", part: "verdict" });
  readonly #warnings = h("ul", { id: "warnings" });
  readonly #submit: HTMLButtonElement;
  readonly #confirmation: HTMLElement;

  constructor(
    private readonly texts: TicketTexts,
    hooks: DecisionHooks,
  ) {
    const onclick = (event: MouseEvent) => isRepeatedClick(event) && event.preventDefault();
    this.#submit = h("button", { part: "submit", onclick }, h("slot", { name: "submit" }, texts.submit));
    const goBack = (): void => {
      this.#submit.focus();
      hooks.goBack();
    };
    const confirm = (event: MouseEvent): void => {
      if (isRepeatedClick(event)) return;
      this.#submit.focus({ preventScroll: true });
      hooks.confirm();
    };
    this.#confirmation = h(
      "div",
      {
        class: "confirmation note warn",
        part: "confirmation",
        role: "alertdialog",
        tabindex: "-1",
        "aria-labelledby": "question",
        "aria-describedby": this.#warnings.id,
        onkeydown: ({ key }: KeyboardEvent) => key === "Escape" && goBack(),
      },
      h("strong", { id: "question" }, texts.confirmation),
      this.#warnings,
      h(
        "p",
        { class: "hints" },
        h("button", { type: "button", class: "confirm", part: "confirm", onclick: confirm }, texts.confirm),
        h("button", { type: "button", onclick: goBack }, texts.goBack),
      ),
    );
    this.element = h("div", { class: "decision" }, this.#verdict, this.#submit, this.#confirmation);
  }

  show(review: Review, stage: Stage, isIncomplete: boolean): void {
    const checked = isIncomplete ? "incomplete" : (review.result?.verdict ?? "reject");
    const editing = isHalted(review) ? "halted" : checked;
    const verdict = ({ editing, confirming: "unconfirmed", sent: "sent" } as const)[stage];
    this.#verdict.className = `verdict ${verdict}`;
    refill(this.#verdict, this.texts.verdicts[verdict]);
    // Never disabled outright: pressing it leads to what is wrong.
    const isReady = verdict === "accept" || verdict === "warn";
    this.#submit.className = `submit ${isReady ? (review.order.side ?? "quote") : "held"}`;
    this.#confirmation.hidden = stage !== "confirming";
    const warnings = stage === "confirming" ? warningsOf(review) : [];
    refill(this.#warnings, ...warnings.map((warning) => h("li", {}, messageOf(warning))));
  }

  /** The question takes the focus, and not its button: a second Enter must not answer it. */
  focusConfirmation(): void {
    this.#confirmation.focus();
  }
}
