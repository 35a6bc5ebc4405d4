import { resultOf } from "../../findings/verdict.js";
import type { Order } from "../../model/order.js";
import type { LiveCatalog } from "../../rules/catalog/live-market.js";
import { venueClassOf } from "../../rules/venues.js";
import type { Engine } from "../contract.js";
import { controlsWithoutMonitor } from "../order-controls.js";
import { checkOrder, distinct } from "./checks/order.js";
import { withDefaults } from "./checks/subject.js";
import { emptySidesOf } from "./empty-sides.js";
import { readEvent } from "./event.js";
import { ReferenceLedger } from "./live-ledger.js";
import { decimalPriceMath } from "./price-math.js";

export function referenceEngine(catalog: LiveCatalog): Engine {
  return {
    math: decimalPriceMath,
    venueClassOf,
    check(input, language) {
      const event = readEvent(input, "order", catalog);
      const { member, instrument, facts, time } = event;
      const symbol = catalog.symbolOf(instrument);
      const rules = symbol === undefined ? undefined : catalog.rules(symbol, time?.day);
      const traderLimit = facts.trader === undefined ? undefined : catalog.traderLimit(member, facts.trader, time?.day);
      const controls = rules && controlsWithoutMonitor(catalog, input as Order, rules, time?.day);
      const subject = { order: withDefaults(facts), rules, time, traderLimit, controls };
      const codes = distinct(checkOrder({ ...subject, partial: false, emptySides: emptySidesOf(event, rules) }));
      return resultOf({ codes, context: { ...subject, instrument, given: input as Order } }, catalog, language);
    },
    ledger: (riskLimitOf) => new ReferenceLedger(catalog, riskLimitOf),
    async scorer(run) {
      const { ReferenceScorer } = await import("./scorer.js");
      return new ReferenceScorer(run);
    },
  };
}
