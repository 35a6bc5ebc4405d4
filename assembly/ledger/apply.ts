import { Either, INVALID, Quantity } from "../base/amount";
import { Events, NO_DETAILS } from "../base/batch";
import { Key } from "../base/key";
import { Bits, DEALS, STOPS } from "../checks/sets";
import { Book, Details, Event, Finding, Flag, Keyed, Kind, OpenOrder, Side, Type } from "../generated/layout";
import { Seen } from "./check-details";
import { Judge, takeAsUnseen } from "./evaluate";
import { Findings } from "./findings";
import { Books } from "./member-instruments";
import { findOrder, moveOrder, Orders, ownDetails, touch } from "./orders";
import { countsOrdersOnce, Otr } from "./otr";
import { checkRisk, execute, takeHold } from "./risk";

/**
 * Records what happened, and gives the event's findings. The kind is looked at first: that branch cannot be predicted,
 * but is decided at once, and it foretells whether the order will be found.
 */
export class Apply {
  @inline static event(event: Event, hash: u32): u64 {
    const kind: u32 = event.event;
    if (kind === Kind.New) return enter(event, hash);
    if (kind === Kind.Cancel) return cancel(event, hash);
    return kind === Kind.Modify ? modify(event, hash) : applyOther(event, hash);
  }
}

export function applyEvent(event: Event): u64 {
  return Apply.event(event, Key.hash(changetype<Keyed>(event)));
}

/** The order that was last opened or modified. */
export let lastOpened = changetype<OpenOrder>(0);

/** The commonest events, for a caller that has the book on the event's day and has looked for the order. */
export class Found {
  @inline static enter(event: Event, entry: OpenOrder, book: Book, hash: u32): u64 {
    book.tally.events++;
    const findings = Judge.entry(event, Orders.unlessGhost(entry), book, book.tally, book.day);
    if (Step.opens(event, findings)) Step.hold(book, openOrder(event, entry, book, hash), findings);
    return Step.end(event, book, findings);
  }

  @inline static cancel(event: Event, order: OpenOrder, book: Book, hash: u32): u64 {
    book.tally.events++;
    const type: u32 = order ? order.type : Either.of<u32>(event.type, Type.Limit);
    const tif: u32 = order ? Either.of<u32>(event.tif, order.tif) : event.tif;
    const weight = Otr.cancelWeight(book.terms, event.reason, type, tif);
    Otr.add(book.tally, Kind.Cancel, weight, weight, Row.halves(event, order, type));
    if (order) Orders.closeAndTidy(book, order, hash);
    return Step.end(event, book, Row.checkQuantity(event, order));
  }
}

class Step {
  @inline static begin(event: Event): Book {
    return Books.on(event.scope, Events.day(event), event.line);
  }

  @inline static end(event: Event, book: Book, findings: u64): u64 {
    if (findings !== 0 && !(event.flags & Flag.Quiet)) Findings.record(event, book.tally, findings);
    return findings;
  }

  @inline static opens(event: Event, findings: u64): bool {
    return !Key.isBlank(changetype<Keyed>(event)) && !(findings & Finding.UNKNOWN_ORDER);
  }

  @inline static hold(book: Book, order: OpenOrder, findings: u64): void {
    if (book.tally.risk && !(findings & Finding.RISK_LIMIT_EXCEEDED)) takeHold(book, ownDetails(order));
  }
}

function enter(event: Event, hash: u32): u64 {
  const book = Step.begin(event);
  return Found.enter(event, Orders.find(event, hash), book, hash);
}

function modify(event: Event, hash: u32): u64 {
  const book = Step.begin(event);
  book.tally.events++;
  const entry = findOrder(event, hash);
  const findings = Judge.modification(event, Orders.unlessGhost(entry), book, book.tally, book.day);
  if (Step.opens(event, findings)) Step.hold(book, openOrder(event, entry, book, hash), findings);
  return Step.end(event, book, findings);
}

function applyOther(event: Event, hash: u32): u64 {
  const kind: u32 = event.event;
  if (kind === Kind.Blank) return 0;
  const book = Step.begin(event);
  const entry = findOrder(event, hash);
  if (kind === Kind.Restate) restate(event, entry, book, hash);
  // The last two kinds are not counted as events.
  if (kind >= Kind.Restate) return 0;
  book.tally.events++;
  if (kind === Kind.Reject) return 0;
  const findings =
    kind === Kind.Fill ? fill(event, entry, book, hash) : trigger(event, Orders.unlessGhost(entry), book);
  return Step.end(event, book, findings);
}

/** Opens an order, or makes an open one what the event says, with no count and no check. */
export function openOrder(event: Event, entry: OpenOrder, book: Book, hash: u32): OpenOrder {
  const day = book.day;
  const shelf = Books.endingWith(book, Orders.lastDay(event.tif, event.details, day));
  let filled: u32 = 0;
  if (!entry) entry = Orders.create(event, hash, shelf);
  else {
    if (event.event !== Kind.New && entry.day === day) filled = entry.flags & Flag.Filled;
    if (entry.shelf !== shelf) entry = moveOrder(entry, hash, shelf);
  }
  Orders.record(entry, event, day, filled);
  lastOpened = entry;
  return entry;
}

