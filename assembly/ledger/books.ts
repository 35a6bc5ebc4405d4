import { Key } from "../base/key";
import { Pool, reserve } from "../base/memory";
import { Table } from "../base/table";
import { Book, Expiry, Keyed, OpenOrder, PROVISIONAL } from "../generated/layout";
import { tallyOf } from "../host";
import { Orders } from "./orders";

const RECENT_BOOKS: u32 = 16384;
const EXPIRY_BYTES = offsetof<Expiry>();
const wanted = memory.data(offsetof<Keyed>(), 16);

let books = changetype<Table>(0);
/** A direct-mapped cache in front of `books`. */
let recent: usize = 0;
let firstOfMember: usize = 0;

export function createBooks(): void {
  books = Table.create();
  recent = reserve(RECENT_BOOKS * 4);
  firstOfMember = reserve(PROVISIONAL * 2 * 4);
}

export class Books {
  /** Ids are dense, so the books of 64 members in 256 instruments all have a place of their own. */
  @inline static cached(scope: u32): usize {
    return recent + (((scope << 8) + (scope >> 16) + ((scope & 0xffff) >> 6) * 61) & (RECENT_BOOKS - 1)) * 4;
  }

  /** The book, with its tally for that day and without the orders that have ended before it. */
  @inline static on(scope: u32, day: u32, line: u32): Book {
    const book = load<Book>(Books.cached(scope));
    return book && book.scope === scope && book.day === day ? book : turnTo(scope, day, line);
  }

  @inline static endingWith(book: Book, lastDay: u32): Expiry {
    return lastDay === book.day ? book.today : expiryOf(book, lastDay);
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
  store<Book>(Books.cached(scope), book);
  if (book.day === day) return book;
  book.tally = tallyOf(scope, day, line);
  book.terms = book.tally.terms;
  // A late event from an earlier day ends nothing.
  if (day > book.day) endOrdersBefore(book, day);
  book.day = day;
  book.today = expiryOf(book, day);
  return book;
}

export function endOrdersBefore(book: Book, day: u32): void {
  for (let expiry = book.earliest; expiry && expiry.lastDay < day; expiry = book.earliest) {
    while (changetype<usize>(expiry.next) !== changetype<usize>(expiry)) closeOrder(book, expiry.next);
    book.earliest = expiry.later;
    Pool.give(changetype<usize>(expiry), EXPIRY_BYTES);
  }
}

export function closeOrder(book: Book, order: OpenOrder): void {
  Orders.close(book, order, Key.hash(changetype<Keyed>(order)));
}

/** A book keeps its rings in the order of their last days. */
export function expiryOf(book: Book, lastDay: u32): Expiry {
  let link = changetype<usize>(book) + offsetof<Book>("earliest");
  let later = load<Expiry>(link);
  for (; later && later.lastDay < lastDay; later = later.later)
    link = changetype<usize>(later) + offsetof<Expiry>("later");
  if (later && later.lastDay === lastDay) return later;
  const expiry = changetype<Expiry>(Pool.take(EXPIRY_BYTES));
  expiry.lastDay = lastDay;
  expiry.later = later;
  expiry.previous = expiry.next = changetype<OpenOrder>(expiry);
  store<Expiry>(link, expiry);
  return expiry;
}
