import { Fraction } from "./fraction.js";
import type { InstrumentRules } from "./instrument-rules.js";

type Pricing = Pick<InstrumentRules, "pricing" | "nominal" | "contractSize">;

/** What turns price × quantity into a value in the instrument's currency, if it is known. */
export function valueFactor({ pricing, nominal, contractSize }: Pricing): Fraction | undefined {
  if (pricing === "percent") return nominal === null ? undefined : Fraction.of(nominal).over(100);
  if (pricing === "contract") return contractSize === null ? undefined : Fraction.of(contractSize);
  return Fraction.of(1);
}

/** Forints for one unit of the instrument's currency, through the euro, if the rates are known. */
export function hufPerUnit({ currency, rates: { hufPerEur, ownPerEur } }: InstrumentRules): Fraction | undefined {
  if (currency === "HUF") return Fraction.of(1);
  return hufPerEur === null || ownPerEur === null ? undefined : Fraction.of(hufPerEur).over(ownPerEur);
}
