import { PRICE_SCALE } from "../../model/fixed-point.js";
import { Fraction } from "../../model/fraction.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { hufPerUnit, valueFactor } from "../../model/valuation.js";

// A notional is a price in the kernel's units times a quantity. It is a whole number, so a limit in money becomes
// a limit on the notional with no loss: rounded down for a maximum, and up for a minimum.

const WIDEST = 2n ** 128n - 1n;

const fitted = (notional: bigint): bigint => (notional > WIDEST ? WIDEST : notional);

/** What one unit of notional is worth, in each currency in which that can be told. */
export function worthOf(rules: InstrumentRules): Record<"own" | "huf" | "eur", Fraction | undefined> {
  const own = valueFactor(rules)?.over(PRICE_SCALE);
  const rate = hufPerUnit(rules);
  const perEur = rules.currency === "HUF" ? rules.rates.hufPerEur : rules.rates.ownPerEur;
  return { own, huf: rate ? own?.times(rate) : undefined, eur: perEur ? own?.over(perEur) : undefined };
}

/** With no worth, nothing is above it. */
export function atMost(limit: string | null, worth: Fraction | undefined): bigint {
  return limit !== null && worth ? fitted(Fraction.of(limit).over(worth).floor()) : WIDEST;
}

/** With no worth, nothing is below it. */
export function atLeast(minimum: string, worth: Fraction | undefined): bigint {
  return worth ? fitted(Fraction.of(minimum).over(worth).ceil()) : 0n;
}

export function moreThan(minimum: string, worth: Fraction | undefined): bigint {
  return worth ? fitted(atMost(minimum, worth) + 1n) : 0n;
}

export const stricterMinimum = (first: bigint, second: bigint): bigint => (first > second ? first : second);
