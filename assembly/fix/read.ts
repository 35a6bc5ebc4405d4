import { Current, EVENT_BYTES, emptyBatch, HEAP_FULL_BYTES, takeFromHeap } from "../base/batch";
import { copyVectors } from "../base/memory";
import { BATCH_EVENTS, Decoded, LimitKind, MAX_ROW_BYTES, Message } from "../generated/layout";
import { refuse } from "../host";
import { Translate } from "../ledger/batch";
import { Ascii } from "../text/ascii";
import { setAccountsMatter } from "./audit-trail";
import { decodeOrder, isAboutOneOrder } from "./decode";
import { Envelope, readEnvelope, setMember } from "./envelope";
import { Faults, setReadingAhead } from "./faults";
import { Framing, LOOKAHEAD } from "./framing";
import { createLayouts } from "./layouts";
import { DECODED_BYTES, Parts } from "./parts";
import { Skipped, setSkipsValues } from "./skipped";
import { createTags } from "./tags";
import { createValues, Scan } from "./values";

// Turns bytes into batches of decoded messages. It keeps nothing that a result depends on, so any thread can do it.

const BATCH_MESSAGES: u32 = (BATCH_EVENTS * EVENT_BYTES) / DECODED_BYTES;

/** Once an instance. `member` is 0 unless the caller has named one. */
export function startFixReader(member: u32, accountsMatter: bool, skipsValues: bool): void {
  setSkipsValues(skipsValues);
  setMember(member);
  setAccountsMatter(accountsMatter);
  createTags();
  createLayouts();
  createValues();
}

/** Makes a batch of messages that start before `stop`. It gives the start of the next, or how far there is none. */
export function readMessages(from: usize, stop: usize, to: usize, isLast: bool): usize {
  const batch = Current.batch;
  const sure = isLast ? to : to - LOOKAHEAD;
  const limit = min(stop, sure);
  const heapLimit = batch.heap + HEAP_FULL_BYTES;
  const recordsEnd = batch.events + BATCH_MESSAGES * DECODED_BYTES;
  let record = batch.events;
  emptyBatch();
  setReadingAhead(true);
  let start = Framing.find(from, sure);
  while (start < limit) {
    if (record === recordsEnd || batch.heapEnd >= heapLimit) break;
    const isAtLimit = start + MAX_ROW_BYTES < sure;
    const end = Framing.scan(start, isAtLimit ? start + MAX_ROW_BYTES : sure, isAtLimit || isLast);
    if (end === 0) {
      // The messages before one that is too long have their turn first.
      if (record === batch.events && isAtLimit) refuse(LimitKind.RowBytes, batch.line);
      break;
    }
    if (!Scan.last.isWrapper) {
      readAhead(changetype<Decoded>(record), start, end);
      record += DECODED_BYTES;
    }
    batch.line += Scan.last.lineBreaks;
    start = Framing.find(end, sure);
  }
  batch.count = (record - batch.events) / DECODED_BYTES;
  return start;
}

/** A message is kept as text, to be read in its turn, if it is about many orders or the user must be told of it. */
function readAhead(decoded: Decoded, start: usize, end: usize): void {
  const message = Envelope.readKind();
  if (Faults.isPending) keepText(decoded, start, end);
  else if (message > Message.Unread) keepKind(decoded, message);
  else if (!isAboutOneOrder(message)) keepText(decoded, start, end);
  else {
    readEnvelope(decoded, message);
    if (Skipped.isMessage(message)) keepKind(decoded, Message.MappedToNull);
    else decodeOrder(decoded);
    if (Faults.isPending) keepText(decoded, start, end);
  }
}

function clear(decoded: Decoded): void {
  for (let at: usize = 0; at < DECODED_BYTES; at += 16) v128.store(changetype<usize>(decoded) + at, i32x4.splat(0));
}

function keepKind(decoded: Decoded, message: u32): void {
  clear(decoded);
  decoded.message = <u8>message;
}

/** A line end after the copy makes it end where the original did. */
function keepText(decoded: Decoded, start: usize, end: usize): void {
  Faults.forget();
  const text = takeFromHeap(end - start + 1);
  copyVectors(text, start, end - start);
  store<u8>(text + end - start, Ascii.LineFeed);
  clear(decoded);
  decoded.line = Current.batch.line;
  decoded.text = text;
  decoded.textEnd = text + end - start + 1;
}

/** As `translateBatch` does for events. */
export function translateMessages(members: usize, instruments: usize, compIds: usize, firstLine: u32): void {
  const end = Current.batch.events + Current.batch.count * DECODED_BYTES;
  for (let at = Current.batch.events; at < end; at += DECODED_BYTES) {
    const decoded = changetype<Decoded>(at);
    Translate.event(Parts.cells(decoded), members, instruments, firstLine);
    const member: u32 = load<u16>(compIds + (decoded.session & 0xffff) * 2);
    const otherSide: u32 = load<u16>(compIds + (decoded.session >> 16) * 2);
    decoded.session = decoded.origSession = member | (otherSide << 16);
  }
}
