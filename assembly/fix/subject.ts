import { Quantity, Value } from "../base/amount";
import { Current, detailsOf, EVENT_BYTES, EventDetails, Events, NO_DETAILS, setOrderId } from "../base/batch";
import { Key, lengthOf, setKey, textOf } from "../base/key";
import { copyVectors, Line } from "../base/memory";
import {
  Decoded,
  Details,
  Event,
  Fault,
  Keyed,
  MAX_CELL_BYTES,
  OpenOrder,
  PROVISIONAL,
  Trait,
} from "../generated/layout";
import { Aliases, findNamed } from "../ledger/aliases";
import { findMemberInstrument, MemberInstruments } from "../ledger/member-instruments";
import { Orders } from "../ledger/orders";
import { Ascii } from "../text/ascii";
import { CancelIndex } from "./cancel-index";
import { Envelope } from "./envelope";
import { failForLackOf } from "./faults";
import { day, session } from "./message-context";
import { DECODED_BYTES, Parts } from "./parts";
import { sessionAliasOf } from "./sessions";

// Which order a message is about.

const subject = memory.data(<i32>DECODED_BYTES, 16);
const scratchEvent = memory.data(<i32>EVENT_BYTES, 16);
const numberedId = memory.data(MAX_CELL_BYTES + 32, 16);

export class Subject {
  @inline static get decoded(): Decoded {
    return changetype<Decoded>(subject);
  }

  /** Until `identify` puts the order's own id in its place. */
  @inline static get orderId(): Keyed {
    return Parts.orderId(Subject.decoded);
  }

  @inline static get clOrdId(): Keyed {
    return Parts.clOrdId(Subject.decoded);
  }

  @inline static get origClOrdId(): Keyed {
    return Parts.origClOrdId(Subject.decoded);
  }

  /** What the message says of it. Each event that the message stands for starts as a copy. */
  @inline static get cells(): Event {
    return Parts.cells(Subject.decoded);
  }
}

export function setSubject(decoded: Decoded): void {
  copyVectors(subject, changetype<usize>(decoded), DECODED_BYTES);
}

/** Null for an expired order, which stays in the ledger until its instrument has an event on a later day. */
export function unlessExpired(order: OpenOrder): OpenOrder {
  return order && order.expiryBucket.lastDay >= day ? order : changetype<OpenOrder>(0);
}

/** Many members number their ClOrdIDs anew each day, so that of an expired order names nothing. */
export function findNamedToday(clOrdId: Keyed): OpenOrder {
  return unlessExpired(findNamed(clOrdId));
}

/** `provisional` is 0, or the bit that sets apart what is counted from requests. */
export function aliasedOrder(provisional: u32): OpenOrder {
  Subject.clOrdId.scope = Subject.origClOrdId.scope = session | provisional;
  const order = findNamedToday(Subject.origClOrdId);
  return order ? order : findNamedToday(Subject.clOrdId);
}

/** It is a fault to have none. */
export function requireMember(member: u32): u32 {
  if (member === 0) failForLackOf(Fault.NoMember, Envelope.memberTag(Subject.decoded.message));
  return member;
}

/** The message's member and instrument, or else those of `known`, which may be 0. The instrument may then be 0. */
export function scopeGiven(known: u32): u32 {
  const stated = Subject.decoded.scope;
  const overruling = Subject.decoded.traits & Trait.NamesMember ? 0 : known & 0x7fff;
  return requireMember(Value.coalesce(overruling, stated & 0xffff)) | (Value.coalesce(stated >> 16, known >> 16) << 16);
}

export function findOrder(id: Keyed, scope: u32): OpenOrder {
  const event = changetype<Event>(scratchEvent);
  Key.copy(changetype<Keyed>(event), id);
  event.scope = scope;
  return Orders.unlessPlaceholder(Orders.find(event, Key.hash(changetype<Keyed>(event))));
}

/** The open order that the cells now name, or null. */
export function currentOrder(): OpenOrder {
  return findOrder(changetype<Keyed>(Subject.cells), Subject.cells.scope);
}

