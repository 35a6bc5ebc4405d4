import type { Judged } from "../../findings/context.js";
import { pastLimit } from "../../model/capacity.js";
import type { Code } from "../../model/codes.js";
import type { Day } from "../../model/days.js";
import type { Place } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { FindingCounts } from "../../model/result.js";
import type { Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { COUNTED_KINDS } from "../monitor-state.js";
import type { LedgerEvent } from "./evaluate.js";
import { symbolFor } from "./event.js";
import { LIFE_CYCLE } from "./life-cycle.js";
import { Book, emptyTally, type OpenOrder, type Tally } from "./member-instrument.js";
import { add, judgeTally } from "./otr.js";
import type { Account } from "./risk.js";

const keyOf = (member: string, symbol: string, provisional: boolean): string =>
  JSON.stringify([member, symbol, provisional]);

/** Every book, and the findings so far. */
export class Ledger {
  /** What errors call the event that is being applied. */
  place: Place = { file: "monitor" };
  findings: FindingCounts = {};
  onClose: (order: OpenOrder) => void = () => undefined;
  readonly books = new Map<string, Book>();
  readonly #names = { members: new Set<string>(), instruments: new Set<string>() };
  readonly #sizes = { openOrders: 0, resultRows: 0 };

  constructor(
    readonly catalog: Catalog,
    readonly riskLimitOf: Catalog["riskLimit"],
  ) {}

  findBook(member: string, symbol: string, provisional = false): Book | undefined {
    return this.books.get(keyOf(member, symbol, provisional));
  }

  bookOf(member: string, symbol: string, provisional = false): Book {
    let book = this.findBook(member, symbol, provisional);
    if (book) return book;
    this.#register("members", member);
    this.#register("instruments", symbol);
    book = new Book(member, symbol, provisional);
    this.books.set(keyOf(member, symbol, provisional), book);
    return book;
  }

  #register(kind: "members" | "instruments", name: string): void {
    const names = this.#names[kind];
    if (!names.has(name) && names.size >= LIMITS[kind]) throw pastLimit(kind, this.place);
    names.add(name);
  }

  #grow(what: "openOrders" | "resultRows"): void {
    if (this.#sizes[what] >= LIMITS[what]) throw pastLimit(what, this.place);
    this.#sizes[what]++;
  }

  tallyOf(book: Book, day: Day): Tally {
    if (!book.tallies.has(day)) {
      this.#grow("resultRows");
      book.tallies.set(day, emptyTally(day, this.catalog.terms(book.instrument, day)));
    }
    return book.tallies.get(day) as Tally;
  }

  /** Brings a book to a day: the orders that have ended before it go. */
  turn(book: Book, day: Day): Account {
    const tally = this.tallyOf(book, day);
    for (const order of book.endingBefore(day)) this.close(book, order);
    book.day = day;
    return { book, tally, limit: this.riskLimitOf(book.member, book.instrument) };
  }

  /** An order that replaces another takes over what that one holds. */
  open(book: Book, values: Omit<OpenOrder, "held">): OpenOrder {
    let order = book.orders.get(values.id);
    if (!order) {
      this.#grow("openOrders");
      order = { ...values, held: {} };
      book.orders.set(order.id, order);
    }
    return Object.assign(
      order,
      { partial: false, triggered: false, filled: false, ghost: false, persistent: false },
      values,
    );
  }

  close(book: Book, order: OpenOrder): void {
    book.hold(order, {});
    book.orders.delete(order.id);
    this.#sizes.openOrders--;
    this.onClose(order);
  }

  count(codes: readonly Code[]): void {
    for (const code of codes) this.findings[code] = (this.findings[code] ?? 0) + 1;
  }

  /** Records what happened. */
  apply(event: LedgerEvent, day: Day): Judged {
    const account = this.turn(
      this.bookOf(event.member, symbolFor(event.instrument, this.catalog), event.provisional),
      day,
    );
    if (event.kind !== "restate" && event.kind !== "reversal") account.tally.events++;
    const judged = LIFE_CYCLE[event.kind](event, account, this);
    if (event.quiet) return { ...judged, codes: [] };
    this.count(judged.codes);
    return judged;
  }

  /** What was counted from FIX requests joins its member's own tally, unless reports have taken its place. */
  totals(isReported: (member: string, day: Day) => boolean = () => false): Totals {
    const joined = new Map<string, { book: Book; tally: Tally }>();
    let events = 0;
    for (const book of this.books.values()) {
      for (const { day, terms, sums, events: count } of book.tallies.values()) {
        if (count === 0 || (book.provisional && isReported(book.member, day))) continue;
        const key = JSON.stringify([book.member, book.instrument, day]);
        const entry = joined.get(key) ?? { book, tally: emptyTally(day, terms) };
        for (const kind of COUNTED_KINDS) add(entry.tally, kind, sums[kind].count, sums[kind].pieces);
        joined.set(key, entry);
        events += count;
      }
    }
    const rows = Array.from(joined.values(), ({ book, tally }) =>
      judgeTally(this.catalog, book.member, book.instrument, tally),
    );
    return { events, findings: { ...this.findings }, rows };
  }
}
