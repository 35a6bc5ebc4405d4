import type { Day } from "../../model/days.js";
import { Fraction } from "../../model/fraction.js";
import { ISIN_SHAPE } from "../identifiers.js";
import type { MifidRecord } from "./fields.js";
import { isContract } from "./instrument-rules.js";
import { classOfType, impliedByCfi } from "./instrument-type.js";
import { type Listing, listingOf, typeOfListing } from "./listing.js";
import { numberField } from "./numbers.js";
import { isBse, OFF_EXCHANGE } from "./party-rules.js";
import type { BuildContext, Trade } from "./trade.js";
import { DERIVATIVE_TYPES, INSTRUMENT_TYPES, PUT_OR_CALL } from "./trade-columns.js";

type Fields = Partial<MifidRecord>;

/** Fields 6 to 25, and 32. */
export function instrumentFields(
  trade: Trade,
  listing: Listing | undefined,
  { venue, day }: { venue: string; day: Day | undefined },
  context: BuildContext,
): Fields {
  const instrumentType = instrumentTypeOf(trade, listing);
  const contract = { ...underlyingFields(trade, day, context), ...contractTerms(trade, instrumentType, listing) };
  const isDebt = classOfType(instrumentType) === "debt";
  const currency = trade.code("currency") || usualCurrency(trade, listing, venue, isDebt, context);
  const settlementCurrency = trade.code("settlementCurrency");
  return {
    ...codeFields(trade, listing, venue, contract),
    ...contract,
    instrumentType,
    price: numberField(trade.cell("price", "decimal")),
    priceNotation: isDebt ? "%" : currency,
    quantity: numberField(isDebt ? nominalValue(trade, listing, context) : trade.cell("qty", "decimal")),
    quantityNotation: isDebt ? "B" : isContract(contract.derivativeType) ? "D" : "I",
    settlementCurrency: settlementCurrency === currency ? "" : settlementCurrency,
  };
}

/** An instrument's currency on the exchange says nothing of its price on another market. */
function usualCurrency(
  trade: Trade,
  listing: Listing | undefined,
  venue: string,
  isDebt: boolean,
  context: BuildContext,
): string {
  if (!listing || isDebt || venue === "" || isBse(venue)) return listing?.rules.currency ?? "";
  // An internaliser is named by its BIC, and a market by a MIC of 4 characters.
  if (venue !== OFF_EXCHANGE && venue.length <= 4) {
    trade.check.require("currency", `the price on ${venue} may be in any currency; add a column named currency`);
    return "";
  }
  context.assume("a trade off the market with no currency is taken to be in its instrument's currency on the exchange");
  return listing.rules.currency;
}

/** The ISIN that a cell gives or stands for. */
function isinIn(trade: Trade, column: "instrument" | "underlying", listing: Listing | undefined): string | undefined {
  if (ISIN_SHAPE.test(trade.code(column))) return trade.code(column);
  if (listing?.isin && listing.isinIsLater) {
    const problem = `is written with today's ISIN, ${listing.isin}, which may not have been its ISIN then; give the ISIN itself`;
    trade.check.fault(column, "ISIN_ASSUMED", problem, "warn");
  }
  return listing?.isin;
}

/** Fields 14 and 15. */
function underlyingFields(trade: Trade, day: Day | undefined, { catalog }: BuildContext): Fields {
  const name = trade.code("underlying");
  const underlying = isinIn(trade, "underlying", listingOf(name, day, catalog)) ?? name;
  return { underlying, underlyingCodeType: underlying && "I" };
}

function instrumentTypeOf(trade: Trade, listing: Listing | undefined): string {
  const given = trade.row.text("instrumentType");
  if (given !== "") return INSTRUMENT_TYPES.find(given) ?? given.toUpperCase();
  if (listing) return typeOfListing(listing);
  if (trade.row.text("currency") === "%") return "B";
  trade.check.require("instrumentType", "the instrument is not known; give a CFI, or E, B, D, F, G, I, J or X");
  return "";
}

/** Fields 17 to 21. */
function contractTerms(trade: Trade, type: string, listing: Listing | undefined): Fields {
  const implied = impliedByCfi(type);
  const listedType = listing?.rules.pricing === "contract" ? (listing.rules.group.endsWith("options") ? "O" : "F") : "";
  return {
    maturityDate: trade.cell("maturityDate", "date"),
    derivativeType: trade.word("derivativeType", DERIVATIVE_TYPES) || (implied.derivativeType ?? listedType),
    putCall: trade.word("putCall", PUT_OR_CALL) || implied.putCall,
    strikePrice: numberField(trade.cell("strikePrice", "decimal")),
    multiplier: numberField(trade.cell("multiplier", "decimal") || (listing?.rules.contractSize ?? "")),
  };
}

/** Fields 6 to 13: the ISIN if there is one, else an AII if there is a product code, else a local code. */
function codeFields(trade: Trade, listing: Listing | undefined, venue: string, contract: Fields): Fields {
  const isin = isinIn(trade, "instrument", listing);
  if (isin) return { instrument: isin, instrumentCodeType: "I" };
  if (trade.row.text("product") !== "") {
    return {
      instrumentCodeType: "A",
      aiiMarket: venue,
      aiiProduct: trade.row.text("product"),
      aiiType: contract.derivativeType,
      aiiPutCall: contract.derivativeType === "F" ? "F" : contract.putCall,
      aiiExpiry: contract.maturityDate,
      aiiStrike: contract.strikePrice,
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