/** For an order that ends with no event of its own. */
export function closeUncounted(order: OpenOrder): void {
  Orders.closeAndTidy(findMemberInstrument(order.scope), order, Key.hash(changetype<Keyed>(order)));
}

export function takeId(id: Keyed): void {
  setOrderId(Subject.cells, textOf(id), lengthOf(id));
}

/**
 * Gives the cells their scope and the id of their order: that of the open order, found by OrderID or else along the
 * chain of ClOrdIDs, and otherwise the first id that the message has. `followsChain` is false for an entry.
 */
export function identify(scope: u32, provisional: u32, followsChain: bool): OpenOrder {
  Subject.cells.scope = scope | provisional;
  MemberInstruments.on(scope | provisional, day, Current.batch.line);
  let order = currentOrder();
  if (!order && followsChain) order = aliasedOrder(provisional);
  if (order && order.scope !== (scope | provisional)) order = changetype<OpenOrder>(0);
  if (order) takeId(changetype<Keyed>(order));
  else if (Key.isBlank(Subject.orderId))
    takeId(followsChain && !Key.isBlank(Subject.origClOrdId) ? Subject.origClOrdId : Subject.clOrdId);
  return order;
}

/**
 * For an order that is not open. If its id is only a ClOrdID, another session's order may have the same. The id then
 * gets the first number that makes it free, as in "A1 (2)".
 */
export function keepApartFromOtherSessions(): void {
  if (Subject.decoded.hasOrderId || !isOtherSessions(currentOrder())) return;
  const id = changetype<Keyed>(Subject.cells);
  const length = lengthOf(id);
  memory.copy(numberedId, textOf(id), length);
  store<u16>(numberedId + length, Ascii.Space | (0x28 << 8));
  for (let number: u32 = 2; isOtherSessions(currentOrder()); number++) {
    const end = writeNumber(numberedId + length + 2, number);
    store<u8>(end, 0x29);
    setKey(id, numberedId, end + 1 - numberedId);
  }
}

function isOtherSessions(order: OpenOrder): bool {
  if (!order || !sessionAliasOf(order)) return false;
  return (sessionAliasOf(order).scope & ~PROVISIONAL) !== session;
}

/** Gives the end of the digits. */
function writeNumber(to: usize, number: u32): usize {
  const last = number < 10 ? to : writeNumber(to, number / 10);
  store<u8>(last, Ascii.Zero + (number % 10));
  return last + 1;
}

/** A copy of the cells to make one event of. */
export function copyOfCells(): Event {
  const event = changetype<Event>(scratchEvent);
  Line.copy(changetype<usize>(event), changetype<usize>(Subject.cells));
  if (!Events.hasDetails(event)) return event;
  event.details = changetype<Details>(NO_DETAILS);
  EventDetails.copy(detailsOf(event), Subject.cells.details);
  return event;
}

export class ClOrdIds {
  /** `filledQty` may be blank. */
  @inline static give(order: OpenOrder, clOrdId: Keyed, hash: u32, filledQty: u64): void {
    const alias = Aliases.behind(order);
    if (!Key.same(alias, clOrdId)) {
      const holder = CancelIndex.isBuilt() ? findNamed(clOrdId) : changetype<OpenOrder>(0);
      Aliases.give(order, clOrdId, hash);
      if (holder) CancelIndex.note(holder);
    }
    if (Quantity.isValid(filledQty)) alias.filledQty = filledQty;
    CancelIndex.note(order);
  }
}

/** After the events of a message: from now on the order, if it is open, goes by the message's ClOrdID. */
export function rename(provisional: u32, filledQty: u64): void {
  const order = currentOrder();
  if (!order) return;
  Subject.clOrdId.scope = session | provisional;
  if (Key.isBlank(Subject.clOrdId)) CancelIndex.note(order);
  else ClOrdIds.give(order, Subject.clOrdId, Key.hash(Subject.clOrdId), filledQty);
}
