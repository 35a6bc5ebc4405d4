import { Either } from "../base/amount";
import { Current, detailsOf, EVENT_BYTES, Events, NO_DETAILS, setOrderId } from "../base/batch";
import { Key, lengthOf, textOf } from "../base/key";
import { Line } from "../base/memory";
import { Details, Event, Keyed, OpenOrder, Tag } from "../generated/layout";
import { Alias, findAlias, nameOrder } from "../ledger/aliases";
import { Books } from "../ledger/books";
import { Orders, ownDetails } from "../ledger/orders";
import { day, readInstrument, readMember, session } from "./envelope";
import { readKey, requireText } from "./values";

// Which order a message is about.

const KEY_BYTES = 32;
const keys = memory.data(3 * KEY_BYTES, 16);
const events = memory.data(2 * <i32>EVENT_BYTES, 16);

export class Subject {
  @inline static get venueId(): Keyed {
    return changetype<Keyed>(keys);
  }

  @inline static get name(): Keyed {
    return changetype<Keyed>(keys + KEY_BYTES);
  }

  @inline static get formerName(): Keyed {
    return changetype<Keyed>(keys + 2 * KEY_BYTES);
  }

  /** What the message says of it. Each event that the message stands for starts as a copy. */
  @inline static get cells(): Event {
    return changetype<Event>(events);
  }
}

export function readNames(nameTag: u32): void {
  requireText(Tag.OrderId);
  requireText(nameTag);
  requireText(Tag.OrigClOrdId);
  readKey(Subject.venueId, Tag.OrderId, 0);
  readKey(Subject.name, nameTag, session);
  readKey(Subject.formerName, Tag.OrigClOrdId, session);
}

/** `provisional` is 0, or the bit that sets apart what is counted from requests. */
export function aliasedOrder(provisional: u32): OpenOrder {
  Subject.name.scope = Subject.formerName.scope = session | provisional;
  let alias = findAlias(Subject.formerName);
  if (!alias) alias = findAlias(Subject.name);
  return alias ? alias.order : changetype<OpenOrder>(0);
}

/** The message's member and instrument, or else those of `known`, which may be 0. The instrument may then be 0. */
export function readScope(known: u32): u32 {
  return readMember(known & 0x7fff) | (Either.of(readInstrument(), known >> 16) << 16);
}

export function findOrder(id: Keyed, scope: u32): OpenOrder {
  const event = changetype<Event>(events + EVENT_BYTES);
  Key.copy(changetype<Keyed>(event), id);
  event.scope = scope;
  return Orders.unlessGhost(Orders.find(event, Key.hash(changetype<Keyed>(event))));
}

/** The open order that the cells now name, or null. */
export function currentOrder(): OpenOrder {
  return findOrder(changetype<Keyed>(Subject.cells), Subject.cells.scope);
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
  Books.on(scope | provisional, day, Current.batch.line);
  let order = findOrder(Subject.venueId, scope | provisional);
  if (!order && followsChain) order = aliasedOrder(provisional);
  if (order && order.scope !== (scope | provisional)) order = changetype<OpenOrder>(0);
  if (order) takeId(changetype<Keyed>(order));
  else if (!Key.isBlank(Subject.venueId)) takeId(Subject.venueId);
  else takeId(followsChain && !Key.isBlank(Subject.formerName) ? Subject.formerName : Subject.name);
  return order;
}

/** A copy of the cells to make one event of. */
export function copyOfCells(): Event {
  const event = changetype<Event>(events + EVENT_BYTES);
  Line.copy(changetype<usize>(event), changetype<usize>(Subject.cells));
  if (!Events.hasDetails(event)) return event;
  event.details = changetype<Details>(NO_DETAILS);
  Line.copy(changetype<usize>(detailsOf(event)), changetype<usize>(Subject.cells.details));
  return event;
}

/** From now on the order, if it is open, goes by the message's ClOrdID. */
export function rename(provisional: u32): Alias {
  const order = currentOrder();
  if (!order || Key.isBlank(Subject.name)) return changetype<Alias>(0);
  const alias = changetype<Alias>(ownDetails(order).alias);
  Subject.name.scope = session | provisional;
  return alias && Key.same(alias, Subject.name) ? alias : nameOrder(order, Subject.name);
}
