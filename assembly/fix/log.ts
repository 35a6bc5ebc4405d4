import { Current } from "../base/batch";
import { CHECKED } from "../base/checked";
import { Ask, Decoded, Message, Outcome, Tag } from "../generated/layout";
import { tokenCode } from "../host";
import { assertLedger } from "../ledger/invariants";
import { allowAliases } from "../ledger/member-instruments";
import { isObserved, Observed } from "../ledger/observed";
import { GROUP, HASHES } from "../ledger/prefetch";
import { Counts } from "./counts";
import { decodeOrder, isAboutOneOrder } from "./decode";
import { Envelope, readEnvelope } from "./envelope";
import { Faults, hasFailed, setReadingAhead } from "./faults";
import { Framing } from "./framing";
import { takeMassCancel } from "./mass-cancel";
import { beginBatch, freeScratch, MessageContext, time } from "./message-context";
import { takeOrderList } from "./order-lists";
import { createOtherVenues, OtherVenues } from "./other-venues";
import { DECODED_BYTES } from "./parts";
import { takePlainReport } from "./plain-report";
import { CL_ORD_ID_HASHES, prefetchMessages } from "./prefetch";
import { createQuoteHistories } from "./quote-history";
import { takeQuoteStatus } from "./quote-status";
import { takeQuotes } from "./quotes";
import { createRecentSets } from "./recent";
import { Repeated, takeRepeat } from "./repeated";
import { takeReport } from "./report";
import { takeRequest } from "./request";
import { createRequests } from "./requests";
import { Skipped } from "./skipped";
import { Subject, setSubject } from "./subject";
import { Field } from "./values";

// Applies batches of decoded messages, in the order of the log.

/** Once a run, on the instance that keeps the ledger. */
export function startFixLedger(): void {
  allowAliases();
  createRecentSets();
  createRequests();
  createOtherVenues();
  createQuoteHistories();
}

export function applyMessages(): void {
  const batch = Current.batch;
  const nextLine = batch.line;
  setReadingAhead(false);
  beginBatch();
  for (let first: u32 = 0; first < batch.count; first += GROUP) {
    const size = min(GROUP, batch.count - first);
    let at = batch.events + first * DECODED_BYTES;
    prefetchMessages(at, size);
    for (let index: u32 = 0; index < size * 4; index += 4, at += DECODED_BYTES) {
      const decoded = changetype<Decoded>(at);
      batch.line = decoded.line;
      freeScratch();
      Faults.beginMessage();
      let outcome = decoded.text === 0 ? Messages.takeDecoded(decoded, index) : takeText(decoded.text, decoded.textEnd);
      if (Faults.state.isReported) outcome = Outcome.Unreadable;
      if (outcome === Outcome.Used) Counts.coverTime(time);
      if (outcome !== Outcome.Blank) Counts.add(outcome);
    }
  }
  batch.line = nextLine;
  if (CHECKED) assertLedger();
}

/** Each gives the message's outcome, which is blank if an observer has left it out. */
class Messages {
  /** `index` is the offset of its hashes. */
  @inline static takeDecoded(decoded: Decoded, index: u32): u32 {
    if (decoded.message > Message.Unread) return Messages.outcomeOfKind(decoded.message);
    MessageContext.begin(decoded);
    if (Observed.leavesOut(decoded.time)) return Outcome.Blank;
    if (Repeated.check(decoded)) return takeRepeat(decoded);
    if (OtherVenues.take(decoded)) return Outcome.OtherVenue;
    if (!isObserved && takePlainReport(decoded, load<u32>(index, HASHES), load<u32>(index, CL_ORD_ID_HASHES)))
      return Outcome.Used;
    setSubject(decoded);
    return takeOrderMessage();
  }

  /** The last kinds and the last outcomes are in the same order. */
  @inline static outcomeOfKind(message: u32): u32 {
    return message - Message.Unread + Outcome.UnreadType;
  }
}

function takeOrderMessage(): u32 {
  return Subject.decoded.message >= Message.Report ? takeReport() : takeRequest();
}

function takeText(text: usize, end: usize): u32 {
  Framing.scan(text, end, true);
  const message = Envelope.readKind();
  if (hasFailed()) return Outcome.Unreadable;
  if (message === Message.Unread) tokenCode(Ask.UnreadType, Field.start(Tag.MsgType), Field.length(Tag.MsgType));
  if (message >= Message.Unread) return Messages.outcomeOfKind(message);

  const decoded = Subject.decoded;
  readEnvelope(decoded, message);
  if (hasFailed()) return Outcome.Unreadable;
  if (Skipped.isMessage(message)) return Outcome.MappedToNull;
  MessageContext.begin(decoded);
  if (Observed.leavesOut(decoded.time)) return Outcome.Blank;
  if (isAboutOneOrder(message)) decodeOrder(decoded);
  if (hasFailed()) return Outcome.Unreadable;
  return Repeated.check(decoded) ? takeRepeat(decoded) : route(message);
}

function route(message: u32): u32 {
  if (isAboutOneOrder(message)) return OtherVenues.take(Subject.decoded) ? Outcome.OtherVenue : takeOrderMessage();
  if (message === Message.List || message === Message.Cross) return takeOrderList(message === Message.Cross);
  if (message >= Message.QuoteStatus) return takeQuoteStatus(message);
  return message >= Message.Quote && message <= Message.QuoteCancel ? takeQuotes(message) : takeMassCancel(message);
}
