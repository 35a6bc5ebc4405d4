import { DEFINITIONS } from "../../findings/definitions.js";
import type { CheckResult } from "../../findings/finding.js";
import { resultOf } from "../../findings/verdict.js";
import { CODES } from "../../model/codes.js";
import type { Day } from "../../model/days.js";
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
  results: Map<number, CheckResult>;
}

const MAX_RECORDS = 20_000;
const CACHEABLE_CODES = CODES.filter((code) => DEFINITIONS[code].cacheable);
const [CACHEABLE_LOW, CACHEABLE_HIGH] = halvesOf(CACHEABLE_CODES);
const CACHEABLE_BITS = CACHEABLE_CODES.map((code) => CODES.indexOf(code));

/** One bit for each cacheable code, wherever it lies among the 64, so that a cache key stays a small integer. */
function packCacheable(low: number, high: number): number {
  let packed = 0;
  for (const bit of CACHEABLE_BITS) packed = (packed << 1) | (((bit < 32 ? low : high) >>> (bit & 31)) & 1);
  return packed;
}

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
    this.#unlisted = { rules: undefined, address: this.#tables.rules(undefined), results: new Map() };
  }

  /** Its owner replaces it once it is, so that no run of days can fill the memory. */
  get isFull(): boolean {
    return this.#tables.size > MAX_RECORDS || this.#writer.codes.partyCount > MAX_RECORDS;
  }

  check(order: unknown, language: Language): CheckResult {
    const kernel = this.#kernel;
    const writer = this.#writer;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    writer.write(order, "order", event);
    const { rules, address, results } = this.#listingOf(writer.instrument, writer.day);
    const details = kernel.u32(event + EVENT.details);
    const traderCode = kernel.u32(details + DETAILS.trader);
    const trader = traderCode === 0 ? undefined : writer.codes.partyOf(traderCode);
    const traderLimit = trader === undefined ? undefined : this.catalog.traderLimit(writer.member.normalize(), trader);
    kernel.calls.checkOne(event, address, this.#tables.traderLimit(rules, traderLimit));

    const low = kernel.view.getInt32(this.#findings, true);
    const high = kernel.view.getInt32(this.#findings + 4, true);
    if ((low | high) === 0) return { verdict: "accept", findings: [] };
    const isCacheable = ((low & ~CACHEABLE_LOW) | (high & ~CACHEABLE_HIGH)) === 0;
    const key =
      (packCacheable(low, high) << 3) |
      this.#isGiven(details + DETAILS.lastPrice) |
      (this.#isGiven(details + DETAILS.auctionPrice) << 1) |
      (language === "hu" ? 4 : 0);
    let result = isCacheable ? results.get(key) : undefined;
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
      if (!isCacheable) return result;
      results.set(key, result);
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
    const listing = { rules, address: this.#tables.rules(rules), results: new Map() };
    this.#listings.set(symbol, (this.#listings.get(symbol) ?? new Map()).set(day, listing));
    return listing;
  }
}
