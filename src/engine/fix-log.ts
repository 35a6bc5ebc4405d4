import { TAG_OF, type TagName } from "../io/fix/tags.js";
import { FixTexts } from "../io/fix/texts.js";
import { quote } from "../model/errors.js";
import type { Run } from "./run.js";

const LISTED_VALUES = 20;

export interface FixCounts {
  used: number;
  ignored: number;
  resent: number;
  /** Entries and replacements that no report has answered. */
  unanswered: number;
}

/** What the FIX logs of one run have in common on either engine: how names are read, and what the user is told. */
export class FixLog extends FixTexts {
  readonly #unknown = new Set<string>();

  constructor(private readonly run: Run) {
    super(run.readOptions.values, run.file);
  }

  noteUnknown(tag: TagName, bytes: Uint8Array): void {
    if (this.#unknown.size < LISTED_VALUES) this.#unknown.add(`${TAG_OF[tag]}=${quote(this.textOf(bytes))}`);
  }

  finish({ used, ignored, resent, unanswered }: FixCounts, countedRequests: boolean): void {
    const { run } = this;
    run.notice(`FIX messages: ${used} used, ${ignored} ignored, ${resent} resent and counted once.`);
    if (countedRequests) {
      run.notice(
        "Where a member's day has requests only, it is counted from those. With no execution reports, trades and refusals are not seen.",
      );
    } else if (unanswered > 0) run.notice(`FIX requests with no report, validated but not counted: ${unanswered}.`);
    if (this.#unknown.size === 0) return;
    run.notice(
      `Unknown FIX values are read as blank, and a cancel with one as the member's own: ${[...this.#unknown].join(", ")}.`,
    );
  }
}
