import { detailsOf, EVENT_DETAILS_BYTES, EventDetails, Events, NO_DETAILS } from "../base/batch";
import { Key } from "../base/key";
import { Line, Pool } from "../base/memory";
import { Table } from "../base/table";
import { Bits, STOPS } from "../checks/sets";
import {
  Details,
  Event,
  EXPIRY_BIAS,
  ExpiryBucket,
  Flag,
  Keyed,
  LimitKind,
  MAX_OPEN_ORDERS,
  MemberInstrument,
  NEVER,
  OpenOrder,
  OrderFlag,
  Type,
  Validity,
} from "../generated/layout";
import { refuse } from "../host";
import { Aliases, aliases, moveAlias } from "./aliases";
import { addSlot, ExpiryBuckets } from "./expiry-buckets";
import { releaseReservation } from "./risk";

const ORDER_BYTES = offsetof<OpenOrder>();
const DETAILS_BYTES = offsetof<Details>();
const AMOUNTS = offsetof<Event>("price");
const WORDS = offsetof<Event>("side");
/** Selects the words of an order from the vector that also holds its stamp, flags and day. */
const wordsMask = memory.data<i64>([-1, 0xff07070707], 16);
const KEPT_FLAGS: u32 = Flag.Partial | Flag.Triggered | Flag.Persistent;

export let openOrders = changetype<Table>(0);

let isWalking = false;

/** While expiry buckets are walked, events that close orders leave their places on them. */
export function setWalking(walking: bool): void {
  isWalking = walking;
}

export function createOrders(): void {
  openOrders = Table.create();
}

export class Orders {
  /** Null for a row with no id. What it finds may be a fill placeholder. */
  @inline static find(event: Event, hash: u32): OpenOrder {
    const key = changetype<Keyed>(event);
    return changetype<OpenOrder>(Key.isBlank(key) ? 0 : openOrders.find(key, hash));
  }

  @inline static unlessPlaceholder(order: OpenOrder): OpenOrder {
    return order && !(order.flags & Flag.FillPlaceholder) ? order : changetype<OpenOrder>(0);
  }

  @inline static hasDetails(order: OpenOrder): bool {
    return changetype<usize>(order.details) !== NO_DETAILS;
  }

  /** An entry with the event's id and nothing else. */
  @inline static create(event: Event, hash: u32, expiryBucket: ExpiryBucket): OpenOrder {
    if (openOrders.size >= MAX_OPEN_ORDERS) refuse(LimitKind.OpenOrders, event.line);
    const order = ExpiryBuckets.take(expiryBucket);
    Key.keep(changetype<Keyed>(order), changetype<Keyed>(event));
    order.details = changetype<Details>(NO_DETAILS);
    openOrders.insert(changetype<usize>(order), hash);
    return order;
  }

  /** Makes the order what the event says. What it holds of a risk limit, and its alias, stay. */
  @inline static record(order: OpenOrder, event: Event, day: u32, flags: u32): void {
    v128.store(changetype<usize>(order), v128.load(changetype<usize>(event), AMOUNTS), AMOUNTS);
    v128.store(changetype<usize>(order), v128.load(changetype<usize>(event), WORDS), WORDS);
    order.flags = <u8>((event.flags & KEPT_FLAGS) | flags);
    order.day = <u16>day;
    if (Events.hasDetails(event) || Orders.hasDetails(order)) {
      EventDetails.copy(ownDetails(order), event.details);
    }
  }

  @inline static close(memberInstrument: MemberInstrument, order: OpenOrder, hash: u32): void {
    openOrders.remove(changetype<usize>(order), hash);
    if (Orders.hasDetails(order)) dropDetails(memberInstrument, order);
    if (aliases) Aliases.dropAny(order);
    Key.release(changetype<Keyed>(order));
    ExpiryBuckets.vacate(order);
  }

  @inline static closeAndTidy(memberInstrument: MemberInstrument, order: OpenOrder, hash: u32): void {
    const expiryBucket = order.expiryBucket;
    Orders.close(memberInstrument, order, hash);
    if (!isWalking) ExpiryBuckets.tidy(expiryBucket);
  }

  /** Fills the event's blank cells from its order. */
  @inline static inherit(event: Event, order: OpenOrder, day: u32): void {
    const row = changetype<usize>(event);
    const stored = changetype<usize>(order);
    const turnsMarket = event.type === Type.Market && event.price === 0;
    // A log may go on calling an order a stop after it has been triggered.
    if (order.flags & Flag.Triggered && Bits.has(STOPS, event.type)) event.type = <u8>Type.Blank;
    const zero = i32x4.splat(0);
    const amounts = v128.load(row, AMOUNTS);
    const words = v128.load(row, WORDS);
    const storedWords = v128.and(v128.load(stored, WORDS), v128.load(wordsMask));
    v128.store(row, v128.or(amounts, v128.and(v128.load(stored, AMOUNTS), i64x2.eq(amounts, zero))), AMOUNTS);
    v128.store(row, v128.or(words, v128.and(storedWords, i8x16.eq(words, zero))), WORDS);
    event.flags |= <u8>(order.flags & KEPT_FLAGS);
    if (turnsMarket) event.price = 0;
    if (Orders.hasDetails(order)) inheritDetails(event, order, day);
  }

