import type { MessageKind } from "../../../io/fix/dictionary.js";
import type { Outcome } from "../../../io/fix/outcomes.js";
import { QUOTE_ID, type TagName } from "../../../io/fix/tags.js";
import type { OpenOrder } from "../member-instrument.js";
import type { Exchange, Target } from "./exchange.js";
import { type Message, NONE } from "./message.js";
import { type Cells, readAuditTrail } from "./order-fields.js";
import type { QuoteTerms } from "./quote-history.js";

const OPENING_TAGS: readonly TagName[] = ["QuoteEntryId", "Symbol", "SecurityId"];
const ENTRY_TAGS: readonly TagName[] = [
  ...OPENING_TAGS,
  "SecurityIdSource",
  "AltId",
  "AltIdSource",
  "Isin",
  "SecurityExchange",
  "BidPx",
  "OfferPx",
  "BidSize",
  "OfferSize",
  "QuoteEntryStatus",
  "QuoteEntryRejectReason",
];

/** Makes each entry the message's values in turn. An entry ends where its id, or what names its instrument, comes again. */
export function* entriesOf(message: Message): Generator<void> {
  message.leaveParty();
  message.forget(ENTRY_TAGS);
  for (const [tag, value] of message.raw.fields) {
    if (OPENING_TAGS.includes(tag) && message.has(tag)) {
      yield;
      message.forget(ENTRY_TAGS);
    }
    message.note(tag, value);
  }
  yield;
}

/** A cancel or a status often lacks the parties that its quote has had. */
export function quotingMember(isQuote: boolean, exchange: Exchange): string {
  const { members } = exchange.memory.quotes;
  if (isQuote) members.set(exchange.compId, exchange.statedMember());
  const member = exchange.member(members.get(exchange.compId));
  exchange.message.throwFault();
  return member;
}

export function quoteIn(member: string, instrument: string, exchange: Exchange): Target {
  return { memberInstrument: exchange.memberInstrumentOf(member, instrument), id: QUOTE_ID };
}

function termsOf(quote: OpenOrder | undefined): QuoteTerms {
  const { price, qty, askPrice, askQty = qty } = quote?.facts ?? {};
  return { price, qty, askPrice, askQty };
}

/** Applies the event, and keeps what it adds. */
function send(kind: "new" | "modify" | "cancel", target: Target, cells: Cells, exchange: Exchange): void {
  const { message, memory, ledger, session, day } = exchange;
  const { sums } = ledger.countersOf(target.memberInstrument, day);
  const [before, old] = [{ ...sums[kind] }, termsOf(exchange.orderAt(target))];
  exchange.emit(kind, target, cells);
  memory.quotes.of(target.memberInstrument.member, target.memberInstrument.instrument).add({
    quoteId: message.value("QuoteId"),
    entryId: message.value("QuoteEntryId"),
    session,
    day,
    message: memory.quotes.messages,
    kind,
    added: { count: sums[kind].count - before.count, pieces: sums[kind].pieces.minus(before.pieces) },
    terms: termsOf(exchange.orderAt(target)),
    old,
  });
}

function cancelQuote(target: Target, exchange: Exchange): void {
  if (exchange.orderAt(target)) send("cancel", target, { facts: {} }, exchange);
}

/** A cancel that names no venue follows its session's latest quote. */
function isElsewhere(member: string, instrument: string, isCancel: boolean, exchange: Exchange): boolean {
  const { message, memory, session } = exchange;
  message.noteVenues();
  const venue = message.venue();
  if (isCancel) return venue ? venue === "other" : memory.quotes.isElsewhere(member, instrument, session);
  const history = memory.quotes.of(member, instrument);
  if (venue === "other") history.sessionElsewhere = session;
  else if (history.sessionElsewhere === session) history.sessionElsewhere = undefined;
  return venue === "other";
}

function takeEntry(member: string, cancels: boolean, exchange: Exchange): Outcome {
  if (exchange.isSkipped()) return "mapped_to_null";
  const { message, run } = exchange;
  const instrument = exchange.instrument();
  if (instrument === "") message.fail("no_instrument", "Symbol");
  const terms = {
    price: message.price("BidPx"),
    askPrice: message.price("OfferPx"),
    qty: message.quantity(message.firstOf("BidSize", "DefaultBidSize")),
    askQty: message.quantity(message.firstOf("OfferSize", "DefaultOfferSize")),
  };
  message.throwFault();
  const isCancel = cancels || (terms.qty === NONE && terms.askQty === NONE);
  if (isElsewhere(member, instrument, isCancel, exchange)) return "other_venue";
  const target = quoteIn(member, instrument, exchange);
  if (isCancel) cancelQuote(target, exchange);
  else {
    const isOpen = exchange.orderAt(target) !== undefined;
    const cells = readAuditTrail(message, { type: "quote", ...terms }, run.catalog);
    if (!isOpen) cells.facts.liquidityProvision ??= "unknown";
    send(isOpen ? "modify" : "new", target, cells, exchange);
  }
  return "used";
}

/** Cancels the quotes of this session: all, or those with the message's QuoteID. */
function cancelMany(member: string, exchange: Exchange): Outcome {
  const { message, memory, session } = exchange;
  if (message.venue() === "other") return "other_venue";
  const scope = message.has("QuoteCancelType") ? message.meaning("QuoteCancelType") : "all";
  if (scope !== "all" && (!scope || !message.has("QuoteId"))) {
    memory.counts.unknownScopes++;
    return "no_effect";
  }
  for (const { instrument, actions } of memory.quotes.allOf(member)) {
    const current = actions.at(-1);
    if (!current || current.kind === "cancel" || current.session !== session) continue;
    if (scope === "all" || current.quoteId === message.value("QuoteId"))
      cancelQuote(quoteIn(member, instrument, exchange), exchange);
  }
  return "used";
}

/** No execution report answers a quote, so its own message counts. */
export function takeQuotes(kind: MessageKind, exchange: Exchange): Outcome {
  const { message, memory } = exchange;
  const cancels = kind === "quote_cancel";
  const member = quotingMember(!cancels, exchange);
  memory.quotes.messages++;
  if (kind === "quote") return takeEntry(member, false, exchange);
  const scope = message.meaning("QuoteCancelType");
  if (cancels && (scope === "all" || scope === "quote_id" || exchange.instrument() === ""))
    return cancelMany(member, exchange);
  return exchange.takeEntries(entriesOf(message), () => takeEntry(member, cancels, exchange));
}
