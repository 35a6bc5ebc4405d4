import { Value } from "../base/amount";
import { detailsOf } from "../base/batch";
import { Kind, Message, OpenOrder, Outcome, QuoteState, Reason, Tag, Type, Venue } from "../generated/layout";
import { findMemberInstrument } from "../ledger/member-instruments";
import { Otr } from "../ledger/otr";
import { CancelIndex } from "./cancel-index";
import { Counts } from "./counts";
import { Envelope } from "./envelope";
import { hasFailed } from "./faults";
import { fingerprintOf } from "./fingerprint";
import { Meaning } from "./meanings";
import { day, emit, session } from "./message-context";
import { readEntry, readQuotingMember } from "./quote-entries";
import {
  Added,
  beginQuoteEvent,
  canTakeBack,
  findHistory,
  firstHistoryOf,
  isQuotedElsewhere,
  QuoteAction,
  QuoteHistory,
  restoreOld,
} from "./quote-history";
import { Skipped } from "./skipped";
import { closeUncounted, copyOfCells, currentOrder, Subject } from "./subject";
import { Field, Scan } from "./values";

/** The exchange has refused quotes or cancels, which then do not count, or has removed quotes. */
export function takeQuoteStatus(message: u32): u32 {
  const member = readQuotingMember(Subject.decoded, false);
  if (hasFailed()) return Outcome.NoEffect;
  if (Subject.decoded.venue === Venue.Other) return Outcome.OtherVenue;
  const isRejection = message === Message.QuoteRejection;
  const quoteId = fingerprintOf(isRejection ? Tag.RejectedId : Tag.QuoteId, Tag.QuoteId);
  // Where entries have a status of their own, the message's is only their summary.
  const isByEntry = Field.has(Tag.QuoteEntryStatus) || Field.has(Tag.QuoteEntryRejectReason);
  const common = isByEntry ? QuoteState.Blank : isRejection ? QuoteState.Refused : Meaning.of(Tag.QuoteStatus);
  let outcome = Outcome.NoEffect;
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; ) {
    at = readEntry(at);
    const own = Field.has(Tag.QuoteEntryRejectReason) ? QuoteState.Refused : Meaning.of(Tag.QuoteEntryStatus);
    const state = Value.coalesce(own, common);
    if (state !== QuoteState.Blank) outcome = min(outcome, takeEntry(member, quoteId, state));
  }
  return outcome;
}

/** It is about the latest message that has its ids, in every instrument of that message unless it names one. */
function takeEntry(member: u32, quoteId: u64, state: u32): u32 {
  if (Skipped.isEntry(Message.QuoteStatus)) return Outcome.MappedToNull;
  const instrument = Envelope.readInstrument();
  const entryId = fingerprintOf(Tag.QuoteEntryId, Tag.QuoteEntryId);
  const scope = member | (instrument << 16);
  if (isQuotedElsewhere(scope)) return Outcome.OtherVenue;
  const isNamed = (quoteId | entryId | instrument) !== 0;
  const first = instrument !== 0 || !isNamed ? findHistory(scope) : firstHistoryOf(member);
  let latest: u32 = 0;
  for (let history = first; history; history = nextOf(history, instrument)) {
    const end = matchEnd(history, quoteId, entryId);
    if (end !== 0) latest = max(latest, history.at(end - 1).message);
  }
  let outcome = Outcome.NoEffect;
  for (let history = first; history; history = nextOf(history, instrument)) {
    const end = matchEnd(history, quoteId, entryId);
    if (end === 0 || history.at(end - 1).message !== latest) continue;
    if (state === QuoteState.Refused ? refuse(history, end - 1) : remove(history, end - 1)) outcome = Outcome.Used;
  }
  if (state === QuoteState.Refused && outcome !== Outcome.Used) Counts.all.unmatchedRefusals++;
  return outcome;
}

function nextOf(history: QuoteHistory, instrument: u32): QuoteHistory {
  return instrument === 0 ? history.nextOfMember : changetype<QuoteHistory>(0);
}

/** One past the latest action of this session and day that has the ids, or 0. A blank id matches any. */
function matchEnd(history: QuoteHistory, quoteId: u64, entryId: u64): u32 {
  for (let end = history.length; end > history.first; end--) {
    const action = history.at(end - 1);
    if (action.kind === Kind.Blank || action.session !== session || action.day !== day) continue;
    if ((quoteId === 0 || action.quoteId === quoteId) && (entryId === 0 || action.entryId === entryId)) return end;
  }
  return 0;
}

function remove(history: QuoteHistory, index: u32): bool {
  if (history.current !== history.at(index) || !beginQuoteEvent(history.scope)) return false;
  Subject.cells.reason = <u8>Reason.Exchange;
  emit(Subject.cells, Kind.Cancel);
  return true;
}

/** Leaves the sums and the quote as if the action had not been sent. */
function refuse(history: QuoteHistory, index: u32): bool {
  const action = history.at(index);
  let next = changetype<QuoteAction>(0);
  for (let later = history.length - 1; later > index; later--) {
    if (history.at(later).kind !== Kind.Blank) next = history.at(later);
  }
  if (!canTakeBack(action) || (next && (next.day !== day || !canTakeBack(next)))) return false;
  beginQuoteEvent(history.scope);
  Added.takeBack(findMemberInstrument(history.scope).counters, action);
  if (next) recount(next, action);
  else undo(action);
  action.kind = Kind.Blank;
  beginQuoteEvent(history.scope);
  Subject.cells.reason = <u8>Reason.Exchange;
  emit(Subject.cells, Kind.Reject);
  return true;
}

function undo(action: QuoteAction): void {
  const quote = currentOrder();
  if (quote && action.kind === Kind.New) closeUncounted(quote);
  else if (quote || action.kind === Kind.Cancel) {
    Subject.cells.type = <u8>Type.Quote;
    restoreOld(action);
    emit(Subject.cells, Kind.Restate);
    CancelIndex.note(currentOrder());
  }
}

/** The next action now follows the one before the refused. */
function recount(next: QuoteAction, refused: QuoteAction): void {
  // Something else has ended or opened the quote between them.
  if ((next.kind === Kind.New) !== (refused.kind === Kind.Cancel)) return;
  const counters = findMemberInstrument(Subject.cells.scope).counters;
  const wasCounted = next.count !== 0;
  Added.takeBack(counters, next);
  if (refused.kind === Kind.New) next.kind = next.kind === Kind.Cancel ? Kind.Blank : Kind.New;
  else if (refused.kind === Kind.Cancel) next.kind = Kind.Modify;
  if (next.kind === Kind.Blank) return;
  const old = offsetof<QuoteAction>("oldPrice");
  memory.copy(changetype<usize>(next) + old, changetype<usize>(refused) + old, offsetof<QuoteAction>() - old);

  const event = copyOfCells();
  event.type = <u8>Type.Quote;
  event.qty = next.qty;
  detailsOf(event).askQty = next.askQty;
  restoreOld(next);
  Added.begin(counters, next);
  if (next.kind === Kind.New) Otr.addEntry(counters, event);
  else if (next.kind === Kind.Modify) Otr.addModification(counters, event, changetype<OpenOrder>(Subject.cells));
  else if (wasCounted) {
    const weight = Otr.cancelWeight(counters.rules, Reason.Member, Type.Quote, 0);
    Otr.add(counters, Kind.Cancel, weight, weight, Otr.halves(Type.Quote, next.oldQty, next.oldAskQty));
  }
  Added.end(counters, next);
}
