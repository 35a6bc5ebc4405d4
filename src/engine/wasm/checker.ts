import { resultOf } from "../../findings/verdict.js";
import type { Day } from "../../model/days.js";
import type { CheckResult } from "../../model/finding.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Order } from "../../model/order.js";
import type { Language } from "../../model/vocabulary.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { codesOf, halvesOf } from "./bits.js";
import { EventWriter } from "./event-writer.js";
import { readFacts, readTime } from "./facts.js";
import { Kernel } from "./instance.js";
import { DETAILS, EVENT } from "./records.js";
import { TextCodes } from "./slots.js";
import { Tables } from "./tables.js";

/** One instrument on one day, with the answers that depend on nothing else. */
interface Listing {
  rules: InstrumentRules | undefined;
  address: number;
  routine: Map<number, CheckResult>;
}

const MAX_RECORDS = 20_000;
/** All three are in the high half. What they say depends on the order only through its reference prices. */
const [, ROUTINE_FINDINGS] = halvesOf(["REFERENCE_PRICE_MISSING", "AUDIT_FIELDS_MISSING", "SCHEDULE_NOT_CHECKED"]);

/** Checks single orders on an instance of its own, which only ever holds rule data. */
export class Checker {
  readonly #kernel: Kernel;
  readonly #writer: EventWriter;
  readonly #tables: Tables;
  readonly #findings: number;
  readonly #listings = new Map<string, Map<Day | undefined, Listing>>();
  readonly #unlisted: Listing;

  constructor(
    module: WebAssembly.Module,
    private readonly catalog: Catalog,
  ) {
    this.#kernel = new Kernel(module, false);
    this.#writer = new EventWriter(this.#kernel, new TextCodes(catalog));
    this.#tables = new Tables(this.#kernel, catalog);
    this.#findings = this.#kernel.calls.FINDINGS.value;
    this.#unlisted = { rules: undefined, address: this.#tables.rules(undefined), routine: new Map() };
  }

  /** Its owner replaces it once it is, so that no run of days can fill the memory. */
  get isFull(): boolean {
    return this.#tables.size > MAX_RECORDS;
  }

  check(order: unknown, language: Language): CheckResult {
    const kernel = this.#kernel;
    const writer = this.#writer;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    writer.write(order, "order", event);
    const { rules, address, routine } = this.#listingOf(writer.instrument, writer.day);
    const details = kernel.u32(event + EVENT.details);
    const traderCode = kernel.u32(details + DETAILS.trader);
    const trader = traderCode === 0 ? undefined : writer.codes.traderOf(traderCode);
    const traderLimit = trader === undefined ? undefined : this.catalog.traderLimit(writer.member.normalize(), trader);
    kernel.calls.checkOne(event, address, this.#tables.traderLimit(rules, traderLimit));

    const low = kernel.view.getInt32(this.#findings, true);
    const high = kernel.view.getInt32(this.#findings + 4, true);
    if ((low | high) === 0) return { verdict: "accept", findings: [] };
    const isRoutine = low === 0 && (high & ~ROUTINE_FINDINGS) === 0;
    const key =
      high |
      this.#isGiven(details + DETAILS.lastPrice) |
      (this.#isGiven(details + DETAILS.auctionPrice) << 1) |
      (language === "hu" ? 4 : 0);
    let result = isRoutine ? routine.get(key) : undefined;
    if (!result) {
      const facts = readFacts(writer, event);
      const context = {
        instrument: writer.instrument,
        rules,
        order: facts,
        time: readTime(kernel, event),
        given: order as Order,
        traderLimit,
      };
      result = resultOf({ codes: codesOf(low, high), context }, this.catalog, language);
      if (!isRoutine) return result;
      routine.set(key, result);
    }
    return { verdict: result.verdict, findings: result.findings.map((finding) => ({ ...finding })) };
  }

  #isGiven(amount: number): number {
    return (this.#kernel.u32(amount) | this.#kernel.u32(amount + 4)) === 0 ? 0 : 1;
  }

  #listingOf(name: string, day: Day | undefined): Listing {
    const symbol = this.#listings.has(name) ? name : this.catalog.symbolOf(name);
    if (symbol === undefined) return this.#unlisted;
    const cached = this.#listings.get(symbol)?.get(day);
    if (cached) return cached;
    const rules = this.catalog.rules(symbol, day);
    if (!rules) return this.#unlisted;
    const listing = { rules, address: this.#tables.rules(rules), routine: new Map() };
    this.#listings.set(symbol, (this.#listings.get(symbol) ?? new Map()).set(day, listing));
    return listing;
  }
}
