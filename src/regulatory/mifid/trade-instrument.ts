import type { Day } from "../../model/days.js";
import { Fraction } from "../../model/fraction.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import { ISIN_SHAPE } from "../identifiers.js";
import type { MifidRecord } from "./fields.js";
import { isContract } from "./instrument-rules.js";
import { classOfType, impliedByCfi } from "./instrument-type.js";
import { numberField } from "./numbers.js";
import type { BuildContext, Trade } from "./trade.js";
import { DERIVATIVE_TYPES, INSTRUMENT_TYPES, PUT_OR_CALL } from "./trade-columns.js";

type Fields = Partial<MifidRecord>;

/** An instrument that the rulebooks or the configuration know. */
export interface Listing {
  rules: InstrumentRules;
  isin: string | undefined;
  groupName: string;
}

/** Field 16 for a derivative group, by the first word of its name. The guide has no letter for currencies. */
const UNDERLYING_TYPES = new Map(Object.entries({ index: "I", single: "D", grain: "G", currency: "X" }));

export function listingOf(name: string, day: Day | undefined, { catalog }: BuildContext): Listing | undefined {
  const symbol = catalog.symbolOf(name) ?? "";
  const [rules, profile] = [catalog.rules(symbol, day), catalog.profile(symbol, day)];
  return rules && profile && { rules, isin: profile.settings.isin, groupName: profile.groupName };
}

/** Fields 6 to 25, and 32. */
export function instrumentFields(
  trade: Trade,
  listing: Listing | undefined,
  venue: string,
  context: BuildContext,
): Fields {
  const instrumentType = instrumentTypeOf(trade, listing);
  const rules = contractTerms(trade, instrumentType, listing, context);
  const isDebt = classOfType(instrumentType) === "debt";
  const currency = trade.code("currency") || (listing?.rules.currency ?? "");
  const settlementCurrency = trade.code("settlementCurrency");
  return {
    ...codeFields(trade, listing, venue, rules),
    ...rules,
    instrumentType,
    price: numberField(trade.cell("price", "decimal")),
    priceNotation: isDebt ? "%" : currency,
    quantity: numberField(isDebt ? nominalValue(trade, listing, context) : trade.cell("qty", "decimal")),
    quantityNotation: isDebt ? "B" : isContract(rules.derivativeType) ? "D" : "I",
    settlementCurrency: settlementCurrency === currency ? "" : settlementCurrency,
  };
}

function instrumentTypeOf(trade: Trade, listing: Listing | undefined): string {
  const given = trade.row.text("instrumentType");
  if (given !== "") return INSTRUMENT_TYPES.find(given) ?? given.toUpperCase();
  if (listing) return typeOfListing(listing);
  if (trade.row.text("currency") === "%") return "B";
  trade.check.require("instrumentType", "the instrument is not known; give a CFI, or E, B, D, F, G, I, J or X");
  return "";
}

function typeOfListing({ rules, groupName }: Listing): string {
  if (rules.pricing === "percent") return "B";
  if (rules.pricing === "contract") return UNDERLYING_TYPES.get(rules.group.split("_")[0] ?? "") ?? "X";
  return /certificate|compensation/i.test(groupName) ? "X" : "E";
}

/** Fields 14, 15 and 17 to 21. */
function contractTerms(trade: Trade, type: string, listing: Listing | undefined, context: BuildContext): Fields {
  const implied = impliedByCfi(type);
  const listedType = listing?.rules.pricing === "contract" ? (listing.rules.group.endsWith("options") ? "O" : "F") : "";
  const name = trade.code("underlying");
  const underlying = (name && listingOf(name, undefined, context)?.isin) || name;
  return {
    underlying,
    underlyingCodeType: underlying && "I",
    maturityDate: trade.cell("maturityDate", "date"),
    derivativeType: trade.word("derivativeType", DERIVATIVE_TYPES) || (implied.derivativeType ?? listedType),
    putCall: trade.word("putCall", PUT_OR_CALL) || implied.putCall,
    strikePrice: numberField(trade.cell("strikePrice", "decimal")),
    multiplier: numberField(trade.cell("multiplier", "decimal") || (listing?.rules.contractSize ?? "")),
  };
}

/** Fields 6 to 13: the ISIN if there is one, else an AII if there is a product code, else a local code. */
function codeFields(trade: Trade, listing: Listing | undefined, venue: string, rules: Fields): Fields {
  const isin = ISIN_SHAPE.test(trade.code("instrument")) ? trade.code("instrument") : listing?.isin;
  if (isin) return { instrument: isin, instrumentCodeType: "I" };
  if (trade.row.text("product") !== "") {
    return {
      instrumentCodeType: "A",
      aiiMarket: venue,
      aiiProduct: trade.row.text("product"),
      aiiType: rules.derivativeType,
      aiiPutCall: rules.derivativeType === "F" ? "F" : rules.putCall,
      aiiExpiry: rules.maturityDate,
      aiiStrike: rules.strikePrice,
    };
  }
  const instrument = trade.cell("instrument", "id");
  trade.check.require("instrument", "a trade needs an ISIN, a symbol, a local code or a product code");
  trade.check.fault("instrument", "LOCAL_CODE_ASSUMED", "has no known ISIN, and is written as a local code", "warn");
  return { instrument, instrumentCodeType: "L" };
}

function nominalValue(trade: Trade, listing: Listing | undefined, context: BuildContext): string {
  const qty = trade.cell("qty", "decimal");
  const nominal = trade.cell("nominal", "decimal") || listing?.rules.nominal;
  if (!nominal) context.assume("for a bond with no nominal per piece, qty is taken as the nominal value");
  return qty && nominal ? Fraction.of(qty).times(nominal).toDecimal() : qty;
}
