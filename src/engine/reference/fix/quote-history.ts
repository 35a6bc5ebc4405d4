import { FIX_LIMITS } from "../../../io/fix/tags.js";
import type { Day } from "../../../model/days.js";
import type { OrderFacts } from "../../../model/order.js";
import type { Decimal } from "../decimal.js";
import { keyOf } from "./keys.js";

export type QuoteTerms = Pick<OrderFacts, "price" | "qty" | "askPrice" | "askQty">;

/** A quote or the cancel of one. */
export interface QuoteAction {
  quoteId: string;
  entryId: string;
  session: string;
  day: Day;
  /** The number of its message, which the entries of a mass quote share. */
  message: number;
  /** None once it has been taken back. */
  kind: "new" | "modify" | "cancel" | undefined;
  /** What it has added to the sums of its kind. */
  added: { count: number; pieces: Decimal };
  terms: QuoteTerms;
  /** The quote that it has replaced or cancelled. */
  old: QuoteTerms;
}

/** The latest actions in one member-instrument pair. */
export class QuoteHistory {
  readonly #actions: QuoteAction[] = [];
  /** A session whose latest quote here went to another venue. */
  sessionElsewhere: string | undefined;

  constructor(
    readonly member: string,
    readonly instrument: string,
  ) {}

  /** Those that have not been taken back. */
  get actions(): QuoteAction[] {
    return this.#actions.filter(({ kind }) => kind);
  }

  add(action: QuoteAction): void {
    if (this.#actions.push(action) > FIX_LIMITS.REMEMBERED_QUOTES) this.#actions.shift();
  }
}

/** A quote counts when it is sent. What each of the latest has added is kept, so that a refusal can take it back. */
export class QuoteHistories {
  messages = 0;
  /** By the member's CompID, the member of its latest quote. */
  readonly members = new Map<string, string>();
  readonly #histories = new Map<string, QuoteHistory>();

  of(member: string, instrument: string): QuoteHistory {
    const history = this.#histories.get(keyOf(member, instrument)) ?? new QuoteHistory(member, instrument);
    this.#histories.set(keyOf(member, instrument), history);
    return history;
  }

  allOf(member: string): QuoteHistory[] {
    return [...this.#histories.values()].filter((history) => history.member === member);
  }

  isElsewhere(member: string, instrument: string, session: string): boolean {
    return this.#histories.get(keyOf(member, instrument))?.sessionElsewhere === session;
  }
}
