import type { InstrumentRules } from "../../model/instrument-rules.js";
import { hufPerUnit } from "../../model/valuation.js";
import { isKnown } from "../../rules/catalog/known.js";
import { bitOf } from "./bits.js";
import type { RecordValues } from "./instance.js";
import type { RECORDS } from "./records.js";
import { atLeast, atMost, moreThan, stricterMinimum, worthOf } from "./thresholds.js";

type RuleValues = RecordValues<typeof RECORDS.InstrumentRules>;

const MAX_CACHED = 4096;

function valueLimitsOf(rules: InstrumentRules): RuleValues {
  const { own, huf, eur } = worthOf(rules);
  const { iceberg, negotiatedMin, lisMinHuf } = rules;
  const limits: RuleValues = {
    valuationFindings: (own ? 0n : bitOf("VALUE_UNKNOWN")) | (hufPerUnit(rules) ? 0n : bitOf("FX_RATE_MISSING")),
    maxNotional: atMost(rules.maxValueHuf, huf),
    minNegotiatedNotional: isKnown(negotiatedMin) ? atLeast(negotiatedMin, own) : 0n,
    minLisNotional: isKnown(lisMinHuf) ? atLeast(lisMinHuf, huf) : 0n,
  };
  if (iceberg === "unknown") return limits;
  const inHuf = atLeast(iceberg.minTotalHuf, huf);
  const inEur = (iceberg.eurMustExceed ? moreThan : atLeast)(iceberg.minTotalEur, eur);
  return {
    ...limits,
    minPeakNotional: atLeast(iceberg.minPeakHuf, huf),
    minIcebergNotional: stricterMinimum(inHuf, inEur),
  };
}

/** All that `valueLimitsOf` reads. */
function keyOf(rules: InstrumentRules): string {
  const { currency, pricing, nominal, contractSize, rates, maxValueHuf, negotiatedMin, lisMinHuf, iceberg } = rules;
  const valuation = `${currency} ${pricing} ${nominal} ${contractSize} ${rates.hufPerEur} ${rates.ownPerEur}`;
  return `${valuation} ${maxValueHuf} ${negotiatedMin} ${lisMinHuf} ${JSON.stringify(iceberg)}`;
}

/** An instrument's limits in money, as limits on the notional. They change with the rates, and many instruments share them. */
export class ValueLimits {
  readonly #known = new Map<string, RuleValues>();

  of(rules: InstrumentRules): RuleValues {
    const key = keyOf(rules);
    let limits = this.#known.get(key);
    if (!limits) {
      if (this.#known.size === MAX_CACHED) this.#known.clear();
      limits = valueLimitsOf(rules);
      this.#known.set(key, limits);
    }
    return limits;
  }
}
