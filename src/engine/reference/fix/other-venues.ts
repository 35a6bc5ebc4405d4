import { FIX_LIMITS } from "../../../io/fix/tags.js";
import type { Day } from "../../../model/days.js";
import { lastDayOf } from "../member-instrument.js";
import type { OrderMessage } from "./decode.js";
import type { Exchange } from "./exchange.js";
import { keyOf } from "./keys.js";
import { NONE } from "./message.js";

interface OtherOrder {
  instrument: string;
  lastDay: Day;
  /** Empty until it has one. */
  orderId: string;
  /** The latest, each with its session. One that another order has taken is empty. */
  clOrdIds: { session: string; clOrdId: string }[];
}

const isEntry = ({ kind, execution }: OrderMessage): boolean =>
  kind === "entry" || execution === "new" || execution === "acknowledge";

function endsOrder({ kind, execution, ids, amounts, ending }: OrderMessage): boolean {
  if (kind !== "report") return false;
  if (execution === "reject") return ids.origClOrdId === "";
  if (execution === "fill") return amounts.leaves === NONE || ending !== undefined;
  return execution === "cancel" || execution === "expire";
}

/** An expired order stays in the ledger until its instrument has an event on a later day. */
function isOpenOnExchange(message: OrderMessage, exchange: Exchange): boolean {
  const provisional = message.execution === undefined ? exchange.aliasFor(message.ids, true) : undefined;
  const orders = [exchange.orderWithId(message), exchange.aliasFor(message.ids, false)?.order, provisional?.order];
  return orders.some((order) => order !== undefined && order.lastDay >= exchange.day);
}

/** Whether an earlier message has settled the venue of this message's order. */
function isOnExchange(order: OrderMessage, exchange: Exchange): boolean {
  if (!isEntry(order) && isOpenOnExchange(order, exchange)) return true;
  return (
    order.execution !== undefined &&
    exchange.memory.findRequest(exchange.session, order.ids.clOrdId, exchange.day)?.namesVenue === true
  );
}

/** For a message that names no open order: it may be late for one on another venue. */
export function hasEndedElsewhere({ ids }: OrderMessage, { message, memory, session, day }: Exchange): boolean {
  if (message.venue()) return false;
  return [ids.origClOrdId, ids.clOrdId].some((clOrdId) => memory.remembers("ended_elsewhere", clOrdId, day, session));
}

/** Orders that were sent to another venue. Often only their first message says so, so they are followed until they end. */
export class OtherVenues {
  readonly orders = new Set<OtherOrder>();
  /** An OrderID within its instrument, and a ClOrdID within its session. */
  readonly #byOrderId = new Map<string, OtherOrder>();
  readonly #byClOrdId = new Map<string, OtherOrder>();
  #day = 0;

  /** Follows a message about one order. True if it is left out. */
  take(message: OrderMessage, exchange: Exchange): boolean {
    const isOther = exchange.message.venue() === "other";
    if (this.orders.size === 0 && !isOther) return false;
    this.#dropExpired(exchange.day);
    let order = this.#orderOf(message, isOther, exchange);
    if (!order) {
      if (!isOther || isOnExchange(message, exchange)) return false;
      order = { instrument: "", lastDay: exchange.day, orderId: "", clOrdIds: [] };
      this.orders.add(order);
      // A request that named no venue has been taken for the exchange's.
      if (message.kind === "report")
        exchange.memory.answerUncounted(exchange.session, message.ids.clOrdId, exchange.day);
    }
    this.#update(order, message, exchange);
    if (endsOrder(message)) this.#end(order, exchange);
    if (message.execution !== "fill" || (exchange.message.fillVenue() ?? "other") === "other") return true;
    // The trade was on the exchange, and is all that counts of this report.
    const instrument = message.instrument || order.instrument;
    Object.assign(message, { instrument, cause: undefined, hasCause: false, ending: undefined });
    return false;
  }

