import { type Day, dayOf } from "../../model/days.js";
import type { CarriedOrder, CarriedState, OrderFilter } from "../observer.js";
import { Flag, SIZES } from "./constants.js";
import type { CountersEntry, Ledger } from "./ledger.js";
import { openOrdersOf, restoreCounters, restoreOrder, saveOrder } from "./ledger-state.js";
import { OPEN_ORDER, RECORDS } from "./records.js";

// The saved state of a monitor, and what FIX logs add to it.

export function* carriedOrders(ledger: Ledger, pair: CountersEntry, isWanted: OrderFilter): Generator<CarriedOrder> {
  const { kernel } = ledger;
  for (const [order, lastDay] of openOrdersOf(ledger, pair.scope)) {
    if (!isWanted(lastDay, kernel.view.getUint16(order + OPEN_ORDER.day, true))) continue;
    const carried: CarriedOrder = saveOrder(ledger, pair, order, lastDay);
    if (pair.scope & SIZES.PROVISIONAL) carried.provisional = true;
    if ((kernel.bytes[order + OPEN_ORDER.flags] as number) & Flag.Persistent) carried.persistent = true;
    yield carried;
  }
}

export function restoreCarried(ledger: Ledger, { orders, counters }: CarriedState): void {
  const { kernel, encoder } = ledger;
  const scopeOf = ({ member, instrument, provisional }: CarriedState["orders" | "counters"][number]): number =>
    (encoder.scopeOf(member, instrument, 0) | (provisional ? SIZES.PROVISIONAL : 0)) >>> 0;
  for (const saved of counters) {
    restoreCounters(ledger, saved, scopeOf(saved));
    kernel.calls.rollToDay(scopeOf(saved), dayOf(saved.day) as Day);
  }
  const reserved = kernel.create(RECORDS.Details, {});
  for (const order of orders) {
    restoreOrder(ledger, order, scopeOf(order), reserved, order.persistent ? Flag.Persistent : 0);
  }
}
