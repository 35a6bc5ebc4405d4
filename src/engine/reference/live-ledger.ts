import type { Day } from "../../model/days.js";
import type { Order } from "../../model/order.js";
import type { JudgedRow, Totals } from "../../otr/totals.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { EventDefaults, Exposure, LiveJudged, LiveLedger, Previewed } from "../contract.js";
import type { LedgerState } from "../monitor-state.js";
import { judgeOrder } from "./evaluate.js";
import { readEvent, symbolFor } from "./event.js";
import { Ledger } from "./ledger.js";
import { restoreLedger, saveLedger } from "./ledger-state.js";
import { Book, emptyTally, type Tally } from "./member-instrument.js";
import { isPast, judgeTally } from "./otr.js";

/** The first ratio that an order raises past a share of its limit. */
function ratioPast(percent: number, { row: before }: JudgedRow, { row, basis }: JudgedRow): Previewed["ratio"] {
  const { countMinimum, volumeMinimum } = basis;
  if (row.orderCount !== before.orderCount && countMinimum !== null && row.countLimit !== null) {
    if (isPast(percent, row.orderCount, row.tradeCount, countMinimum, row.countLimit)) return "count";
  }
  if (row.orderVolume === before.orderVolume || volumeMinimum === null || row.volumeLimit === null) return undefined;
  return isPast(percent, row.orderVolume, row.tradeVolume, volumeMinimum, row.volumeLimit) ? "volume" : undefined;
}

export class ReferenceLedger implements LiveLedger {
  readonly #ledger: Ledger;

  constructor(
    private readonly catalog: Catalog,
    riskLimitOf: Catalog["riskLimit"],
  ) {
    this.#ledger = new Ledger(catalog, riskLimitOf);
  }

  apply(input: unknown, defaults: EventDefaults): LiveJudged {
    const event = readEvent(input, "event", this.catalog);
    const day = event.time?.day ?? defaults.day;
    const { codes, context } = this.#ledger.apply({ ...event, member: event.member || defaults.member }, day);
    return { codes, context: { ...context, given: input as Order }, day };
  }

  validate(input: unknown): void {
    readEvent(input, "event", this.catalog);
  }

  /** The book and the tally as they stand, or empty ones that belong to nothing. */
  #view(member: string, symbol: string, day: Day): { book: Book; tally: Tally } {
    const book = this.#ledger.findBook(member, symbol) ?? new Book(member, symbol);
    return { book, tally: book.tallies.get(day) ?? emptyTally(day, this.catalog.terms(symbol, day)) };
  }

  preview(input: unknown, defaults: EventDefaults): Previewed {
    const { catalog } = this;
    const event = readEvent(input, "proposal", catalog);
    const [member, symbol, day] = [
      event.member || defaults.member,
      symbolFor(event.instrument, catalog),
      event.time?.day ?? defaults.day,
    ];
    const { book, tally: standing } = this.#view(member, symbol, day);
    const tally = { ...standing, sums: { ...standing.sums }, terms: catalog.terms(symbol, event.time?.day) };
    const before = judgeTally(catalog, member, symbol, tally);
    const { codes, context } = judgeOrder(
      event,
      { book, tally, limit: this.#ledger.riskLimitOf(member, symbol) },
      catalog,
    );
    const after = judgeTally(catalog, member, symbol, tally);
    const exceeded = ratioPast(100, before, after);
    const ratio = exceeded ?? ratioPast(catalog.otrNearPercent, before, after);
    if (ratio) codes.push(exceeded ? "OTR_LIMIT_EXCEEDED" : "OTR_NEAR_LIMIT");
    return { codes, context: { ...context, given: input as Order }, day, before, after, ratio };
  }

  row(member: string, symbol: string, day: Day): JudgedRow {
    return judgeTally(this.catalog, member, symbol, this.#view(member, symbol, day).tally);
  }

  exposure(member: string, symbol: string, day: Day): Exposure {
    const { book, tally } = this.#view(member, symbol, day);
    return {
      buy: book.openValue("buy", day).toFixed(),
      sell: book.openValue("sell", day).toFixed(),
      netBought: tally.netBought.toFixed(),
    };
  }

  clearOrders(): void {
    for (const book of this.#ledger.books.values())
      for (const order of book.orders.values()) this.#ledger.close(book, order);
  }

  totals(): Totals {
    return this.#ledger.totals();
  }

  save(): LedgerState {
    return saveLedger(this.#ledger);
  }

  restore(state: LedgerState): void {
    restoreLedger(this.#ledger, state);
  }
}
