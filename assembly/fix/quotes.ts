import { MARK } from "../base/amount";
import { Current, detailsOf } from "../base/batch";
import { setKey } from "../base/key";
import { Fault, FlagState, Keyed, Kind, Message, QUOTE_ID, QUOTE_ID_BYTES, Tag, Type } from "../generated/layout";
import { firstInstrumentOf, MemberInstruments } from "../ledger/member-instruments";
import { Amount } from "./amounts";
import { readAuditTrail } from "./audit-trail";
import { Envelope } from "./envelope";
import { fail, hasFailed } from "./faults";
import { leaveParty, noteField } from "./groups";
import { Meaning } from "./meanings";
import { day, emit, freeScratch, startEvent } from "./message-context";
import { currentOrder, requireMember, Subject } from "./subject";
import { Field, Scan } from "./values";

/** No report answers a quote, so its own message counts. */
export function takeQuotes(message: u32): bool {
  const member = requireMember(Envelope.readMember(Subject.decoded));
  if (hasFailed()) return false;
  if (message === Message.Quote) return takeEntry(member, false);
  const cancels = message === Message.QuoteCancel;
  if (!cancels || (Meaning.of(Tag.QuoteCancelType) === 0 && Envelope.readInstrument() !== 0))
    return takeEntries(member, cancels);
  for (
    let memberInstrument = firstInstrumentOf(member);
    memberInstrument;
    memberInstrument = memberInstrument.nextOfMember
  ) {
    if (hasQuote(memberInstrument.scope)) emit(Subject.cells, Kind.Cancel);
  }
  return true;
}

function clearEntry(): void {
  for (let tag = Tag.Symbol; tag <= Tag.AltIdSource; tag++) Field.set(tag, 0);
  for (let tag = Tag.BidPx; tag <= Tag.OfferSize; tag++) Field.set(tag, 0);
  Field.set(Tag.QuoteEntryId, 0);
  Field.set(Tag.Isin, 0);
}

/** An entry ends where its id, or what names its instrument, comes again. */
function takeEntries(member: u32, cancels: bool): bool {
  let isUsed = false;
  leaveParty();
  clearEntry();
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    if ((tag === Tag.QuoteEntryId || tag === Tag.Symbol || tag === Tag.SecurityId) && Field.has(tag)) {
      isUsed = takeEntry(member, cancels) || isUsed;
      clearEntry();
    }
    noteField(load<u64>(at));
  }
  return takeEntry(member, cancels) || isUsed;
}

/** Starts the cells as an event of the member's quote in that member-instrument pair. */
function hasQuote(scope: u32): bool {
  freeScratch();
  startEvent(Subject.cells);
  setKey(changetype<Keyed>(Subject.cells), QUOTE_ID, QUOTE_ID_BYTES);
  Subject.cells.scope = scope;
  MemberInstruments.on(scope, day, Current.batch.line);
  return changetype<usize>(currentOrder()) !== 0;
}

function takeEntry(member: u32, cancels: bool): bool {
  const instrument = Envelope.readInstrument();
  if (instrument === 0) fail(Fault.NoInstrument, Tag.Symbol);
  const bid = Amount.price(Tag.BidPx);
  const ask = Amount.price(Tag.OfferPx);
  const bidQty = Amount.quantity(Tag.BidSize);
  const askQty = Amount.quantity(Tag.OfferSize);
  if (hasFailed()) return false;
  const isOpen = hasQuote(member | (instrument << 16));
  const quote = Subject.cells;
  if (cancels || (bidQty === MARK && askQty === MARK)) {
    if (isOpen) emit(quote, Kind.Cancel);
    return true;
  }
  quote.type = <u8>Type.Quote;
  quote.price = bid;
  quote.qty = bidQty;
  detailsOf(quote).askPrice = ask;
  quote.details.askQty = askQty;
  readAuditTrail(quote);
  if (!isOpen && quote.liquidityProvision === FlagState.Blank) quote.liquidityProvision = <u8>FlagState.Unknown;
  emit(quote, isOpen ? Kind.Modify : Kind.New);
  return true;
}
