import { Key } from "../base/key";
import { Book, Details, Event, Flag, Keyed, Kind, NEVER, OpenOrder, Tally } from "../generated/layout";
import { openOrder } from "./apply";
import { Judge } from "./evaluate";
import { shelfOf } from "./expiry-buckets";
import { Books, endOrdersBefore, findBook, findShelves } from "./member-instruments";
import { findOrder, moveOrder, Orders, ownDetails } from "./orders";
import { discountHold, holdAs } from "./risk";

// What a live monitor needs beyond applying events.

const scratchBook = memory.data(offsetof<Book>(), 16);

/** A copy of a book's open values as they would be on `day`. */
export function bookAsOf(scope: u32, day: u32): Book {
  const book = findBook(scope);
  const copy = changetype<Book>(scratchBook);
  if (!book) {
    memory.fill(scratchBook, 0, offsetof<Book>());
    return copy;
  }
  memory.copy(scratchBook, changetype<usize>(book), offsetof<Book>());
  for (let shelf = book.earliest; day > book.day && shelf && shelf.lastDay < day; shelf = shelf.later) {
    for (let order = shelf.places; order; order = order.next) if (order.shelf) discountHold(copy, order.details);
  }
  return copy;
}

/** The findings that an entry or a modification would get. It is added to `tally`, which is the host's copy. */
export function preview(event: Event, tally: Tally, day: u32): u64 {
  const book = bookAsOf(event.scope, day);
  let order = Orders.unlessGhost(findOrder(event, Key.hash(changetype<Keyed>(event))));
  if (order && day > book.day && order.shelf.lastDay < day) order = changetype<OpenOrder>(0);
  return event.event === Kind.New
    ? Judge.entry(event, order, book, tally, day)
    : Judge.modification(event, order, book, tally, day);
}

/** Ends every order of a book, and leaves it on its day. */
export function clearBook(book: Book): void {
  endOrdersBefore(book, NEVER + 1);
  findShelves(book);
}

export function turnBook(scope: u32, day: u32): Book {
  return Books.on(scope, day, 0);
}

/** Puts a saved order back exactly. `held` is laid out as an order's details. */
export function restoreOrder(event: Event, book: Book, day: u32, lastDay: u32, held: Details): void {
  const hash = Key.hash(changetype<Keyed>(event));
  const order = openOrder(event, findOrder(event, hash), book, hash);
  order.flags |= <u8>(event.flags & (Flag.Filled | Flag.Ghost));
  order.day = <u16>day;
  holdAs(book, ownDetails(order), held);
  if (order.shelf.lastDay !== lastDay) moveOrder(order, hash, shelfOf(book, lastDay));
}
