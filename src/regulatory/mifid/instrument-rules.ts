import { ISIN } from "../identifiers.js";
import type { RecordCheck } from "../record-check.js";
import { fieldNumber, isZero, type MifidField } from "./fields.js";
import { classOfType, type InstrumentClass, impliedByCfi } from "./instrument-type.js";
import { plainNumber } from "./numbers.js";

type Check = RecordCheck<MifidField>;

/** An Alternative Instrument Identifier names an exchange-traded derivative by its terms. */
const AII_FIELDS = ["aiiMarket", "aiiProduct", "aiiType", "aiiPutCall", "aiiExpiry", "aiiStrike"] as const;
const AII_TWINS = [
  ["aiiType", "derivativeType"],
  ["aiiPutCall", "putCall"],
  ["aiiExpiry", "maturityDate"],
  ["aiiStrike", "strikePrice"],
] as const;

/** Fields 6 to 25. Gives the instrument's class, or `undefined` if the fields that tell it are at fault. */
export function checkInstrument(check: Check): InstrumentClass | undefined {
  checkCode(check);
  checkUnderlying(check);
  const instrumentClass = classOf(check);
  if (instrumentClass === "derivative") checkDerivative(check);
  else if (instrumentClass) checkSecurity(check, instrumentClass);
  if (instrumentClass) checkNotations(check, instrumentClass);
  return instrumentClass;
}

const isAii = (check: Check): boolean => check.value("instrumentCodeType") === "A";

/** O, F, S, W or X. */
export function derivativeTypeOf(check: Check): string | undefined {
  return (isAii(check) && check.value("aiiType")) || check.value("derivativeType");
}

function classOf(check: Check): InstrumentClass | undefined {
  const [type, derivativeType] = [check.value("instrumentType"), check.value("derivativeType")];
  if (derivativeType || isAii(check) || (type && impliedByCfi(type).derivativeType)) return "derivative";
  return type && derivativeType === "" ? classOfType(type) : undefined;
}

function checkCode(check: Check): void {
  const codeType = check.value("instrumentCodeType");
  if (codeType === undefined) return;
  if (codeType === "A") {
    checkAii(check);
    return;
  }
  check.require("instrument", `field 13 says that it holds ${codeType === "I" ? "an ISIN" : "a local code"}`);
  if (codeType === "I") check.expect("instrument", ISIN, "field 13 is I");
  for (const field of AII_FIELDS) check.forbid(field, "fields 7 to 12 are for an AII, and field 13 is not A", "warn");
}

function checkAii(check: Check): void {
  check.forbid("instrument", "field 13 is A, and an AII goes in fields 7 to 12");
  for (const field of AII_FIELDS) if (field !== "aiiStrike") check.require(field, "an AII needs it (field 13 is A)");

  const [type, putCall] = [check.value("aiiType"), check.value("aiiPutCall")];
  if (type && putCall && (type === "F") !== (putCall === "F")) {
    check.conflict("aiiPutCall", `does not go with ${type} in field 9: futures take F, and options P or C`);
  }
  if (type === "O") check.require("aiiStrike", "an option has a strike price");
  if (type === "F") forbidStrike(check, "aiiStrike");

  for (const [part, twin] of AII_TWINS) {
    const [own, other] = [check.value(part), check.value(twin)];
    if (!own || !other || (twin === "strikePrice" ? plainNumber(own) === plainNumber(other) : own === other)) continue;
    check.conflict(twin, `differs from ${own} in field ${fieldNumber(part)}`);
  }
}

/** Systems commonly write a future's strike as zero. */
function forbidStrike(check: Check, field: "aiiStrike" | "strikePrice"): void {
  if (!isZero(check.value(field) ?? "")) check.forbid(field, "futures have no strike price");
}

function checkUnderlying(check: Check): void {
  if (check.value("underlying") === "") check.forbid("underlyingCodeType", "field 14 names no underlying");
  else check.require("underlyingCodeType", "field 14 names an underlying; write I");
}

