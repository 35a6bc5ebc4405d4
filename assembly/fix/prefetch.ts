import { Key } from "../base/key";
import { Table } from "../base/table";
import { Book, Decoded, Shelf } from "../generated/layout";
import { aliases, NAMED_ORDER_BYTES } from "../ledger/aliases";
import { Books, recentBooks } from "../ledger/member-instruments";
import { openOrders } from "../ledger/orders";
import { HASHES, LIST_BYTES, LISTS, touch } from "../ledger/prefetch";
import { DECODED_BYTES, Parts } from "./parts";

// As for a batch of events. It takes each message for a plain report; a wrong guess costs nothing but the load.

export const NAME_HASHES = memory.data(LIST_BYTES, 16);
const ORDERS = LISTS;
const BOOKS = LISTS + LIST_BYTES;
const NAMES = LISTS + 2 * LIST_BYTES;
const FORMER_NAMES = LISTS + 3 * LIST_BYTES;

export function prefetchMessages(messages: usize, count: u32): void {
  const end = count * 4;
  let lists: u32 = 3;
  for (let at: u32 = 0; at < end; at += 4, messages += DECODED_BYTES) {
    const decoded = changetype<Decoded>(messages);
    const orderHash = Key.hash(Parts.venueId(decoded));
    const nameHash = Key.hash(Parts.name(decoded));
    store<u32>(at, orderHash, HASHES);
    store<u32>(at, nameHash, NAME_HASHES);
    store<u32>(at, openOrders.bucketAt(orderHash), ORDERS);
    store<u32>(at, load<u32>(Books.cached(recentBooks, decoded.scope)), BOOKS);
    store<u32>(at, aliases.bucketAt(nameHash), NAMES);
    if (Key.isBlank(Parts.formerName(decoded))) continue;
    store<u32>(at, aliases.bucketAt(Key.hash(Parts.formerName(decoded))), FORMER_NAMES);
    lists = 4;
  }
  touch(lists, end);
  for (let at: u32 = 0; at < end; at += 4) {
    const book = load<Book>(at, BOOKS);
    const order = Table.guessIn(load<u32>(at, ORDERS), load<u32>(at, HASHES));
    store<u32>(at, order, ORDERS);
    store<Shelf>(at, book.today, BOOKS);
    store<u32>(at, order + NAMED_ORDER_BYTES - 4, NAMES);
    store<u32>(at, changetype<usize>(book.tally), FORMER_NAMES);
  }
  touch(4, end);
  for (let at: u32 = 0; at < end; at += 4) {
    // A message with no order yet will take a free place.
    const free = select<usize>(0, changetype<usize>(load<Shelf>(at, BOOKS).free), load<u32>(at, ORDERS) !== 0);
    store<u32>(at, free, ORDERS);
    store<u32>(at, free + NAMED_ORDER_BYTES - 4, BOOKS);
  }
  touch(2, end);
}
