import { FEED_FIELDS } from "./instrument-change.js";
import type { Remark, Review } from "./review.js";

/** `confirming` waits for the user to accept the warnings. */
export type Stage = "editing" | "confirming" | "sent";

export const warningsOf = ({ remarks }: Review): Remark[] => remarks.filter(({ severity }) => severity === "warn");

/** The order apart from what a feed or the clock sets. */
function termsOf({ order }: Review): string {
  const terms = Object.entries(order).filter(([name]) => !FEED_FIELDS.includes(name));
  return JSON.stringify(terms.map(([name, value]) => `${name}=${value}`).sort());
}

const codesOf = (review: Review): string => `${warningsOf(review).map(({ code }) => code)}`;

/** Lets an order through once, and one with warnings only after the user has confirmed those very warnings. */
export class Submission {
  #stage: Stage = "editing";
  /** The review at the time of the last step. */
  #review: Review | undefined;

  get stage(): Stage {
    return this.#stage;
  }

  /** A sent order keeps its findings. Checked again, it would count against its own limits. */
  get sentReview(): Review | undefined {
    return this.#stage === "sent" ? this.#review : undefined;
  }

  reset(): void {
    this.#stage = "editing";
    this.#review = undefined;
  }

  /** Call it with each new review. */
  follow(review: Review): void {
    const earlier = this.#review;
    if (!earlier) return;
    const isOtherWarning = review.result?.verdict !== "warn" || codesOf(review) !== codesOf(earlier);
    if (termsOf(review) !== termsOf(earlier) || (this.#stage === "confirming" && isOtherWarning)) this.reset();
  }

  /** The user asks to send. Gives whether the order goes now. */
  request(review: Review, isConfirmation: boolean): boolean {
    const verdict = review.result?.verdict ?? "reject";
    if (this.#stage === "sent" || verdict === "reject") return false;
    const isCleared = verdict === "accept" || (isConfirmation && this.#stage === "confirming");
    this.#stage = isCleared ? "sent" : "confirming";
    this.#review = review;
    return isCleared;
  }
}
