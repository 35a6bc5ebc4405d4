import { Decoded, MAX_MEMBERS, Tag, Trait } from "../generated/layout";
import { Envelope } from "./envelope";
import { leaveParty, noteField } from "./groups";
import { requireMember } from "./subject";
import { Field, Scan } from "./values";

/** By the id of a CompID, the member of its latest quote. */
const quotingMembers = memory.data((MAX_MEMBERS + 1) * 2, 16);

/** A cancel or a status often lacks the parties that its quote has had. */
export function readQuotingMember(decoded: Decoded, isQuote: bool): u32 {
  const place = quotingMembers + (decoded.session & 0xffff) * 2;
  const member = Envelope.readMember(decoded);
  if (isQuote) store<u16>(place, member);
  const known: u32 = load<u16>(place);
  return requireMember(known !== 0 && !(decoded.traits & Trait.NamesMember) ? known : member);
}

/**
 * Makes the entry that starts with the field at `from` the current values, and gives the start of the next. An entry
 * ends where its id, or what names its instrument, comes again.
 */
export function readEntry(from: usize): usize {
  if (from === Scan.last.fields) leaveParty();
  clearEntry();
  let at = from;
  for (; at < Scan.last.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    if ((tag === Tag.QuoteEntryId || tag === Tag.Symbol || tag === Tag.SecurityId) && Field.has(tag)) break;
    noteField(load<u64>(at));
  }
  return at;
}

function clearEntry(): void {
  for (let tag = Tag.Symbol; tag <= Tag.AltIdSource; tag++) Field.set(tag, 0);
  for (let tag = Tag.BidPx; tag <= Tag.OfferSize; tag++) Field.set(tag, 0);
  Field.set(Tag.QuoteEntryId, 0);
  Field.set(Tag.QuoteEntryStatus, 0);
  Field.set(Tag.QuoteEntryRejectReason, 0);
  Field.set(Tag.SecurityExchange, 0);
  Field.set(Tag.Isin, 0);
}
