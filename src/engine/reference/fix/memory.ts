import { FIX_LIMITS } from "../../../io/fix/tags.js";
import type { Day } from "../../../model/days.js";
import type { MemberInstrument, OpenOrder } from "../member-instrument.js";
import type { Cells } from "./order-fields.js";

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
  cells: Cells;
  member: string;
  instrument: string;
  day: Day;
  isEntry: boolean;
  wasCounted: boolean;
}

export const keyOf = (...parts: unknown[]): string => JSON.stringify(parts);
/** A mass cancel may be followed by a report for each of its orders. */
export const massCancelKey = ({ member, instrument }: MemberInstrument, id: string, day: Day): string =>
  keyOf(day, member, instrument, id);

/** What earlier messages have left for later ones. */
export class FixMemory {
  unanswered = 0;
  readonly aliasOf = new Map<OpenOrder, Alias>();
  readonly #aliases = new Map<string, Alias>();
  readonly #requests = new Map<string, Request>();
  readonly #reportedDays = new Set<string>();
  #recent = new Set<string>();
  #older = new Set<string>();
  #remembered = 0;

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

  findRequest(session: string, name: string): Request | undefined {
    return this.#requests.get(keyOf(session, name));
  }

  keepRequest(session: string, name: string, request: Omit<Request, "key">): void {
    this.unanswered++;
    if (name === "") return;
    const key = keyOf(session, name);
    this.#requests.delete(key);
    if (this.#requests.size === FIX_LIMITS.PENDING_REQUESTS)
      this.#requests.delete(this.#requests.keys().next().value as string);
    this.#requests.set(key, { ...request, key });
  }

  answer({ key }: Request): void {
    this.unanswered--;
    this.#requests.delete(key);
  }

  markReported(member: string, day: Day): void {
    this.#reportedDays.add(keyOf(member, day));
  }

  isReported(member: string, day: Day): boolean {
    return this.#reportedDays.has(keyOf(member, day));
  }

  remember(key: string): void {
    if (this.#remembered === FIX_LIMITS.REMEMBERED_MESSAGES)
      [this.#older, this.#recent, this.#remembered] = [this.#recent, new Set(), 0];
    this.#recent.add(key);
    this.#remembered++;
  }

  remembers(key: string): boolean {
    return this.#recent.has(key) || this.#older.has(key);
  }
}
