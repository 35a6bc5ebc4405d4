import { quote } from "../../model/errors.js";
import { BIC } from "../identifiers.js";
import type { MifidRecord } from "./fields.js";
import type { Listing } from "./listing.js";
import { isBse, MICS, OFF_EXCHANGE } from "./party-rules.js";
import type { Trade, TradeDefaults } from "./trade.js";
import { CODE_TYPES } from "./trade-columns.js";

/**
 * The guide's cases: a member of the exchange deals for a client (a) or for itself (b); a firm that is no member has
 * another execute the trade, for a client (c) or for itself (d). `otc` is a trade made directly, off any market.
 */
export type GuideCase = "a" | "b" | "c" | "d" | "otc";

/** An identifier and the code of its type. */
interface Party {
  id: string;
  type: string;
}

export interface Parties {
  guideCase: GuideCase;
  /** The firm that has to report the trade instead, if there is one. */
  reporter: string | undefined;
  fields: Partial<MifidRecord>;
}

/** Adds the head office's branch code to a BIC of 8 characters. */
export const longBic = (text: string): string => (text.length === 8 ? `${text}XXX` : text).toUpperCase();

export function venueOf(trade: Trade, listing: Listing | undefined, defaults: TradeDefaults): string {
  const venue = trade.code("venue") || defaults.venue?.toUpperCase();
  if (venue) return venue === "OTC" ? OFF_EXCHANGE : ["BSE", "BÉT", "BET"].includes(venue) ? MICS.main : longBic(venue);
  // Only the exchange's own trades have a trade number.
  if (trade.row.text("tradeNumber") !== "") return MICS[listing?.rules.market ?? "main"];
  trade.check.require("venue", `every trade has one: a MIC, a BIC or ${OFF_EXCHANGE}; --venue sets it for all`);
  return "";
}

/** Fields 1, 26, 27, 30 and 33 to 37. `known` has the fields of the capacity, the venue and the instrument. */
export function partiesOf(trade: Trade, known: Partial<MifidRecord>, defaults: TradeDefaults): Parties {
  const firm = { id: longBic(trade.code("reportingFirm") || (defaults.firm ?? "")), type: "B" };
  if (firm.id === "") trade.check.require("reportingFirm", "every record names the firm; --firm gives its BIC for all");
  const venue = { id: known.venue ?? "", type: trade.word("venueCodeType", CODE_TYPES) || venueTypeOf(known) };
  const isAgent = known.capacity === "A";
  const executor = executorOf(trade, venue);
  const guideCase = executor ? (isAgent ? "c" : "d") : venue.type === "M" ? (isAgent ? "a" : "b") : "otc";
  const [counterparty, client] =
    guideCase === "otc"
      ? directParties(trade, firm, venue)
      : [counterpartyOf(trade, executor ?? venue), clientOf(trade, isAgent, firm)];
  const submitter = partyIn(trade, "submitter", firm, defaults.submitter) ?? firm;
  return {
    guideCase,
    reporter: executor && isUnderMifid(trade) && isSettled(trade) ? executor.id : undefined,
    fields: {
      reportingFirm: firm.id,
      venueCodeType: venue.type,
      counterparty: counterparty.id,
      counterpartyCodeType: counterparty.type,
      client: client.id,
      clientCodeType: client.type,
      submitter: submitter.id,
      submitterCodeType: submitter.type,
    },
  };
}

function venueTypeOf({ venue = "", quantityNotation }: Partial<MifidRecord>): string {
  if (venue === OFF_EXCHANGE) return quantityNotation === "D" ? "X" : "O";
  return venue.length > 4 ? "B" : "M";
}

/** The other firm of cases c and d. */
function executorOf(trade: Trade, venue: Party): Party | undefined {
  const isMember = trade.flag("exchangeMember");
  const isNeeded = isMember === false && venue.type === "M";
  const column = isNeeded && trade.code("executingFirm") === "" ? "counterparty" : "executingFirm";
  const id = longBic(trade.code(column));
  if (id === "" && !isNeeded) return undefined;
  if (id === "") trade.check.require("executingFirm", "a firm that is no member names the one that executed the trade");
  const problem = id && BIC(id);
  if (problem) trade.check.fault(column, "FIELD_INVALID", problem);
  if (isMember && venue.type === "M") trade.check.forbid("executingFirm", "a member executes its own trades");
  return { id, type: "B" };
}

/** Who reports turns on this, so it is never worked out from the BIC's country. */
function isUnderMifid(trade: Trade): boolean {
  trade.check.require("executorUnderMifid", "it decides who reports: yes if the executing firm is in the EU, else no");
  return trade.flag("executorUnderMifid") ?? false;
}

/** A trade is left to another firm only where the cells that say so are sound. */
function isSettled({ check }: Trade): boolean {
  return (["executingFirm", "counterparty", "exchangeMember"] as const).every((key) => check.value(key) !== undefined);
}

function counterpartyOf(trade: Trade, party: Party): Party {
  if (![party.id, ""].includes(longBic(trade.code("counterparty")))) {
    trade.check.conflict("counterparty", `is not used: by the guide's cases, the counterparty is ${party.id}`, "warn");
  }
  return party;
}

function clientOf(trade: Trade, isAgent: boolean, firm: Party): Party {
  if (isAgent) {
    trade.check.require("client", "a trade for a client names it");
    return partyIn(trade, "client", firm) ?? NOBODY;
  }
  if (![firm.id, ""].includes(longBic(trade.code("client")))) {
    trade.check.conflict("client", "is not used: on its own account, the firm is its own client", "warn");
  }
  return firm;
}

const NOBODY: Party = { id: "", type: "I" };

/** Where only one of counterparty and client has a meaning, the guide has the other repeat it. */
function directParties(trade: Trade, firm: Party, venue: Party): [counterparty: Party, client: Party] {
  const client = partyIn(trade, "client", firm);
  const internaliser = venue.type === "B" && venue.id !== firm.id ? venue : undefined;
  const counterparty = partyIn(trade, "counterparty", firm) ?? internaliser ?? client ?? NOBODY;
  if (counterparty === NOBODY) trade.check.require("counterparty", "a trade off the market has one, or a client");
  // Field 35 has no code for a MIC.
  return [counterparty, client ?? { id: counterparty.id, type: counterparty.type === "B" ? "B" : "I" }];
}

/** CUSTOMER001 has the form of an Omani BIC, so with no type given only a head office's, or the firm's, counts. */
function partyIn(
  trade: Trade,
  column: "client" | "counterparty" | "submitter",
  firm: Party,
  fallback = "",
): Party | undefined {
  const id = trade.cell(column, "id") || fallback;
  if (id === "") return undefined;
  const isBic = longBic(id) === firm.id || (id.endsWith("XXX") && BIC(id) === undefined);
  const isMarket = column === "submitter" && isBse(id);
  const given = trade.word(`${column}CodeType`, CODE_TYPES);
  const type = given || (isBic ? "B" : isMarket ? "M" : "I");
  if (!given && type === "I" && BIC(longBic(id)) === undefined) {
    const problem = `${quote(id)} looks like a BIC, but is written as an internal code; put B or I in ${column}_code_type`;
    trade.check.add(column, "CODE_TYPE_ASSUMED", problem, "warn");
  }
  return { id: type === "B" ? longBic(id) : id, type };
}
