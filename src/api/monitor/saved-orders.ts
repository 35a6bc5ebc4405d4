import type { MonitorState, SavedOrder, SentOrder } from "../../engine/monitor-state.js";
import { fieldsOf, termsOf } from "../../engine/order-terms.js";
import { type Day, dayOf, isoDate } from "../../model/days.js";
import { fromUnits, toUnits } from "../../model/fixed-point.js";
import type { Catalog } from "../../rules/catalog/types.js";
import type { Answers } from "./answers.js";
import type { OpenOrders } from "./open-orders.js";
import { type Ownership, ownership } from "./ownership.js";
import { TrackedOrder, Unanswered } from "./tracked-order.js";

// Between the monitor's own index of orders and a saved state.

type Names = Pick<SavedOrder, "trader" | "client" | "executor">;

/** Later than any day that an event can have. */
const NEVER: Day = 65_535;

function namesOf({ parties: { trader, client }, executor }: Ownership): Names {
  return { ...(trader && { trader }), ...(client && { client }), ...(executor && { executor }) };
}

function ownershipIn(saved: SavedOrder | SentOrder, byAlgorithm: boolean, { controls }: Catalog): Ownership {
  const { member, instrument, trader = "", client = "", executor = "" } = saved;
  return ownership({ member, trader, client, instrument }, executor, byAlgorithm, controls);
}

export const findTracked = (orders: OpenOrders, saved: SavedOrder | SentOrder): TrackedOrder | undefined =>
  orders.in(saved.member, saved.instrument)?.byId.get(saved.orderId);

/** The ledger's order, with what only the monitor knows of it. */
export function completed(fromLedger: SavedOrder, orders: OpenOrders, today: Day): SavedOrder {
  // A ledger may give these back as they were restored, and they may be out of date.
  const { valuedAt, backdated, trader, client, executor, ...saved } = fromLedger;
  const order = findTracked(orders, saved);
  if (!order) return saved;
  const isValuedApart = order.value && order.terms.price === 0n;
  return {
    ...saved,
    ...namesOf(order),
    ...(isValuedApart && { valuedAt: fromUnits(order.valuedAt) }),
    ...(order.lastDay < today && { backdated: true as const }),
  };
}

export function saveSent(orders: OpenOrders, answers: Answers): SentOrder[] {
  return [...answers.closed.all(), ...orders.all()].flatMap((order): SentOrder[] => {
    const { orderId, parties, unanswered } = order;
    if (!unanswered || unanswered.entries + unanswered.changes + Number(unanswered.cancel) === 0) return [];
    const { before, ...counts } = unanswered;
    const { member, instrument } = parties;
    const sent = { member, instrument, orderId, ...counts, ...(before && { before: fieldsOf(before) }) };
    if (findTracked(orders, sent) === order) return [sent];
    return [
      { ...sent, ...namesOf(order), closed: { byAlgorithm: order.byAlgorithm, lastDay: isoDate(order.lastDay) } },
    ];
  });
}

export function restoreOrders(state: MonitorState, catalog: Catalog, orders: OpenOrders, answers: Answers): void {
  for (const saved of state.orders) {
    const hasEnded = saved.lastDay !== null && saved.lastDay < (state.day ?? "") && !saved.backdated;
    if (saved.marks.includes("ghost") || hasEnded) continue;
    const rules = catalog.rules(saved.instrument, dayOf(saved.day));
    const owner = ownershipIn(saved, saved.executionQualifier === "algorithm", catalog);
    const valuedAt = saved.valuedAt === undefined ? undefined : toUnits(saved.valuedAt);
    const order = orders.assess(new TrackedOrder(saved.orderId, owner, termsOf(saved), rules, valuedAt), rules);
    order.lastDay = saved.lastDay === null ? NEVER : (dayOf(saved.lastDay) as Day);
    const twin = findTracked(orders, saved);
    if (twin) orders.remove(twin);
    orders.add(order);
  }
  for (const sent of state.sent ?? []) {
    const { entries, changes, cancel, before, closed } = sent;
    const order = closed
      ? new TrackedOrder(sent.orderId, ownershipIn(sent, closed.byAlgorithm, catalog), termsOf(before ?? {}), undefined)
      : findTracked(orders, sent);
    if (!order) continue;
    order.unanswered = Object.assign(new Unanswered(), { entries, changes, cancel, before: before && termsOf(before) });
    if (!closed) continue;
    order.lastDay = dayOf(closed.lastDay) as Day;
    answers.closed.add(order);
  }
}