function restate(event: Event, entry: OpenOrder, book: Book, hash: u32): void {
  if (Key.isBlank(changetype<Keyed>(event))) return;
  if (Orders.unlessGhost(entry)) Orders.inherit(event, entry, book.day);
  else takeAsUnseen(event);
  const order = openOrder(event, entry, book, hash);
  if (!book.tally.risk) return;
  checkRisk(event, book, book.tally.risk, book.terms, order.details);
  takeHold(book, ownDetails(order));
}

class Row {
  /** For a cancel, a trigger or a fill. */
  @inline static checkQuantity(event: Event, order: OpenOrder): u64 {
    if (event.qty === INVALID) return Finding.QTY_INVALID;
    return !order && event.qty === 0 ? Finding.UNKNOWN_ORDER : 0;
  }

  @inline static halves(event: Event, order: OpenOrder, type: u32): u64 {
    if (!order) return Otr.halves(type, event.qty, event.details.askQty);
    const askQty = type === Type.Quote ? Either.of(event.details.askQty, order.details.askQty) : 0;
    return Otr.halves(type, Either.of(event.qty, order.qty), askQty);
  }
}

function cancel(event: Event, hash: u32): u64 {
  const book = Step.begin(event);
  return Found.cancel(event, Orders.unlessGhost(Orders.find(event, hash)), book, hash);
}

function trigger(event: Event, order: OpenOrder, book: Book): u64 {
  const type: u32 = order ? order.type : Either.of<u32>(event.type, Type.Stop);
  const weight = Otr.weight(book.terms, Kind.Trigger, type);
  Otr.add(book.tally, Kind.Trigger, weight, weight, Row.halves(event, order, type));
  if (order && Bits.has(STOPS, type)) {
    order.type = <u8>(order.price !== 0 ? Type.Limit : Type.Market);
    order.flags |= <u8>Flag.Triggered;
    if (Orders.hasDetails(order)) order.details.stopPrice = 0;
  }
  return Row.checkQuantity(event, order);
}

function fill(event: Event, entry: OpenOrder, book: Book, hash: u32): u64 {
  const order = Orders.unlessGhost(entry);
  // A trade of nothing would only lower the ratios.
  if (event.qty !== 0 && !Quantity.isValid(event.qty)) return Finding.QTY_INVALID;
  if (!order) return fillUnseen(event, entry, book, hash);
  const quote = order.type === Type.Quote;
  const side = quote ? tradedSide(event, order) : Either.of<u32>(event.side, order.side);
  const ask = quote && side === Side.Sell;
  if (quote) ownDetails(order).askQty = Either.of(order.details.askQty, order.qty);
  const open = Quantity.pieces(ask ? order.details.askQty : order.qty);
  const qty = Either.of(event.qty, open);
  Seen.outlook.openQty = open;
  let findings = qty > open ? Finding.OVERFILL : 0;
  touch(order, book.day);
  if (!Bits.has(DEALS, order.type)) {
    Otr.add(book.tally, Kind.Fill, u32(!(countsOrdersOnce && order.flags & Flag.Filled)), 2, qty);
    const price = Either.of(event.price, ask ? order.details.askPrice : order.price);
    if (book.tally.risk) findings |= execute(book, book.tally.risk, order.details, side, price, qty);
  }
  order.flags |= <u8>Flag.Filled;
  if (ask) order.details.askQty = Quantity.less(open, qty);
  else order.qty = Quantity.less(open, qty);
  if (!Quantity.isValid(order.qty) && !(quote && Quantity.isValid(order.details.askQty)))
    Orders.closeAndTidy(book, order, hash);
  return findings;
}

/** Where the row does not say, a fill at the ask is a sale. */
function tradedSide(event: Event, quote: OpenOrder): u32 {
  if (event.side !== Side.Blank) return event.side;
  return event.price !== 0 && event.price === quote.details.askPrice ? Side.Sell : Side.Buy;
}

function fillUnseen(event: Event, ghost: OpenOrder, book: Book, hash: u32): u64 {
  let findings = event.qty === 0 ? Finding.UNKNOWN_ORDER : 0;
  if (Bits.has(DEALS, event.type)) return findings;
  Otr.add(book.tally, Kind.Fill, u32(!ghost || ghost.day !== book.day), 2, event.qty);
  if (book.tally.risk) {
    findings |= execute(book, book.tally.risk, changetype<Details>(NO_DETAILS), event.side, event.price, event.qty);
  }
  if (countsOrdersOnce && !Key.isBlank(changetype<Keyed>(event))) rememberFill(event, ghost, book, hash);
  return findings;
}

function rememberFill(event: Event, ghost: OpenOrder, book: Book, hash: u32): void {
  ghost = ghost ? moveOrder(ghost, hash, book.today) : Orders.create(event, hash, book.today);
  ghost.flags = <u8>(Flag.Ghost | Flag.Filled);
  ghost.day = <u16>book.day;
}
