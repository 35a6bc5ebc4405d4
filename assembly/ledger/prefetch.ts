import { EVENT_BYTES } from "../base/batch";
import { Key } from "../base/key";
import { Table } from "../base/table";
import { Event, ExpiryBucket, Keyed, Kind, MemberInstrument } from "../generated/layout";
import { MemberInstruments, memberInstrumentCache } from "./member-instruments";
import { openOrders } from "./orders";

// Applying an event is mostly waiting for memory, and WebAssembly has no prefetch. But loads with nothing between them
// miss the cache side by side. So the addresses that a group of events will need are listed and then read in one tight
// loop, once for each step along the pointers. Address 0 can be read, and is all zeros, so no step needs a branch.

export const GROUP: u32 = 64;
export const LIST_BYTES: u32 = GROUP * 4;
export const HASHES = memory.data(LIST_BYTES, 16);
export const LISTS = memory.data(4 * LIST_BYTES, 16);
const sink = memory.data(4, 4);

export function prefetch(events: usize, count: u32): void {
  const buckets = openOrders.buckets;
  const mask = openOrders.mask;
  const memberInstruments = memberInstrumentCache;
  const end = count * 4;
  for (let at: u32 = 0, event = events; at < end; at += 4, event += EVENT_BYTES) {
    const hash = Key.hash(changetype<Keyed>(event));
    store<u32>(at, hash, HASHES);
    store<u32>(at, Table.bucketIn(buckets, mask, hash), LISTS);
    store<u32>(
      at,
      load<u32>(MemberInstruments.cached(memberInstruments, changetype<Event>(event).scope)),
      LISTS + LIST_BYTES,
    );
  }
  touch(2, end);
  for (let at: u32 = 0; at < end; at += 4) {
    const memberInstrument = load<MemberInstrument>(at, LISTS + LIST_BYTES);
    store<u32>(at, Table.guessIn(load<u32>(at, LISTS), load<u32>(at, HASHES)), LISTS);
    store<u32>(at, changetype<usize>(memberInstrument.counters), LISTS + LIST_BYTES);
    store<ExpiryBucket>(at, memberInstrument.today, LISTS + 2 * LIST_BYTES);
  }
  touch(3, end);
  for (let at: u32 = 0, event = events; at < end; at += 4, event += EVENT_BYTES) {
    const free = changetype<usize>(load<ExpiryBucket>(at, LISTS + 2 * LIST_BYTES).free);
    store<u32>(at, select<usize>(free, 0, changetype<Event>(event).event === Kind.New), LISTS);
  }
  touch(1, end);
}

/** Reads the addresses in the first `bytes` of some lists. One that is left from a longer group does no harm. */
export function touch(lists: u32, bytes: u32): void {
  let touched: u32 = 0;
  for (let list: u32 = 0; list < lists * LIST_BYTES; list += LIST_BYTES) {
    for (let at = list; at < list + bytes; at += 16) {
      touched |= load<u32>(load<u32>(at, LISTS)) | load<u32>(load<u32>(at, LISTS + 4));
      touched |= load<u32>(load<u32>(at, LISTS + 8)) | load<u32>(load<u32>(at, LISTS + 12));
    }
  }
  store<u32>(sink, touched);
}
