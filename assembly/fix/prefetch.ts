import { Events } from "../base/batch";
import { Key } from "../base/key";
import { Repeats } from "../base/repeats";
import { Table } from "../base/table";
import { Decoded, ExpiryBucket, MemberInstrument } from "../generated/layout";
import { aliases, NAMED_ORDER_BYTES } from "../ledger/aliases";
import { MemberInstruments, memberInstrumentCache } from "../ledger/member-instruments";
import { openOrders } from "../ledger/orders";
import { HASHES, LIST_BYTES, LISTS, touch } from "../ledger/prefetch";
import { DECODED_BYTES, Parts } from "./parts";
import { Repeated } from "./repeated";

// As for a batch of events. It takes each message for a plain report; a wrong guess costs nothing but the load.

export const CL_ORD_ID_HASHES = memory.data(LIST_BYTES, 16);
const ORDERS = LISTS;
const MEMBER_INSTRUMENTS = LISTS + LIST_BYTES;
const NAMES = LISTS + 2 * LIST_BYTES;
const ORIG_CL_ORD_IDS = LISTS + 3 * LIST_BYTES;

export function prefetchMessages(messages: usize, count: u32): void {
  const end = count * 4;
  prefetchRepeats(messages, end);
  let lists: u32 = 3;
  for (let at: u32 = 0; at < end; at += 4, messages += DECODED_BYTES) {
    const decoded = changetype<Decoded>(messages);
    const orderHash = Key.hash(Parts.orderId(decoded));
    const clOrdIdHash = Key.hash(Parts.clOrdId(decoded));
    store<u32>(at, orderHash, HASHES);
    store<u32>(at, clOrdIdHash, CL_ORD_ID_HASHES);
    store<u32>(at, openOrders.bucketAt(orderHash), ORDERS);
    store<u32>(at, load<u32>(MemberInstruments.cached(memberInstrumentCache, decoded.scope)), MEMBER_INSTRUMENTS);
    store<u32>(at, aliases.bucketAt(clOrdIdHash), NAMES);
    if (Key.isBlank(Parts.origClOrdId(decoded))) continue;
    store<u32>(at, aliases.bucketAt(Key.hash(Parts.origClOrdId(decoded))), ORIG_CL_ORD_IDS);
    lists = 4;
  }
  touch(lists, end);
  for (let at: u32 = 0; at < end; at += 4) {
    const memberInstrument = load<MemberInstrument>(at, MEMBER_INSTRUMENTS);
    const order = Table.guessIn(load<u32>(at, ORDERS), load<u32>(at, HASHES));
    store<u32>(at, order, ORDERS);
    store<ExpiryBucket>(at, memberInstrument.today, MEMBER_INSTRUMENTS);
    store<u32>(at, order + NAMED_ORDER_BYTES - 4, NAMES);
    store<u32>(at, changetype<usize>(memberInstrument.counters), ORIG_CL_ORD_IDS);
  }
  touch(4, end);
  for (let at: u32 = 0; at < end; at += 4) {
    // A message with no order yet will take a free place.
    const free = select<usize>(
      0,
      changetype<usize>(load<ExpiryBucket>(at, MEMBER_INSTRUMENTS).free),
      load<u32>(at, ORDERS) !== 0,
    );
    store<u32>(at, free, ORDERS);
    store<u32>(at, free + NAMED_ORDER_BYTES - 4, MEMBER_INSTRUMENTS);
  }
  touch(2, end);
}

function prefetchRepeats(messages: usize, end: u32): void {
  for (let at: u32 = 0; at < end; at += 4, messages += DECODED_BYTES) {
    const decoded = changetype<Decoded>(messages);
    const day = Events.day(Parts.cells(decoded));
    store<u32>(at, Repeats.bucketFor(Repeated.fingerprintOf(decoded), day, Repeated.secondOf(decoded)), LISTS);
  }
  touch(1, end);
}
