import { type CheckOptions, type CheckSummary, FaultLog, type NamedSource } from "../faults.js";
import { LongCodes, readLongCodes, SHORT_CODES, TRADERS } from "./long-codes.js";
import { type MissingLongCode, OrderChecker } from "./order-checker.js";
import { readOrders } from "./orders.js";
import type { AuditTrail } from "./parties.js";

export interface TrailInputs {
  /** With none, only the other tables are checked. */
  orders?: NamedSource;
  shortCodes?: NamedSource;
  traders?: NamedSource;
}

export interface NamedOrder extends AuditTrail {
  line: number;
  orderId: string;
}

export type { MissingLongCode };

export interface TrailOptions extends CheckOptions {
  /** Takes the orders as they are named, so that they need no memory. Reading waits for it. */
  onOrders?: (orders: NamedOrder[]) => void | Promise<void>;
}

export interface TrailResult extends CheckSummary {
  named: number;
  /** Empty if `onOrders` took them. */
  orders: NamedOrder[];
  /** The short codes that orders use and the table lacks. */
  missingLongCodes: MissingLongCode[];
}

/** Names the client, decision maker and executor of each order, and finds the short codes with no long code. */
export async function checkAuditTrail(inputs: TrailInputs, options: TrailOptions = {}): Promise<TrailResult> {
  const log = new FaultLog(options);
  const shortCodes = inputs.shortCodes ? await readLongCodes(inputs.shortCodes, SHORT_CODES, log) : new LongCodes();
  const traders = inputs.traders && (await readLongCodes(inputs.traders, TRADERS, log));
  const result: Omit<TrailResult, keyof CheckSummary> = { named: 0, orders: [], missingLongCodes: [] };
  if (!inputs.orders) return { ...log.summary, ...result };

  const { name } = inputs.orders;
  const checker = new OrderChecker(shortCodes, traders, options.config);
  for await (const orders of readOrders(inputs.orders, log)) {
    for (const order of orders) {
      const { trail, faults } = checker.check(order);
      log.add(name, order.line, faults);
      if (!trail) continue;
      result.orders.push({ line: order.line, orderId: order.orderId, ...trail });
      result.named++;
    }
    await options.onOrders?.(result.orders.splice(0));
  }
  return { ...log.summary, ...result, missingLongCodes: [...checker.missing.values()] };
}