function checkDerivative(check: Check): void {
  const type = derivativeTypeOf(check);
  const instrumentType = check.value("instrumentType") ?? "";
  // An AII already tells the authority the contract's terms, and field 40 may tell those of a complex one.
  const severity = isAii(check) || check.value("description") ? "warn" : "reject";

  check.require("derivativeType", "a derivative has a type: O, F, S, W or X", isAii(check) ? "warn" : "reject");
  if (type === "W" || type === "X")
    check.require("maturityDate", "a derivative has an expiry unless it is open-ended", "warn");
  else check.require("maturityDate", "a derivative has an expiry", severity);
  check.require("multiplier", "a derivative has a price multiplier", severity);
  if (["D", "F"].includes(instrumentType)) {
    check.require("underlying", "a derivative on a share or a bond names it by its ISIN", severity);
  }
  if (type === "O" || type === "W") {
    check.require("putCall", "an option or a warrant is a put or a call", severity);
    check.require("strikePrice", "an option or a warrant has a strike price", severity);
  }
  if (type === "F") {
    check.forbid("putCall", "futures are neither put nor call");
    forbidStrike(check, "strikePrice");
  }
  checkAgainstType(check, instrumentType, type);
}

function checkAgainstType(check: Check, instrumentType: string, derivativeType: string | undefined): void {
  const implied = impliedByCfi(instrumentType);
  for (const field of ["derivativeType", "putCall"] as const) {
    const [value, expected] = [check.value(field), implied[field]];
    if (value && expected && value !== expected)
      check.conflict(field, `is not ${expected}, as the CFI in field 16 says`);
  }
  // Warrants and certificates are securities too: the guide's examples put W beside E.
  const isSecurity = ["equity", "debt"].includes(classOfType(instrumentType) ?? "");
  if (isSecurity && isContract(derivativeType)) {
    check.conflict("instrumentType", "is a share or a bond, but the record is of an option, a future or a swap");
  }
}

export const isContract = (type: string | undefined): boolean => type === "O" || type === "F" || type === "S";

function checkSecurity(check: Check, instrumentClass: InstrumentClass): void {
  if (instrumentClass === "other") return;
  const reason = "field 16 is a share or a bond, and field 18 is blank";
  check.forbid("putCall", reason);
  check.forbid("strikePrice", reason);
  check.forbid("underlying", reason, "warn");
  if (instrumentClass === "debt") check.require("maturityDate", "a bond has one unless it is perpetual", "warn");
  else check.forbid("maturityDate", "shares do not mature", "warn");
}

function checkNotations(check: Check, instrumentClass: InstrumentClass): void {
  const instrumentType = check.value("instrumentType");
  const isDebt = classOfType(instrumentType ?? "") === "debt";
  const [priceNotation, unit] = [check.value("priceNotation"), check.value("quantityNotation")];
  // X may be securitised debt, and derivatives on bonds and rates are quoted in percent in practice.
  const severity = instrumentClass === "other" || ["F", "J"].includes(instrumentType ?? "") ? "warn" : "reject";

  if (instrumentType && !isDebt) {
    if (priceNotation === "%") check.conflict("priceNotation", "is for debt securities; give the currency", severity);
    if (unit === "B") check.conflict("quantityNotation", "is the nominal value of bonds, and this is none", severity);
  }
  if (!unit) return;
  if (instrumentClass !== "derivative" && unit === "D") {
    check.conflict("quantityNotation", "counts derivative contracts, but field 18 is blank");
  }
  if (isContract(derivativeTypeOf(check)) && unit !== "D") {
    check.conflict("quantityNotation", "must be D: options, futures and swaps are counted in contracts");
  }
  if (instrumentClass === "debt" && priceNotation) checkBondNotations(check, priceNotation === "%", unit);
}

function checkBondNotations(check: Check, isPercent: boolean, unit: string): void {
  if (!isPercent) check.conflict("priceNotation", "is a currency, but a bond's price is given in %", "warn");
  if (unit === "B") return;
  const problem = "is not B, but a bond's quantity is its nominal value";
  check.conflict("quantityNotation", problem, isPercent ? "reject" : "warn");
}
