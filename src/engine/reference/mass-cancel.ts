import { isLater } from "./coverage.js";
import type { Ledger } from "./ledger.js";
import type { Row } from "./row.js";

const SCOPE = ["side", "type", "tif", "capacity", "trader", "client", "executor"] as const;

/** Cancels each of the member's open orders that agrees with the cells that the row gives. */
export function massCancel({ member, symbol, day, time, reason, facts }: Row, ledger: Ledger): void {
  for (const pair of ledger.memberInstruments.values()) {
    const isNamed = pair.member === member && !pair.provisional && (symbol === "" || pair.instrument === symbol);
    if (!isNamed || pair.orders.size === 0) continue;
    ledger.rollToDay(pair, day);
    for (const order of [...pair.orders.values()]) {
      // An order that lived on is not among them. It is known already if another gateway's log was read first.
      if (order.fillPlaceholder || isLater(order, time)) continue;
      if (SCOPE.some((fact) => facts[fact] !== undefined && facts[fact] !== order.facts[fact])) continue;
      ledger.apply(
        { kind: "cancel", member, instrument: pair.instrument, orderId: order.id, reason, time, facts: {} },
        day,
      );
    }
  }
}
