import { Key } from "../base/key";
import { reserve } from "../base/memory";
import { Table } from "../base/table";
import { Book, Keyed, NEVER, PROVISIONAL, Shelf } from "../generated/layout";
import { tallyOf } from "../host";
import { createAliases } from "./aliases";
import { dropEarliestShelf, shelfOf } from "./expiry-buckets";
import { Orders, widenShelf } from "./orders";

const RECENT_BOOKS: u32 = 16384;
const wanted = memory.data(offsetof<Keyed>(), 16);

let books = changetype<Table>(0);
/** A direct-mapped cache in front of `books`. */
export let recentBooks: usize = 0;
let firstOfMember: usize = 0;

export function createBooks(): void {
  books = Table.create();
  recentBooks = reserve(RECENT_BOOKS * 4);
  firstOfMember = reserve(PROVISIONAL * 2 * 4);
}

export class Books {
  /** Ids are dense, so the books of 63 members in 256 instruments all, and most others, have a place of their own. */
  @inline static cached(cache: usize, scope: u32): usize {
    return cache + ((scope * 257 + (scope >> 16)) & (RECENT_BOOKS - 1)) * 4;
  }

  /** The book, with its tally for that day and without the orders that have ended before it. */
  @inline static on(scope: u32, day: u32, line: u32): Book {
    const book = Books.alreadyOn(scope, day);
    return book ? book : turnTo(scope, day, line);
  }

  /** The book if it is at hand and on that day, and otherwise null. It changes nothing. */
  @inline static alreadyOn(scope: u32, day: u32): Book {
    const book = load<Book>(Books.cached(recentBooks, scope));
    return ((book.scope ^ scope) | (book.day ^ day)) === 0 ? book : changetype<Book>(0);
  }

  @inline static endingWith(book: Book, lastDay: u32): Shelf {
    const shelf = changetype<Shelf>(
      select<usize>(changetype<usize>(book.lasting), changetype<usize>(book.today), lastDay === NEVER),
    );
    return shelf.lastDay === lastDay ? shelf : shelfOf(book, lastDay);
  }
}

/** From now on orders can have aliases, also those that a table has left open. */
export function allowAliases(): void {
  createAliases();
  for (let slot: u32 = 0; slot < books.slotCount; slot++) {
    const book = changetype<Book>(books.entryAt(slot));
    if (book) for (let shelf = book.earliest; shelf; shelf = shelf.later) widenShelf(shelf);
  }
}

/** Null if nothing has happened in it. */
export function findBook(scope: u32): Book {
  const key = changetype<Keyed>(wanted);
  key.scope = scope;
  return changetype<Book>(books.find(key, Key.hash(key)));
}

export function bookOf(scope: u32): Book {
  let book = findBook(scope);
  if (book) return book;
  book = changetype<Book>(reserve(128));
  book.scope = scope;
  book.nextOfMember = firstBookOf(scope & 0xffff);
  store<Book>(firstOfMember + (scope & 0xffff) * 4, book);
  books.insert(changetype<usize>(book), Key.hash(changetype<Keyed>(book)));
  return book;
}

export function firstBookOf(member: u32): Book {
  return load<Book>(firstOfMember + member * 4);
}

function turnTo(scope: u32, day: u32, line: u32): Book {
  const book = bookOf(scope);
  store<Book>(Books.cached(recentBooks, scope), book);
  if (book.day === day) return book;
  book.tally = tallyOf(scope, day, line);
  book.terms = book.tally.terms;
  // A late event from an earlier day ends nothing.
  if (day > book.day) endOrdersBefore(book, day);
  book.day = day;
  findShelves(book);
  return book;
}

export function endOrdersBefore(book: Book, day: u32): void {
  while (book.earliest && book.earliest.lastDay < day) {
    for (let order = book.earliest.places; order; order = order.next) {
      if (order.shelf) Orders.close(book, order, Key.hash(changetype<Keyed>(order)));
    }
    dropEarliestShelf(book);
  }
}

/** Keeps the two shelves that most orders go on at hand. */
export function findShelves(book: Book): void {
  book.today = shelfOf(book, book.day);
  book.lasting = shelfOf(book, NEVER);
}
