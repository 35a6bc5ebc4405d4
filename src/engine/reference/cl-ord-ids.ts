import type { OpenOrder } from "./member-instrument.js";

const keyOf = (member: string, clOrdId: string): string => JSON.stringify([member, clOrdId]);

/** The latest ClOrdID that a table has given each open order. */
export class ClOrdIds {
  readonly #orders = new Map<string, OpenOrder>();

  orderOf(member: string, clOrdId: string): OpenOrder | undefined {
    return this.#orders.get(keyOf(member, clOrdId));
  }

  /** It takes the id from any other order that has it. */
  give(member: string, clOrdId: string, order: OpenOrder): void {
    for (const each of [order, this.orderOf(member, clOrdId)]) if (each) this.drop(member, each);
    order.clOrdId = clOrdId;
    this.#orders.set(keyOf(member, clOrdId), order);
  }

  drop(member: string, order: OpenOrder): void {
    if (order.clOrdId !== undefined) this.#orders.delete(keyOf(member, order.clOrdId));
    order.clOrdId = undefined;
  }
}
