import { FIX_LIMITS } from "../../../io/fix/tags.js";
import type { Day } from "../../../model/days.js";
import type { FixCounts } from "../../fix-log.js";
import type { MemberInstrument, OpenOrder } from "../member-instrument.js";
import { keyOf } from "./keys.js";
import type { Cells } from "./order-fields.js";
import { OtherVenues } from "./other-venues.js";
import { QuoteHistories } from "./quote-history.js";

/** An open order's latest ClOrdID within a session. */
export interface Alias {
  key: string;
  session: string;
  name: string;
  memberInstrument: MemberInstrument;
  order: OpenOrder;
  filledQty: string;
}

/** An entry or a replacement that waits for its report. */
export interface Request {
  key: string;
  session: string;
  cells: Cells;
  member: string;
  instrument: string;
  day: Day;
  isEntry: boolean;
  wasCounted: boolean;
  /** Its venue is the exchange, whatever its report says. */
  namesVenue: boolean;
}

/** What can be remembered of an id on a day. The first two last longer. */
export type Fact =
  "mass_cancelled" | "acknowledged" | "cancelled_by_order_id" | "cancelled_by_cl_ord_id" | "ended_elsewhere";

/** At least the latest `capacity` keys. */
class RecentSet {
  #recent = new Set<string>();
  #older = new Set<string>();
  #added = 0;

  constructor(private readonly capacity: number) {}

  add(key: string): void {
    if (this.#added === this.capacity) [this.#older, this.#recent, this.#added] = [this.#recent, new Set(), 0];
    this.#recent.add(key);
    this.#added++;
  }

  has(key: string): boolean {
    return this.#recent.has(key) || this.#older.has(key);
  }
}

/** What earlier messages have left for later ones. */
export class FixMemory {
  readonly counts: FixCounts = { unanswered: 0, repeatsByCompId: 0, unknownScopes: 0, unmatchedRefusals: 0 };
  readonly aliasOf = new Map<OpenOrder, Alias>();
  readonly otherVenues = new OtherVenues();
  readonly quotes = new QuoteHistories();
  readonly recentMessages = new RecentSet(FIX_LIMITS.REMEMBERED_MESSAGES);
  readonly #recentEndings = new RecentSet(FIX_LIMITS.REMEMBERED_ENDINGS);
  /** What makes a message the same as another, by day and second. The kernel forgets earlier days; this does not. */
  readonly #identities = new Map<string, Set<string>>();
  readonly #aliases = new Map<string, Alias>();
  readonly #requests = new Map<string, Request>();
  readonly #reportedDays = new Set<string>();

  /**
   * With one member named for the whole log, a drop copy's reports can answer another session's requests. So a request
   * is then kept under no session, unless another session's waits there under the same ClOrdID.
   */
  constructor(private readonly hasOneMember: boolean) {}

  findAlias(session: string, name: string, provisional: boolean): Alias | undefined {
    return this.#aliases.get(keyOf(session, name, provisional));
  }

  /** It takes the name from any other order that has it. */
  rename(memberInstrument: MemberInstrument, order: OpenOrder, session: string, name: string): Alias {
    const holder = this.findAlias(session, name, memberInstrument.provisional);
    if (holder?.order === order) return holder;
    if (holder) this.dropAlias(holder.order);
    this.dropAlias(order);
    const alias = {
      key: keyOf(session, name, memberInstrument.provisional),
      session,
      name,
      memberInstrument,
      order,
      filledQty: "0",
    };
    this.#aliases.set(alias.key, alias);
    this.aliasOf.set(order, alias);
    return alias;
  }

  dropAlias(order: OpenOrder): void {
    this.#aliases.delete(this.aliasOf.get(order)?.key ?? "");
    this.aliasOf.delete(order);
  }

  findRequest(session: string, clOrdId: string, day: Day): Request | undefined {
    return this.#requestUnder(keyOf(session, clOrdId), day) ?? this.#requestUnder(keyOf(clOrdId), day);
  }

  /** A request of an earlier day is dropped: its ClOrdID may by now be another order's. */
  #requestUnder(key: string, day: Day): Request | undefined {
    if ((this.#requests.get(key)?.day ?? day) < day) this.#requests.delete(key);
    return this.#requests.get(key);
  }

  keepRequest(clOrdId: string, request: Omit<Request, "key">): void {
    this.counts.unanswered++;
    if (clOrdId === "") return;
    const earlier = this.findRequest(request.session, clOrdId, request.day);
    if (earlier?.session === request.session) this.#requests.delete(earlier.key);
    if (this.#requests.size === FIX_LIMITS.PENDING_REQUESTS)
      this.#requests.delete(this.#requests.keys().next().value as string);
    const isShared = this.hasOneMember && !this.#requestUnder(keyOf(clOrdId), request.day);
    const key = isShared ? keyOf(clOrdId) : keyOf(request.session, clOrdId);
    this.#requests.set(key, { ...request, key });
  }

  answer({ key }: Request): void {
    this.counts.unanswered--;
    this.#requests.delete(key);
  }

  /** For a report that is left out. Its request does not count either. */
  answerUncounted(session: string, clOrdId: string, day: Day): void {
    const request = this.findRequest(session, clOrdId, day);
    if (!request) return;
    this.markReported(request.member, request.day);
    this.answer(request);
  }

  markReported(member: string, day: Day): void {
    this.#reportedDays.add(keyOf(member, day));
  }

  isReported(member: string, day: Day): boolean {
    return this.#reportedDays.has(keyOf(member, day));
  }

  /** The identities of the messages that have been counted at one time, or with none. */
  identitiesAt(day: Day, second?: number): Set<string> {
    const identities = this.#identities.get(keyOf(day, second)) ?? new Set();
    this.#identities.set(keyOf(day, second), identities);
    return identities;
  }

  /** `scope` is what the id is unique within. */
  remember(fact: Fact, id: string | undefined, day: Day, ...scope: string[]): void {
    if (id) this.#setOf(fact).add(keyOf(fact, id, day, scope));
  }

  remembers(fact: Fact, id: string, day: Day, ...scope: string[]): boolean {
    return this.#setOf(fact).has(keyOf(fact, id, day, scope));
  }

  #setOf(fact: Fact): RecentSet {
    return fact === "mass_cancelled" || fact === "acknowledged" ? this.recentMessages : this.#recentEndings;
  }
}
