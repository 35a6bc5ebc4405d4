import { QUOTE_ID, type TagName } from "../../../io/fix/tags.js";
import type { Exchange, Target } from "./exchange.js";
import { NONE } from "./message.js";
import { readAuditTrail } from "./order-fields.js";

const OPENING_TAGS: readonly TagName[] = ["QuoteEntryId", "Symbol", "SecurityId"];
const ENTRY_TAGS: readonly TagName[] = [
  ...OPENING_TAGS,
  "SecurityIdSource",
  "AltId",
  "AltIdSource",
  "Isin",
  "BidPx",
  "OfferPx",
  "BidSize",
  "OfferSize",
];

function cancelQuote(target: Target, exchange: Exchange): void {
  if (exchange.orderAt(target)) exchange.emit("cancel", target, { facts: {} });
}

function takeEntry(member: string, cancels: boolean, exchange: Exchange): boolean {
  const { message, run } = exchange;
  const instrument = exchange.instrument();
  if (instrument === "") message.fail("no_instrument", "Symbol");
  const [price, askPrice, qty, askQty] = [
    message.price("BidPx"),
    message.price("OfferPx"),
    message.quantity("BidSize"),
    message.quantity("OfferSize"),
  ];
  try {
    message.throwFault();
  } catch (error) {
    run.badRow(error, message.raw.line);
    return false;
  }
  const target = { memberInstrument: exchange.memberInstrumentOf(member, instrument), id: QUOTE_ID };
  if (cancels || (qty === NONE && askQty === NONE)) cancelQuote(target, exchange);
  else {
    const isOpen = exchange.orderAt(target) !== undefined;
    const cells = readAuditTrail(message, { type: "quote", price, askPrice, qty, askQty }, run.catalog);
    if (!isOpen) cells.facts.liquidityProvision ??= "unknown";
    exchange.emit(isOpen ? "modify" : "new", target, cells);
  }
  return true;
}

/** An entry ends where its id, or what names its instrument, comes again. */
function takeEntries(member: string, cancels: boolean, exchange: Exchange): boolean {
  const { message } = exchange;
  let isUsed = false;
  message.leaveParty();
  message.forget(ENTRY_TAGS);
  for (const [tag, value] of message.raw.fields) {
    if (OPENING_TAGS.includes(tag) && message.has(tag)) {
      isUsed = takeEntry(member, cancels, exchange) || isUsed;
      message.forget(ENTRY_TAGS);
    }
    message.note(tag, value);
  }
  return takeEntry(member, cancels, exchange) || isUsed;
}

/** No report answers a quote, so its own message counts. */
export function takeQuotes(type: "quote" | "mass_quote" | "quote_cancel", exchange: Exchange): boolean {
  const { message, ledger } = exchange;
  const member = exchange.member();
  message.throwFault();
  if (type === "quote") return takeEntry(member, false, exchange);
  const cancels = type === "quote_cancel";
  if (!cancels || (!message.meaning("QuoteCancelType") && exchange.instrument() !== ""))
    return takeEntries(member, cancels, exchange);
  for (const memberInstrument of ledger.memberInstruments.values()) {
    if (memberInstrument.member === member && !memberInstrument.provisional)
      cancelQuote(
        { memberInstrument: ledger.rollToDay(memberInstrument, exchange.day).memberInstrument, id: QUOTE_ID },
        exchange,
      );
  }
  return true;
}