  @inline static lastDay(tif: u32, details: Details, day: u32): u32 {
    if (tif === Validity.Gtd) return datedLastDay(details, day);
    return select<u32>(NEVER, day, tif === Validity.Gtc);
  }
}

/** `Orders.find` as a call, for all but the commonest events: each copy of it adds to what a browser fetches. */
export function findOrder(event: Event, hash: u32): OpenOrder {
  return Orders.find(event, hash);
}

/** For an order whose last day has changed. It gives the order's new place. */
export function moveOrder(order: OpenOrder, hash: u32, expiryBucket: ExpiryBucket): OpenOrder {
  const moved = ExpiryBuckets.take(expiryBucket);
  relocate(order, moved, hash, expiryBucket);
  if (aliases) moveAlias(Aliases.behind(order), moved);
  ExpiryBuckets.vacate(order);
  return moved;
}

/** Gives an order the event's id, which no open order has. */
export function renameOrder(memberInstrument: MemberInstrument, order: OpenOrder, event: Event): void {
  const key = changetype<Keyed>(order);
  const hash = Key.hash(changetype<Keyed>(event));
  const fillPlaceholder = findOrder(event, hash);
  if (fillPlaceholder) Orders.close(memberInstrument, fillPlaceholder, hash);
  openOrders.remove(changetype<usize>(order), Key.hash(key));
  Key.release(key);
  Key.keep(key, changetype<Keyed>(event));
  openOrders.insert(changetype<usize>(order), hash);
}

/** Moves every order of an expiry bucket from before there were aliases to a place with room for one. */
export function widenSlots(expiryBucket: ExpiryBucket): void {
  let slot = expiryBucket.slots;
  expiryBucket.slots = expiryBucket.free = changetype<OpenOrder>(0);
  expiryBucket.size = 0;
  for (; slot; slot = slot.next) {
    if (slot.expiryBucket) relocate(slot, addSlot(expiryBucket), Key.hash(changetype<Keyed>(slot)), expiryBucket);
  }
}

function relocate(order: OpenOrder, slot: OpenOrder, hash: u32, expiryBucket: ExpiryBucket): void {
  const next = slot.next;
  Line.copy(changetype<usize>(slot), changetype<usize>(order));
  slot.expiryBucket = expiryBucket;
  slot.next = next;
  openOrders.remove(changetype<usize>(order), hash);
  openOrders.insert(changetype<usize>(slot), hash);
}

function datedLastDay(details: Details, day: u32): u32 {
  if (details.expireDate === 0) return NEVER;
  return min<i32>(max<i32>(details.expireDate - EXPIRY_BIAS, day), NEVER);
}

export function ownDetails(order: OpenOrder): Details {
  if (Orders.hasDetails(order)) return order.details;
  const details = Pool.take(DETAILS_BYTES);
  Line.clear(details);
  Line.clear(details + DETAILS_BYTES - 64);
  order.details = changetype<Details>(details);
  return order.details;
}

function dropDetails(memberInstrument: MemberInstrument, order: OpenOrder): void {
  if (order.details.reservedBuyQty | order.details.reservedSellQty) releaseReservation(memberInstrument, order.details);
  Pool.give(changetype<usize>(order.details), DETAILS_BYTES);
}

/** A phase is never inherited, and reference prices only within their day. */
function inheritDetails(event: Event, order: OpenOrder, day: u32): void {
  const details = detailsOf(event);
  const row = changetype<usize>(details);
  const amountsEnd = order.day === day ? offsetof<Details>("expireDate") : offsetof<Details>("lastPrice");
  for (let at: usize = 0; at < amountsEnd; at += 16) {
    const cells = v128.load(row + at);
    const stored = v128.load(changetype<usize>(order.details) + at);
    v128.store(row + at, v128.or(cells, v128.and(stored, i64x2.eq(cells, i32x4.splat(0)))));
  }
  if (details.expireDate === 0) details.expireDate = order.details.expireDate;
  if (details.priceCheck === 0) details.priceCheck = order.details.priceCheck;
  if (details.trader === 0) details.trader = order.details.trader;
  if (details.client === 0) details.client = order.details.client;
  if (details.executor === 0) details.executor = order.details.executor;
}

/** What an order remembers of one day does not carry into another. */
export function touch(order: OpenOrder, day: u32): void {
  if (order.day === day) return;
  order.day = <u16>day;
  order.flags = <u8>((order.flags & ~Flag.Filled) | OrderFlag.EntryFinal);
  if (Orders.hasDetails(order)) order.details.lastPrice = order.details.auctionPrice = 0;
}

assert(EVENT_DETAILS_BYTES % 16 === 0 && DETAILS_BYTES <= 128 && ORDER_BYTES === 64);
