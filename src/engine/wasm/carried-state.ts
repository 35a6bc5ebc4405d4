import { type Day, dayOf } from "../../model/days.js";
import { type CarriedOrder, type CarriedState, isOfTable, type OrderFilter } from "../observer.js";
import { Flag, SIZES } from "./constants.js";
import { readOrderId } from "./facts.js";
import type { CountersEntry, Ledger } from "./ledger.js";
import { openOrdersOf, restoreCounters, restoreOrder, saveOrder } from "./ledger-state.js";
import { memberOf } from "./names.js";
import { restoreOtherVenueOrders } from "./other-venue-state.js";
import { EVENT, OPEN_ORDER, RECORDS } from "./records.js";

// The saved state of a monitor, and what logs add to it.

export const isTableAlias = (kernel: Ledger["kernel"], alias: number): boolean =>
  kernel.u32(alias + EVENT.scope) >= SIZES.TABLE_SESSION;

export function* carriedOrders(ledger: Ledger, pair: CountersEntry, isWanted: OrderFilter): Generator<CarriedOrder> {
  const { kernel } = ledger;
  for (const [order, lastDay] of openOrdersOf(ledger, pair.scope)) {
    if (!isWanted(lastDay, kernel.view.getUint16(order + OPEN_ORDER.day, true))) continue;
    const carried: CarriedOrder = saveOrder(ledger, pair, order, lastDay);
    if (pair.scope & SIZES.PROVISIONAL) carried.provisional = true;
    if ((kernel.bytes[order + OPEN_ORDER.flags] as number) & Flag.Persistent) carried.persistent = true;
    const alias = kernel.calls.aliasOf(order);
    if (alias !== 0 && isTableAlias(kernel, alias)) carried.clOrdId = readOrderId(kernel, alias);
    yield carried;
  }
}

export function restoreCarried(ledger: Ledger, { orders, elsewhere, counters }: CarriedState): void {
  const { kernel, encoder } = ledger;
  const scopeOf = ({ member, instrument, provisional }: CarriedState["orders" | "counters"][number]): number =>
    (encoder.scopeOf(member, instrument, 0) | (provisional ? SIZES.PROVISIONAL : 0)) >>> 0;
  for (const saved of counters) {
    restoreCounters(ledger, saved, scopeOf(saved));
    kernel.calls.rollToDay(scopeOf(saved), dayOf(saved.day) as Day);
  }
  restoreOtherVenueOrders(ledger, elsewhere.filter(isOfTable));
  if (orders.some(({ clOrdId }) => clOrdId !== undefined)) kernel.calls.allowAliases();
  const reserved = kernel.create(RECORDS.Details, {});
  for (const order of orders) {
    const scope = scopeOf(order);
    restoreOrder(ledger, order, scope, reserved, order.persistent ? Flag.Persistent : 0);
    if (order.clOrdId === undefined) continue;
    const address = kernel.calls.orderWithId(scope, kernel.putText(order.orderId));
    kernel.calls.restoreAlias(address, SIZES.TABLE_SESSION | memberOf(scope), kernel.putText(order.clOrdId), 0n);
  }
}
