import { OUTCOMES, type Outcome } from "../io/fix/outcomes.js";
import { TAG_OF, type TagName } from "../io/fix/tags.js";
import { FixTexts } from "../io/fix/texts.js";
import { printable, quote } from "../model/errors.js";
import { notice } from "../model/notice.js";
import * as texts from "../model/notices/fix.js";
import type { Totals } from "../otr/totals.js";
import type { Run } from "./run.js";

const LISTED_VALUES = 20;
const MAX_TYPE_LENGTH = 8;

/** What an engine counts over a whole run, for the notices. */
export interface FixCounts {
  /** Entries and replacements that no report has answered. */
  unanswered: number;
  /** Repeated reports that are not marked as resent, and whose member is their CompID. */
  repeatsByCompId: number;
  unknownScopes: number;
  unmatchedRefusals: number;
}

/** What the FIX logs of one run have in common on either engine: how names are read, and what the user is told. */
export class FixLog extends FixTexts {
  readonly unknownVenues = new Set<string>();
  readonly #unknownValues = new Set<string>();
  readonly #unreadTypes = new Set<string>();
  readonly #outcomes = Object.fromEntries(OUTCOMES.map((outcome) => [outcome, 0])) as Record<Outcome, number>;

  constructor(private readonly run: Run) {
    super(run.readOptions.values, run.file);
  }

  /** The input's account has an unreadable message from its error, and an unread one by its type. */
  count(outcome: Outcome, messages: number): void {
    this.#outcomes[outcome] += messages;
    if (outcome !== "unreadable" && outcome !== "unread_type") this.run.input.count(outcome, messages);
  }

  countUnreadType(msgType: string): void {
    const name = printable(msgType.slice(0, MAX_TYPE_LENGTH));
    const type = this.#unreadTypes.has(name) || this.#unreadTypes.size < LISTED_VALUES ? name : "…";
    this.#unreadTypes.add(type);
    this.run.input.count(`unread_type:${type}`);
  }

  noteUnknown(tag: TagName, bytes: Uint8Array): void {
    if (this.#unknownValues.size < LISTED_VALUES)
      this.#unknownValues.add(`${TAG_OF[tag]}=${quote(this.textOf(bytes))}`);
  }

  finish(counts: FixCounts, countedRequests: boolean, { rows }: Totals): void {
    const { run } = this;
    const { used, repeat, ...others } = this.#outcomes;
    const ignored = Object.values(others).reduce((sum, messages) => sum + messages);
    run.notice(notice(texts.FIX_MESSAGE_COUNTS, { used, ignored, resent: repeat }));
    if (countedRequests) run.notice(notice(texts.COUNTED_FROM_REQUESTS));
    else if (counts.unanswered > 0) run.notice(notice(texts.UNANSWERED_REQUESTS, { count: counts.unanswered }));

    const values = [...this.#unknownValues].join(", ");
    if (values) run.notice(notice(texts.UNKNOWN_FIX_VALUES, { values }));
    const types = Array.from(this.#unreadTypes, (type) => `35=${type}`).join(", ");
    if (types) run.notice(notice(texts.UNREAD_FIX_TYPES, { types }));
    const venues = [...this.unknownVenues].sort().slice(0, LISTED_VALUES).map(quote).join(", ");
    if (venues) run.notice(notice(texts.UNKNOWN_FIX_VENUES, { venues }));

    if (counts.unknownScopes > 0) run.notice(notice(texts.UNKNOWN_CANCEL_SCOPES, { count: counts.unknownScopes }));
    if (counts.unmatchedRefusals > 0)
      run.notice(notice(texts.UNMATCHED_QUOTE_REFUSALS, { count: counts.unmatchedRefusals }));
    if (counts.repeatsByCompId > 0 && rows.some(({ row }) => row.member !== rows[0]?.row.member))
      run.notice(notice(texts.MEMBERS_BY_COMP_ID));
  }
}
