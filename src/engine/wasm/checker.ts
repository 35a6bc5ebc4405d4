import type { CheckResult } from "../../findings/finding.js";
import { ResultCache } from "../../findings/result-cache.js";
import { resultOf } from "../../findings/verdict.js";
import type { Day } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Order } from "../../model/order.js";
import type { Language } from "../../model/vocabulary.js";
import type { LiveCatalog } from "../../rules/catalog/live-market.js";
import { controlsWithoutMonitor } from "../order-controls.js";
import { codesOf } from "./bits.js";
import { controlBitsOf } from "./control-bits.js";
import { EventWriter } from "./event-writer.js";
import { readFacts, readTime } from "./facts.js";
import { Kernel } from "./instance.js";
import { type LiveRules, liveRulesOn } from "./live-rules.js";
import { DETAILS, EVENT } from "./records.js";
import { TextCodes } from "./slots.js";
import { Tables } from "./tables.js";
import { wordingKey } from "./wording-key.js";

/** One instrument on one day, with the answers that depend on nothing else. */
interface Listing {
  live: LiveRules;
  results: ResultCache;
  /** Whether a risk limit or a control may apply to its orders. */
  isControlled: boolean;
}

const MAX_RECORDS = 20_000;

/** Checks single orders on an instance of its own, which only ever holds rule data. */
export class Checker {
  readonly #kernel: Kernel;
  readonly #writer: EventWriter;
  readonly #tables: Tables;
  readonly #findings: number;
  readonly #listings = new Map<string, Map<Day | undefined, Listing>>();
  readonly #unlisted: Listing;
  readonly #seenRates: number;
  readonly #liveRules: (rules: InstrumentRules | undefined) => LiveRules;

  constructor(
    module: WebAssembly.Module,
    private readonly catalog: LiveCatalog,
  ) {
    this.#kernel = new Kernel(module, false);
    this.#writer = new EventWriter(this.#kernel, new TextCodes(catalog));
    this.#tables = new Tables(this.#kernel, catalog);
    this.#findings = this.#kernel.calls.FINDINGS.value;
    this.#seenRates = catalog.changes.rates;
    this.#liveRules = liveRulesOn(this.#tables);
    this.#unlisted = { live: this.#liveRules(undefined), results: new ResultCache(), isControlled: false };
  }

  /** Its owner then replaces it: its rules have old rates, or a run of days or names would fill the memory. */
  get isSpent(): boolean {
    if (this.#seenRates !== this.catalog.changes.rates) return true;
    return this.#tables.size > MAX_RECORDS || this.#writer.codes.partyCount > MAX_RECORDS;
  }

  check(order: unknown, language: Language): CheckResult {
    const kernel = this.#kernel;
    const writer = this.#writer;
    const event = kernel.singleEvent;
    kernel.calls.beginEvent(event);
    writer.write(order, "order", event);
    const { live, results, isControlled } = this.#listingOf(writer.instrument, writer.day);
    const { rules, address } = live;
    live.updatePrices(kernel, this.catalog.changes);
    const details = kernel.u32(event + EVENT.details);
    const traderCode = kernel.u32(details + DETAILS.trader);
    const trader = traderCode === 0 ? undefined : writer.codes.partyOf(traderCode);
    const traderLimit =
      trader === undefined ? undefined : this.catalog.traderLimit(writer.member.normalize(), trader, writer.day);
    const controls =
      rules && isControlled ? controlsWithoutMonitor(this.catalog, order as Order, rules, writer.day) : undefined;
    const controlBits = controlBitsOf(controls);
    kernel.calls.checkOne(event, address, this.#tables.traderLimit(rules, traderLimit), controlBits);

    const low = kernel.view.getInt32(this.#findings, true);
    const high = kernel.view.getInt32(this.#findings + 4, true);
    if ((low | high) === 0) return { verdict: "accept", findings: [] };
    const key = wordingKey(kernel, event, live, controlBits, low, high);
    const cached = results.get(key, language);
    if (cached) return cached;
    const context = {
      instrument: writer.instrument,
      rules,
      order: readFacts(writer, event),
      time: readTime(kernel, event),
      given: order as Order,
      traderLimit,
      controls,
    };
    return results.keep(key, language, resultOf({ codes: codesOf(low, high), context }, this.catalog, language));
  }

  #listingOf(name: string, day: Day | undefined): Listing {
    return this.#listings.get(name)?.get(day) ?? this.#findListing(name, day);
  }

  #findListing(name: string, day: Day | undefined): Listing {
    const symbol = this.catalog.symbolOf(name);
    if (symbol === undefined) return this.#unlisted;
    const cached = this.#listings.get(symbol)?.get(day);
    if (cached) return cached;
    const rules = this.catalog.rules(symbol, day);
    if (!rules) return this.#unlisted;
    const isControlled = this.catalog.controls.all.length > 0 || this.catalog.hasRiskLimit(symbol);
    const listing = { live: this.#liveRules(rules), results: new ResultCache(), isControlled };
    this.#listings.set(symbol, (this.#listings.get(symbol) ?? new Map()).set(day, listing));
    return listing;
  }
}
