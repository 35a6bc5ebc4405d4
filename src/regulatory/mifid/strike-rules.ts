import { Fraction } from "../../model/fraction.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { isCurrency } from "../currencies.js";
import type { RecordCheck } from "../record-check.js";
import { dayOfField, type MifidField } from "./fields.js";
import { derivativeTypeOf } from "./instrument-rules.js";
import { plainNumber } from "./numbers.js";
import { MICS } from "./party-rules.js";

type Check = RecordCheck<MifidField>;

const STEP_HUF = 1000;
const REACH_HUF = 3000;

/** The guide's letters for bonds, commodities, rates and the rest, and a CFI whose underlying is no share or index. */
const NOT_ON_EQUITY = /^(?:[FGJX]|O..[^SIX]..)$/;

function isOnEquity(check: Check): boolean {
  const product = check.value("aiiProduct")?.toUpperCase() ?? "";
  const isCurrencyPair = product.length === 6 && isCurrency(product.slice(0, 3)) && isCurrency(product.slice(3));
  return !isCurrencyPair && !NOT_ON_EQUITY.test(check.value("instrumentType") ?? "");
}

/** The guide's grid, for the exchange's share and index options. Only warnings: it cannot hold for a cheap share. */
export function checkStrikes(check: Check, catalog: Catalog): void {
  if (derivativeTypeOf(check) !== "O" || !isOnEquity(check)) return;
  if (check.value("venue") !== MICS.derivatives && check.value("aiiMarket") !== MICS.derivatives) return;
  const price = underlyingPrice(check, catalog);
  for (const field of ["aiiStrike", "strikePrice"] as const) {
    const text = check.value(field);
    if (!text) continue;
    const strike = Fraction.of(plainNumber(text));
    const steps = strike.over(STEP_HUF);
    if (steps.floor() !== steps.ceil()) {
      check.fault(field, "STRIKE_OFF_GRID", `is not on the exchange's grid of ${STEP_HUF} HUF steps`, "warn");
    }
    if (price && (strike.minus(REACH_HUF).compare(price) > 0 || strike.plus(REACH_HUF).compare(price) < 0)) {
      check.fault(field, "STRIKE_OUT_OF_RANGE", `is over ${REACH_HUF} HUF from the market price, ${price}`, "warn");
    }
  }
}

function underlyingPrice(check: Check, catalog: Catalog): string | undefined {
  const symbol = catalog.symbolOf(check.value("underlying") || check.value("aiiProduct") || "");
  const day = dayOfField(check.value("tradeDate"));
  const rules = symbol && day !== undefined ? catalog.rules(symbol, day) : undefined;
  return rules?.currency === "HUF" ? (rules.lastPrice ?? rules.auctionPrice ?? undefined) : undefined;
}
