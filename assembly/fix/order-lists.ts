import { Message, Outcome, Tag } from "../generated/layout";
import { decodeOrder } from "./decode";
import { Envelope } from "./envelope";
import { hasFailed } from "./faults";
import { leaveParty, noteField } from "./groups";
import { freeScratch, session, startEvent } from "./message-context";
import { OtherVenues } from "./other-venues";
import { takeRequest } from "./request";
import { Skipped } from "./skipped";
import { Subject } from "./subject";
import { clearValues, Field, restoreValues, Scan, saveValues } from "./values";

/** Each order of a list (35=E) and each side of a cross (35=s) is taken as the request for an entry. */
export function takeOrderList(isCross: bool): u32 {
  const first = firstEntry(isCross);
  const end = Scan.last.fieldsEnd;
  clearValues(0, u64.MAX_VALUE);
  leaveParty();
  for (let at = Scan.last.fields; at < end; at += 8) {
    if (at < first || !belongsToEntry(Field.tag(load<u64>(at)), isCross)) noteField(load<u64>(at));
  }
  saveValues();
  // The outcomes are ordered so that the first of them stands for the whole message.
  let outcome = first < end ? Outcome.NoEffect : takeEntry();
  for (let at = first; at < end; ) {
    const opening = Field.tag(load<u64>(at));
    restoreValues();
    leaveParty();
    do {
      if (belongsToEntry(Field.tag(load<u64>(at)), isCross)) noteField(load<u64>(at));
      at += 8;
    } while (at < end && Field.tag(load<u64>(at)) !== opening);
    outcome = min(outcome, takeEntry());
  }
  return outcome;
}

/** The field that starts the first entry. Its tag starts every other. */
function firstEntry(isCross: bool): usize {
  let at = Scan.last.fields;
  for (; at < Scan.last.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    if (tag === Tag.ClOrdId || (isCross && tag === Tag.Side)) break;
  }
  return at;
}

/** The two sides of a cross share the instrument, the price and the other terms. */
function belongsToEntry(tag: u32, isCross: bool): bool {
  if (!isCross || (tag >= Tag.Account && tag <= Tag.PartyQualifier)) return true;
  return tag === Tag.Side || tag === Tag.ClOrdId || tag === Tag.OrderQty;
}

function takeEntry(): u32 {
  if (Skipped.isEntry(Message.Entry)) return Outcome.MappedToNull;
  const request = Subject.decoded;
  freeScratch();
  startEvent(Subject.cells);
  request.message = <u8>Message.Entry;
  request.session = request.origSession = session;
  request.traits = 0;
  Envelope.readVenues(request);
  decodeOrder(request);
  if (hasFailed()) return Outcome.NoEffect;
  return OtherVenues.take(request) ? Outcome.OtherVenue : takeRequest();
}
