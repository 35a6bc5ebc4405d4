import { Key } from "../base/key";
import { Book, Details, Event, Expiry, Flag, Keyed, NEVER, OpenOrder, Tally } from "../generated/layout";
import { reopen } from "./apply";
import { Books, endOrdersBefore, expiryOf, findBook } from "./books";
import { judgeOrder } from "./judge";
import { Orders, openOrders, ownDetails } from "./orders";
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
  for (let expiry = book.earliest; day > book.day && expiry && expiry.lastDay < day; expiry = expiry.later) {
    for (let order = expiry.next; changetype<Expiry>(order) !== expiry; order = order.next)
      discountHold(copy, order.details);
  }
  return copy;
}

/** The findings that an entry or a modification would get. It is added to `tally`, which is the host's copy. */
export function preview(event: Event, tally: Tally, day: u32): u64 {
  const book = bookAsOf(event.scope, day);
  let order = Orders.unlessGhost(Orders.find(event, Key.hash(changetype<Keyed>(event))));
  if (order && day > book.day && endsBefore(order, day)) order = changetype<OpenOrder>(0);
  return judgeOrder(event, order, book, tally, day);
}

function endsBefore(order: OpenOrder, day: u32): bool {
  for (let expiry = findBook(order.scope).earliest; expiry && expiry.lastDay < day; expiry = expiry.later) {
    for (let other = expiry.next; changetype<Expiry>(other) !== expiry; other = other.next)
      if (other === order) return true;
  }
  return false;
}

/** Ends every order of a book, and leaves it on its day. */
export function clearBook(book: Book): void {
  endOrdersBefore(book, NEVER + 1);
  book.today = expiryOf(book, book.day);
}

export function turnBook(scope: u32, day: u32): Book {
  return Books.on(scope, day, 0);
}

/** Puts a saved order back exactly. `held` is laid out as an order's details. */
export function restoreOrder(event: Event, book: Book, day: u32, lastDay: u32, held: Details): void {
  const hash = Key.hash(changetype<Keyed>(event));
  const order = reopen(event, changetype<OpenOrder>(openOrders.find(changetype<Keyed>(event), hash)), book, hash);
  order.flags |= <u8>(event.flags & (Flag.Filled | Flag.Ghost));
  order.day = <u16>day;
  Orders.unlink(order);
  Orders.link(order, expiryOf(book, lastDay));
  holdAs(book, ownDetails(order), held);
}
