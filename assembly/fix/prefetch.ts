import { Key, setKey } from "../base/key";
import { Table } from "../base/table";
import { Ask, Book, Keyed, OpenOrder, Shelf, Tag } from "../generated/layout";
import { aliases } from "../ledger/aliases";
import { Books, recentBooks } from "../ledger/books";
import { openOrders } from "../ledger/orders";
import { HASHES, LIST_BYTES, LISTS, touch } from "../ledger/prefetch";
import { recentCode } from "../text/words";
import { givenMember } from "./envelope";
import { Field, SCANNED_BYTES, Scanned, selectMessage } from "./values";

// As for a batch of events. It takes each message for a plain report; a wrong guess costs nothing but the load.

const key = memory.data(offsetof<Keyed>(), 16);
const aliasHashes = memory.data(LIST_BYTES, 16);
const ORDERS = LISTS;
const ALIASES = LISTS + LIST_BYTES;
const BOOKS = LISTS + 2 * LIST_BYTES;

function codeIn(question: u32, tag: u32): u32 {
  return Field.has(tag) ? recentCode(question + tag, Field.start(tag), Field.length(tag)) : 0;
}

function hashOf(tag: u32, scope: u32): u32 {
  setKey(changetype<Keyed>(key), Field.start(tag), Field.length(tag));
  changetype<Keyed>(key).scope = scope;
  return Key.hash(changetype<Keyed>(key));
}

export function prefetchMessages(messages: usize, count: u32): void {
  const end = count * 4;
  for (let at: u32 = 0; at < end; at += 4, messages += SCANNED_BYTES) {
    selectMessage(changetype<Scanned>(messages));
    const member = givenMember !== 0 ? givenMember : codeIn(Ask.Member, Tag.TargetCompId);
    const scope = member | (codeIn(Ask.Instrument, Tag.Symbol) << 16);
    const orderHash = hashOf(Tag.OrderId, scope);
    const aliasHash = hashOf(Field.firstOf(Tag.OrigClOrdId, Tag.ClOrdId), codeIn(Ask.Session, Tag.TargetCompId));
    store<u32>(at, orderHash, HASHES);
    store<u32>(at, aliasHash, aliasHashes);
    store<u32>(at, openOrders.bucketAt(orderHash), ORDERS);
    store<u32>(at, aliases.bucketAt(aliasHash), ALIASES);
    store<u32>(at, load<u32>(Books.cached(recentBooks, scope)), BOOKS);
  }
  touch(3, end);
  for (let at: u32 = 0; at < end; at += 4) {
    store<u32>(at, Table.guessIn(load<u32>(at, ORDERS), load<u32>(at, HASHES)), ORDERS);
    store<u32>(at, Table.guessIn(load<u32>(at, ALIASES), load<u32>(at, aliasHashes)), ALIASES);
    store<Shelf>(at, load<Book>(at, BOOKS).today, BOOKS);
  }
  touch(3, end);
  for (let at: u32 = 0; at < end; at += 4) {
    const details = changetype<usize>(load<OpenOrder>(at, ORDERS).details);
    store<u32>(at, details, ORDERS);
    store<u32>(at, details + 64, ALIASES);
    store<OpenOrder>(at, load<Shelf>(at, BOOKS).free, BOOKS);
  }
  touch(3, end);
}
