import { Quantity } from "../base/amount";
import { Key } from "../base/key";
import { reserve } from "../base/memory";
import { Table } from "../base/table";
import { addProduct } from "../base/wide";
import { DailyCounters, Event, Keyed, Kind, REMEMBERED_TRADES, Trade } from "../generated/layout";

// The day's latest trades, so that a bust or a correction finds the one that it means. The counters keep each trade as
// first reported, and what busts and corrections change is summed beside that.
//
// Trades form one queue, oldest first. Few logs have a bust, so a trade enters the table by order id only when a
// lookup needs it. The table holds an order's latest trade, which links to its earlier ones.

const NONE = changetype<Trade>(0);

const TRADE_BYTES: u32 = 64;
const TRADES_PER_BLOCK: u32 = 256;

@unmanaged
class Queue {
  oldest: Trade;
  newest: Trade;
  /** This trade and all after it are not in `byOrder`. */
  firstUnindexed: Trade;
  byOrder: Table;
  length: u32;
  /** The latest block of records. */
  block: usize;
  isUnused: bool;
}

const QUEUE = memory.data(offsetof<Queue>(), 16);

function queue(): Queue {
  return changetype<Queue>(QUEUE);
}

function keyOf<T>(record: T): Keyed {
  return changetype<Keyed>(record);
}

/** For a ledger that will be given no bust and no correction. */
export function rememberNoTrades(): void {
  queue().isUnused = true;
}

/** For the host, which saves the queue. */
export function oldestTrade(): Trade {
  return queue().oldest;
}

/** Adds a trade with the event's order id. `counted` says whether it added 1 to the day's trade count. */
export function rememberTrade(event: Event, day: u32, qty: u64, counted: bool): Trade {
  const trades = queue();
  if (trades.isUnused) return NONE;
  const reuses = trades.length >= REMEMBERED_TRADES || (trades.length > 0 && trades.oldest.day < day);
  const trade = reuses ? takeOldest() : newTrade();
  Key.keep(keyOf(trade), keyOf(event));
  trade.next = trade.earlier = trade.later = NONE;
  trade.id = trade.correctionId = 0;
  trade.qty = qty;
  trade.day = <u16>day;
  trade.counted = counted;
  trade.busted = false;
  if (trades.length++ === 0) trades.oldest = trade;
  else trades.newest.next = trade;
  trades.newest = trade;
  if (!trades.firstUnindexed) trades.firstUnindexed = trade;
  return trade;
}

/** Records lie side by side in the order of the queue, so that the processor fetches the next before it is needed. */
function newTrade(): Trade {
  const trades = queue();
  const place = trades.length % TRADES_PER_BLOCK;
  if (place === 0) trades.block = reserve(TRADES_PER_BLOCK * TRADE_BYTES);
  return changetype<Trade>(trades.block + place * TRADE_BYTES);
}

function takeOldest(): Trade {
  const trades = queue();
  const trade = trades.oldest;
  if (trade === trades.firstUnindexed) trades.firstUnindexed = trade.next;
  else if (trade.later) trade.later.earlier = NONE;
  else trades.byOrder.remove(changetype<usize>(trade), Key.hash(keyOf(trade)));
  Key.release(keyOf(trade));
  trades.oldest = trade.next;
  trades.length--;
  return trade;
}

/** Gives the trade of a fill that has just been applied the hash of its ExecID. */
export function nameLatestTrade(fill: Event, id: u64): void {
  const trade = queue().newest;
  if (trade && trade.id === 0 && Key.same(keyOf(trade), keyOf(fill))) trade.id = id;
}

function latestTradeOf(order: Keyed): Trade {
  const trades = queue();
  if (!trades.byOrder) trades.byOrder = Table.create();
  for (let trade = trades.firstUnindexed; trade; trade = trade.next) {
    const hash = Key.hash(keyOf(trade));
    trade.earlier = changetype<Trade>(trades.byOrder.search(keyOf(trade), hash));
    if (trade.earlier) {
      trade.earlier.later = trade;
      trades.byOrder.remove(changetype<usize>(trade.earlier), hash);
    }
    trades.byOrder.insert(changetype<usize>(trade), hash);
  }
  trades.firstUnindexed = NONE;
  return changetype<Trade>(trades.byOrder.search(order, Key.hash(order)));
}

/** The latest that fits. Ids decide where both have one; otherwise a reversal's quantity does, if it gives one. */
function findTrade(event: Event, day: u32, refId: u64): Trade {
  const qty = event.event === Kind.Reversal ? Quantity.pieces(event.qty) : 0;
  for (let trade = latestTradeOf(keyOf(event)); trade; trade = trade.earlier) {
    if (trade.day !== day || trade.busted) continue;
    const fits =
      refId !== 0 && trade.id !== 0
        ? trade.id === refId || trade.correctionId === refId
        : qty === 0 || trade.qty === qty;
    if (fits) return trade;
  }
  return NONE;
}

/** Applies a `reversal` or a `correction`. The ids are hashes of ExecRefID and ExecID, or 0. */
export function amendTrade(event: Event, counters: DailyCounters, day: u32, refId: u64, ownId: u64): void {
  const corrects = event.event === Kind.Correction;
  // A correction with no quantity is one of the price, which no ratio depends on.
  if (corrects && event.qty === 0) return;
  const trade = findTrade(event, day, refId);
  if (!trade) {
    counters.unmatchedBusts++;
    return;
  }
  const qty = corrects ? Quantity.pieces(event.qty) : 0;
  const bustedVolume = changetype<usize>(counters) + offsetof<DailyCounters>("bustedVolumeLow");
  addProduct(bustedVolume, trade.qty, 1, 1);
  addProduct(bustedVolume, qty, 1, -1);
  trade.qty = qty;
  trade.correctionId = ownId;
  if (qty !== 0) return;
  trade.busted = true;
  if (!trade.counted) return;
  counters.bustedCount++;
  passCountOn(event, counters, day);
}

/** Where an order counts once a day, a busted trade leaves that count to one of the order's trades that stands. */
export function passCountOn(event: Event, counters: DailyCounters, day: u32): void {
  let giver = NONE;
  let taker = NONE;
  for (let trade = latestTradeOf(keyOf(event)); trade; trade = trade.earlier) {
    if (trade.day !== day || trade.busted !== trade.counted) continue;
    if (trade.busted) giver = trade;
    else taker = trade;
  }
  if (!giver || !taker) return;
  giver.counted = false;
  taker.counted = true;
  counters.bustedCount--;
}
