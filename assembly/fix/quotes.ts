import { MARK, Value } from "../base/amount";
import { detailsOf } from "../base/batch";
import { Fault, FlagState, Kind, Message, OpenOrder, Outcome, QuoteScope, Tag, Type, Venue } from "../generated/layout";
import { findMemberInstrument } from "../ledger/member-instruments";
import { Amount } from "./amounts";
import { readAuditTrail } from "./audit-trail";
import { CancelIndex } from "./cancel-index";
import { Counts } from "./counts";
import { Envelope } from "./envelope";
import { fail, hasFailed } from "./faults";
import { fingerprintOf } from "./fingerprint";
import { Meaning } from "./meanings";
import { day, emit, session } from "./message-context";
import { readEntry, readQuotingMember } from "./quote-entries";
import { Added, beginQuoteEvent, firstHistoryOf, historyOf, isQuotedElsewhere, keepOld } from "./quote-history";
import { Skipped } from "./skipped";
import { currentOrder, Subject } from "./subject";
import { Field, Scan } from "./values";

let quoteMessages: u32 = 0;
let hasQuotedElsewhere = false;

/** No execution report answers a quote, so its own message counts. */
export function takeQuotes(message: u32): u32 {
  const cancels = message === Message.QuoteCancel;
  const member = readQuotingMember(Subject.decoded, !cancels);
  if (hasFailed()) return Outcome.NoEffect;
  quoteMessages++;
  if (message === Message.Quote) return takeEntry(member, false);
  const scope = Meaning.of(Tag.QuoteCancelType);
  if (cancels && (scope === QuoteScope.All || scope === QuoteScope.QuoteId || Envelope.readInstrument() === 0))
    return cancelMany(member, scope);
  // The outcomes are ordered so that the first of them stands for the whole message.
  let outcome = Outcome.NoEffect;
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; ) {
    at = readEntry(at);
    outcome = min(outcome, takeEntry(member, cancels));
  }
  return outcome;
}

/** Cancels the quotes of this session: all, or those with the message's QuoteID. */
function cancelMany(member: u32, scope: u32): u32 {
  if (Subject.decoded.venue === Venue.Other) return Outcome.OtherVenue;
  const isAll = scope === QuoteScope.All || !Field.has(Tag.QuoteCancelType);
  if (!isAll && (scope === QuoteScope.Blank || !Field.has(Tag.QuoteId))) {
    Counts.all.unknownScopes++;
    return Outcome.NoEffect;
  }
  const quoteId = fingerprintOf(Tag.QuoteId, Tag.QuoteId);
  for (let history = firstHistoryOf(member); history; history = history.nextOfMember) {
    const current = history.current;
    if (!current || current.kind === Kind.Cancel || current.session !== session) continue;
    if (!isAll && current.quoteId !== quoteId) continue;
    const quote = beginQuoteEvent(history.scope);
    if (quote) send(Kind.Cancel, quote);
  }
  return Outcome.Used;
}

function takeEntry(member: u32, cancels: bool): u32 {
  if (Skipped.isEntry(Message.Quote)) return Outcome.MappedToNull;
  const instrument = Envelope.readInstrument();
  if (instrument === 0) fail(Fault.NoInstrument, Tag.Symbol);
  const bid = Amount.price(Tag.BidPx);
  const ask = Amount.price(Tag.OfferPx);
  const bidQty = Amount.quantity(Field.firstOf(Tag.BidSize, Tag.DefaultBidSize));
  const askQty = Amount.quantity(Field.firstOf(Tag.OfferSize, Tag.DefaultOfferSize));
  if (hasFailed()) return Outcome.NoEffect;
  const scope = member | (instrument << 16);
  const isCancel = cancels || (bidQty === MARK && askQty === MARK);
  if (isElsewhere(scope, isCancel)) return Outcome.OtherVenue;
  const old = beginQuoteEvent(scope);
  if (isCancel) {
    if (old) send(Kind.Cancel, old);
    return Outcome.Used;
  }
  const quote = Subject.cells;
  quote.type = <u8>Type.Quote;
  quote.price = bid;
  quote.qty = bidQty;
  detailsOf(quote).askPrice = ask;
  quote.details.askQty = askQty;
  readAuditTrail(quote);
  if (!old && quote.liquidityProvision === FlagState.Blank) quote.liquidityProvision = <u8>FlagState.Unknown;
  send(old ? Kind.Modify : Kind.New, old);
  return Outcome.Used;
}

/** A cancel that names no venue follows its session's latest quote. */
function isElsewhere(scope: u32, isCancel: bool): bool {
  Envelope.readVenues(Subject.decoded);
  const venue: u32 = Subject.decoded.venue;
  if (isCancel) return venue === Venue.Other || (venue === Venue.Blank && isQuotedElsewhere(scope));
  if (venue !== Venue.Other && !hasQuotedElsewhere) return false;
  hasQuotedElsewhere = true;
  const history = historyOf(scope);
  if (venue === Venue.Other) history.otherSession = session;
  if (history.otherSession === session) history.isElsewhere = venue === Venue.Other;
  return venue === Venue.Other;
}

/** Applies the cells, and keeps what they add. */
function send(kind: u32, old: OpenOrder): void {
  const event = Subject.cells;
  const counters = findMemberInstrument(event.scope).counters;
  const history = historyOf(event.scope);
  const action = history.at(history.length++);
  action.quoteId = fingerprintOf(Tag.QuoteId, Tag.QuoteId);
  action.entryId = fingerprintOf(Tag.QuoteEntryId, Tag.QuoteEntryId);
  action.session = session;
  action.day = day;
  action.message = quoteMessages;
  action.kind = kind;
  keepOld(action, old);
  Added.begin(counters, action);
  emit(event, kind);
  Added.end(counters, action);
  // The ledger has filled the event's blanks from the old quote.
  action.qty = event.qty;
  action.askQty = Value.coalesce(event.details.askQty, event.qty);
  if (CancelIndex.isBuilt() && currentOrder()) CancelIndex.note(currentOrder());
}
