import type { Parties } from "../../engine/observer.js";
import { RATIO_KINDS, type RatioKind } from "../../otr/usage.js";
import { largestFirst, Tally } from "./tally.js";

/** Past this many closed orders in one row, only the largest are kept, so that memory follows the open orders. */
const MAX_CLOSED_ORDERS = 100_000;
const KEPT_ORDERS = 100;

/** What one order id has added to a row. Its place is that of its first event of the day. */
export class OrderTally extends Tally {
  isOpen = true;
  file = "";
  line = 0;

  constructor(
    readonly id: string,
    public parties: Parties,
  ) {
    super();
  }
}

/** The `count` largest, with ties in the order given. It needs no sort of them all. */
export function largest(orders: Iterable<OrderTally>, kind: RatioKind, count: number): OrderTally[] {
  const compare = largestFirst(kind);
  const kept: OrderTally[] = [];
  for (const order of orders) {
    const smallest = kept[count - 1];
    if (smallest && compare(order, smallest) >= 0) continue;
    kept.splice(kept.findLastIndex((other) => compare(order, other) >= 0) + 1, 0, order);
    kept.length = Math.min(kept.length, count);
  }
  return kept;
}

export class OrderTallies {
  byId = new Map<string, OrderTally>();
  #closed = 0;

  add(id: string, parties: Parties): OrderTally {
    const order = new OrderTally(id, parties);
    this.byId.set(id, order);
    return order;
  }

  /** The order keeps its first id of the day as its key. */
  rename(orderId: string, newId: string): void {
    const order = this.byId.get(orderId);
    // An id that has been used before keeps its own sums, and the order goes on under it.
    const earlier = this.byId.get(newId);
    if (order && earlier) earlier.parties = order.parties;
    else if (order && this.byId.delete(orderId)) this.byId.set(newId, order);
  }

  setOpen(order: OrderTally, isOpen: boolean): void {
    this.#closed += Number(order.isOpen) - Number(isOpen);
    order.isOpen = isOpen;
    if (this.#closed > Math.max(MAX_CLOSED_ORDERS, this.byId.size / 2)) this.#forgetSmallClosedOrders();
  }

  #forgetSmallClosedOrders(): void {
    const kept = new Set(RATIO_KINDS.flatMap((kind) => largest(this.byId.values(), kind, KEPT_ORDERS)));
    const remaining = new Map<string, OrderTally>();
    this.#closed = 0;
    for (const [id, order] of this.byId) {
      if (!order.isOpen && !kept.has(order)) continue;
      remaining.set(id, order);
      if (!order.isOpen) this.#closed++;
    }
    this.byId = remaining;
  }
}
