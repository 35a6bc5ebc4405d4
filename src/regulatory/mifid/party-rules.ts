import type { Market } from "../../model/vocabulary.js";
import { BIC, MIC } from "../identifiers.js";
import { type Form, oneOf, type RecordCheck } from "../record-check.js";
import { fieldNumber, type MifidField } from "./fields.js";
import type { InstrumentClass } from "./instrument-type.js";

type Check = RecordCheck<MifidField>;

export const MICS = {
  main: "XBUD",
  derivatives: "XBUD",
  xtend: "XTND",
  xbond: "XBND",
  beta: "BETA",
} as const satisfies Record<Market, string>;

export const isBse = (venue: string | undefined): boolean => BSE_MICS.has(venue);
const BSE_MICS = new Set<string | undefined>(Object.values(MICS));

export const OFF_EXCHANGE = "XOFF";

/** XOFF and XXXX have the form of a MIC, and mean that there is no market. */
const MARKET: Form = (text) => MIC(text) ?? ([OFF_EXCHANGE, "XXXX"].includes(text) ? "is no market" : undefined);

/** By the code in the type field. An internal code, I, is any text that fits the field. */
const FORMS = new Map<string | undefined, Form>([
  ["B", BIC],
  ["M", MARKET],
  ["O", oneOf(OFF_EXCHANGE, "OTC")],
  ["X", oneOf(OFF_EXCHANGE, "OTC", "XXXX")],
]);

const TYPE_FIELDS = [
  ["counterparty", "counterpartyCodeType"],
  ["venue", "venueCodeType"],
  ["client", "clientCodeType"],
  ["submitter", "submitterCodeType"],
] as const;

/** Fields 26, 27, 30, 33 to 37 and 39. */
export function checkParties(check: Check, instrumentClass: InstrumentClass | undefined): void {
  for (const [field, typeField] of TYPE_FIELDS) {
    const type = check.value(typeField);
    const form = FORMS.get(type);
    if (form?.(check.value(field) ?? "")) check.expect(field, form, `field ${fieldNumber(typeField)} is ${type}`);
  }
  if (check.value("venue") === "OTC") {
    check.fault("venue", "FIELD_INVALID", `is in the guide's description, but its code is ${OFF_EXCHANGE}`, "warn");
  }
  if (check.value("venueCodeType") === "X" && instrumentClass && instrumentClass !== "derivative") {
    check.conflict("venueCodeType", "is for an OTC derivative, and this is none; write O");
  }
  checkMarkets(check);
  checkClient(check);
  checkTradeNumber(check);
}

/** A difference only warns: a segment and its operator have two MICs, and a listed contract can trade elsewhere. */
function checkMarkets(check: Check): void {
  if (check.value("instrumentCodeType") === "A") check.expect("aiiMarket", MARKET, "an AII starts with its exchange");
  const venue = check.value("venue");
  if (!venue || check.value("venueCodeType") !== "M") return;
  const others = [
    check.value("counterpartyCodeType") === "M" && "counterparty",
    check.value("instrumentCodeType") === "A" && "aiiMarket",
  ] as const;
  for (const field of others) {
    if (field && check.value(field) !== venue)
      check.conflict(field, `is another market than the venue, ${venue}`, "warn");
  }
}

/** Only warnings: field 5 allows a firm to deal on its own account for a client. */
function checkClient(check: Check): void {
  const [firm, client, capacity] = [check.value("reportingFirm"), check.value("client"), check.value("capacity")];
  if (!firm || !client) return;
  if (capacity === "A" && client === firm) {
    check.conflict(
      "client",
      "is the reporting firm, but field 5 says that it dealt for a client (cases a and c)",
      "warn",
    );
  }
  if (capacity === "P" && client !== firm && check.value("venueCodeType") === "M") {
    check.conflict("client", "is not the reporting firm, though it dealt on its own account (cases b and d)", "warn");
  }
}

function checkTradeNumber(check: Check): void {
  const venue = check.value("venue");
  if (venue === undefined) return;
  if (isBse(venue) && /^0+$/.test(check.value("tradeNumber") ?? "")) {
    check.fault("tradeNumber", "FIELD_INVALID", "is zero; give the number that the exchange gave the trade");
  }
  if (!isBse(venue)) check.forbid("tradeNumber", "it is only for trades on the Budapest Stock Exchange");
  // The guide is older than the exchange's three MTFs.
  else check.require("tradeNumber", `a trade on ${venue} has one`, venue === MICS.main ? "reject" : "warn");
}
