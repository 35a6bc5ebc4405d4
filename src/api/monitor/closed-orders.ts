import type { TrackedOrder } from "./tracked-order.js";

/** Between this many and twice as many are kept, so that a caller who passes no answers on cannot fill the memory. */
const GENERATION = 10_000;

/** Orders that have closed while the exchange still owed an answer to something that `submit` sent. */
export class ClosedOrders {
  #recent = new Map<string, TrackedOrder>();
  #older = new Map<string, TrackedOrder>();

  add(order: TrackedOrder): void {
    if (this.#recent.size >= GENERATION) [this.#older, this.#recent] = [this.#recent, new Map()];
    this.#recent.set(keyOf(order.parties.member, order.parties.instrument, order.orderId), order);
  }

  find(member: string, symbol: string, orderId: string): TrackedOrder | undefined {
    if (this.#recent.size + this.#older.size === 0) return undefined;
    const key = keyOf(member, symbol, orderId);
    return this.#recent.get(key) ?? this.#older.get(key);
  }

  remove({ parties, orderId }: TrackedOrder): void {
    const key = keyOf(parties.member, parties.instrument, orderId);
    this.#recent.delete(key);
    this.#older.delete(key);
  }

  clear(): void {
    this.#recent.clear();
    this.#older.clear();
  }

  all(): TrackedOrder[] {
    return [...this.#older.values(), ...this.#recent.values()];
  }
}

const keyOf = (member: string, symbol: string, orderId: string): string => `${member}\n${symbol}\n${orderId}`;