  /** For an order that a mass cancel lists. False if it is not known to be on another venue. */
  endListed(clOrdId: string, exchange: Exchange): boolean {
    const order = this.#byClOrdId.get(keyOf(exchange.session, clOrdId));
    if (order) this.#end(order, exchange);
    return order !== undefined;
  }

  /** For an order that an earlier run left open. */
  restore(order: OtherOrder): void {
    this.orders.add(order);
    if (order.orderId !== "") this.#byOrderId.set(keyOf(order.instrument, order.orderId), order);
    for (const { session, clOrdId } of order.clOrdIds) this.#byClOrdId.set(keyOf(session, clOrdId), order);
  }

  #orderOf(message: OrderMessage, isOther: boolean, exchange: Exchange): OtherOrder | undefined {
    const { orderId, clOrdId, origClOrdId } = message.ids;
    const { session } = exchange;
    if (message.kind === "entry") {
      // The ClOrdID is used again, for a new order.
      this.#forgetClOrdId(session, clOrdId);
      return undefined;
    }
    const byOrigClOrdId = this.#byClOrdId.get(keyOf(session, origClOrdId));
    if (byOrigClOrdId) return byOrigClOrdId;
    // A drop copy has the ClOrdIDs of several sessions.
    const byClOrdId = this.#byClOrdId.get(keyOf(session, clOrdId));
    if (byClOrdId && (orderId === "" || byClOrdId.orderId === "" || byClOrdId.orderId === orderId)) return byClOrdId;
    if (!isOther && (isEntry(message) || isOpenOnExchange(message, exchange))) return undefined;
    return this.#byOrderId.get(keyOf(message.instrument, orderId));
  }

  #update(order: OtherOrder, { ids, cells, instrument }: OrderMessage, { session, day }: Exchange): void {
    order.instrument ||= instrument;
    if (cells.facts.tif) order.lastDay = lastDayOf(cells.facts, day);
    if (ids.orderId !== "" && order.instrument !== "") {
      const key = keyOf(order.instrument, ids.orderId);
      for (const holder of [this.#byOrderId.get(key), order]) if (holder) this.#forgetOrderId(holder);
      order.orderId = ids.orderId;
      this.#byOrderId.set(key, order);
    }
    if (ids.clOrdId === "" || this.#byClOrdId.get(keyOf(session, ids.clOrdId)) === order) return;
    this.#forgetClOrdId(session, ids.clOrdId);
    order.clOrdIds.push({ session, clOrdId: ids.clOrdId });
    this.#byClOrdId.set(keyOf(session, ids.clOrdId), order);
    for (const oldest of order.clOrdIds.splice(0, order.clOrdIds.length - FIX_LIMITS.REMEMBERED_CL_ORD_IDS))
      this.#byClOrdId.delete(keyOf(oldest.session, oldest.clOrdId));
  }

  #forgetOrderId(order: OtherOrder): void {
    this.#byOrderId.delete(keyOf(order.instrument, order.orderId));
    order.orderId = "";
  }

  #forgetClOrdId(session: string, clOrdId: string): void {
    for (const id of this.#byClOrdId.get(keyOf(session, clOrdId))?.clOrdIds ?? [])
      if (id.session === session && id.clOrdId === clOrdId) id.clOrdId = "";
    this.#byClOrdId.delete(keyOf(session, clOrdId));
  }

  #end(order: OtherOrder, { memory, day }: Exchange): void {
    for (const { session, clOrdId } of order.clOrdIds) memory.remember("ended_elsewhere", clOrdId, day, session);
    this.#drop(order);
  }

  #drop(order: OtherOrder): void {
    this.#forgetOrderId(order);
    for (const { session, clOrdId } of order.clOrdIds) this.#byClOrdId.delete(keyOf(session, clOrdId));
    this.orders.delete(order);
  }

  #dropExpired(day: Day): void {
    if (day <= this.#day) return;
    this.#day = day;
    for (const order of this.orders) if (order.lastDay < day) this.#drop(order);
  }
}
