import { Current, Events } from "../base/batch";
import { Key } from "../base/key";
import { Keyed } from "../generated/layout";
import { applyEvent } from "./apply";
import { openOrders } from "./orders";

const GROUP: u32 = 32;
const hashes = memory.data(GROUP * 4, 16);
const sink = memory.data(4, 4);

/** `findings` is null, or where each event's findings go. */
export function applyBatch(findings: usize): void {
  const count = Current.batch.count;
  for (let first: u32 = 0; first < count; first += GROUP) {
    const size = min(GROUP, count - first);
    prefetch(first, size);
    for (let index: u32 = 0; index < size; index++) {
      const found = applyEvent(Events.at(first + index), load<u32>(hashes + index * 4));
      if (findings !== 0) store<u64>(findings + (first + index) * 8, found);
    }
  }
}

/** WebAssembly has no prefetch, but loads with no branch between them miss the cache side by side. */
function prefetch(first: u32, size: u32): void {
  let touched: u32 = 0;
  for (let index: u32 = 0; index < size; index++) {
    const hash = Key.hash(changetype<Keyed>(Events.at(first + index)));
    store<u32>(hashes + index * 4, hash);
    touched |= load<u32>(openOrders.bucketAt(hash));
  }
  for (let index: u32 = 0; index < size; index++) touched |= load<u32>(openOrders.guess(load<u32>(hashes + index * 4)));
  store<u32>(sink, touched);
}

/** Turns another instance's ids of members and instruments into this one's, by a table of 16-bit ids for each. */
export function translateBatch(members: usize, instruments: usize, firstLine: u32): void {
  for (let index: u32 = 0, count = Current.batch.count; index < count; index++) {
    const event = Events.at(index);
    const scope = event.scope;
    event.scope = load<u16>(members + (scope & 0xffff) * 2) | ((<u32>load<u16>(instruments + (scope >> 16) * 2)) << 16);
    event.line += firstLine;
  }
}
