import type { Day } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { RecordCheck } from "../record-check.js";
import { dayOfField, type MifidField } from "./fields.js";
import { classOfType } from "./instrument-type.js";

/** An instrument that the rulebooks or the configuration know. */
export interface Listing {
  rules: InstrumentRules;
  isin: string | undefined;
  /** The ISIN is that of a rulebook which came after the day. A split or a merger may have changed it since. */
  isinIsLater: boolean;
  groupName: string;
}

/** Field 16 for a derivative group, by the first word of its name. The guide has no letter for currencies. */
const UNDERLYING_TYPES = new Map(Object.entries({ index: "I", single: "D", grain: "G", currency: "X" }));

export function listingOf(name: string, day: Day | undefined, catalog: Catalog): Listing | undefined {
  const symbol = catalog.symbolOf(name);
  if (symbol === undefined) return undefined;
  const [rules, profile] = [catalog.rules(symbol, day), catalog.profile(symbol, day)];
  if (!rules || !profile) return undefined;
  const isinIsLater = !rules.inForce && profile.originOf("isin") !== "configuration";
  return { rules, isin: profile.settings.isin, isinIsLater, groupName: profile.groupName };
}

/** The guide's letter for field 16. */
export function typeOfListing({ rules, groupName }: Listing): string {
  if (rules.pricing === "percent") return "B";
  if (rules.pricing === "contract") return UNDERLYING_TYPES.get(rules.group.split("_")[0] ?? "") ?? "X";
  return /certificate|compensation/i.test(groupName) ? "X" : "E";
}

/** A known share that is reported as a bond, or the reverse. Only a warning, since our ISINs are from third parties. */
export function checkAgainstListing(check: RecordCheck<MifidField>, catalog: Catalog): void {
  const [isin, reported] = [check.value("instrument"), classOfType(check.value("instrumentType") ?? "")];
  if (!isin || check.value("instrumentCodeType") !== "I" || (reported !== "equity" && reported !== "debt")) return;
  const symbol = catalog.symbolOf(isin);
  const day = dayOfField(check.value("tradeDate"));
  const pricing = symbol && catalog.rules(symbol, day)?.pricing;
  // The whole listing is slow to work out, and most records agree with the pricing.
  if (!pricing || (pricing === "percent") === (reported === "debt")) return;
  const type = typeOfListing(listingOf(symbol, day, catalog) as Listing);
  if (type !== "E" && type !== "B") return;
  check.conflict(
    "instrumentType",
    `does not fit ${symbol}, which is a ${type === "E" ? "share" : "bond"}; write ${type}`,
    "warn",
  );
}
