import type { Evaluation } from "../../findings/context.js";
import type { Code } from "../../model/codes.js";
import type { OrderControls } from "../../model/controls.js";
import type { Day } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { controlsInLog } from "../order-controls.js";
import { checkOrder, distinct } from "./checks/order.js";
import { type CompleteOrder, isOffBook, isStop, type Subject, withDefaults } from "./checks/subject.js";
import { emptySidesOf } from "./empty-sides.js";
import type { ReadEvent } from "./event.js";
import type { OpenOrder, Reservations } from "./member-instrument.js";
import { add, sizeOf, weightOf } from "./otr.js";
import { type Account, checkRisk } from "./risk.js";

/** An event with what only a FIX log can say of it. */
export interface LedgerEvent extends ReadEvent {
  persistent?: boolean;
  provisional?: boolean;
  /** Its request has been validated already; or has had all of its findings. */
  validated?: boolean;
  quiet?: boolean;
  /** The ExecID of a fill or a correction, and the ExecRefID of a bust or a correction. */
  tradeId?: string;
  refTradeId?: string;
  /** A monitor gives each order its controls. */
  controls?: OrderControls | undefined;
}

export type Completed = Pick<OpenOrder, "partial" | "triggered" | "persistent"> & { facts: CompleteOrder };

/** Fills a later row's blank cells from its order. A phase is never inherited, and reference prices only within their day. */
export function complete(event: LedgerEvent, order: OpenOrder | undefined, day: Day): Completed {
  const { persistent } = event;
  if (event.kind === "new") return { facts: withDefaults(event.facts), persistent };
  if (!order)
    return { facts: withDefaults({ liquidityProvision: "unknown", ...event.facts }), partial: true, persistent };
  const { phase: _, ...kept } = order.facts;
  const row = { ...event.facts };
  if (order.day !== day) for (const field of ["lastPrice", "auctionPrice"] as const) delete kept[field];
  if (row.type === "market") delete kept.price;
  if (event.otherTrader) delete kept.trader;
  // A log may go on calling an order a stop after it has been triggered.
  if (order.triggered && isStop(row.type)) delete row.type;
  return {
    facts: withDefaults({ ...kept, ...row }),
    partial: order.partial,
    triggered: order.triggered,
    persistent: persistent || order.persistent,
  };
}

/** Ids start again each day, so a day order of another day is another order, whichever day was read first. */
function isStillOpen({ facts, day }: OpenOrder, today: Day): boolean {
  return day === today || facts.tif === "gtc" || facts.tif === "gtd";
}

/** A `new` quote under the id of an open quote is a modification. */
function asApplied(event: LedgerEvent, order: OpenOrder | undefined, day: Day): LedgerEvent {
  const replaces = event.facts.type === "quote" && order?.facts.type === "quote" && isStillOpen(order, day);
  return replaces ? { ...event, kind: "modify" } : event;
}

/** What the checks need to know of the order's past. `order` is the open one with the event's id. */
export function pastOf(
  event: LedgerEvent,
  order: OpenOrder | undefined,
  rules: InstrumentRules | undefined,
): Pick<Subject, "emptySides" | "executedQty"> {
  const modified = event.kind === "new" ? undefined : order;
  return { emptySides: emptySidesOf(event, rules, modified), executedQty: modified?.executedQty };
}

function count(
  kind: "new" | "modify",
  facts: CompleteOrder,
  order: OpenOrder | undefined,
  { counters }: Account,
  catalog: Catalog,
): void {
  const { type } = facts;
  const weight = weightOf(counters.rules?.weights ?? catalog.fallbackWeights, kind, type);
  const size = sizeOf(type, facts);
  const replaces =
    kind === "modify" && catalog.otrOptions.modifyVolume === "replace" && !isStop(type) && !isOffBook(type);
  const sides = type === "quote" ? 2 : 1;
  add(
    counters,
    kind,
    weight,
    replaces ? size.plus(order ? sizeOf(type, order.facts) : size).times(sides) : size.times(weight),
  );
}

export function contextOf(
  event: LedgerEvent,
  order: ReadEvent["facts"],
  { memberInstrument, counters }: Account,
  catalog: Catalog,
): Evaluation["context"] {
  const traderLimit =
    order.trader === undefined ? undefined : catalog.traderLimit(memberInstrument.member, order.trader, counters.day);
  const { time } = event;
  const controls = "controls" in event ? event.controls : controlsInLog(catalog, memberInstrument, order);
  return { instrument: memberInstrument.instrument, rules: counters.rules, order, time, traderLimit, controls };
}

/** Adds an entry or a modification to the daily counters, and gives its findings. It changes nothing else. */
export function evaluateOrder(
  given: LedgerEvent,
  account: Account,
  catalog: Catalog,
): Evaluation & { applied: LedgerEvent; completed: Completed; reservations: Reservations } {
  const { day, rules } = account.counters;
  const order = account.memberInstrument.openOrder(given.orderId, day);
  const event = asApplied(given, order, day);
  const past = pastOf(event, order, rules);
  const completed = complete(event, order, day);
  const { facts, partial = false } = completed;
  count(event.kind === "new" ? "new" : "modify", facts, order, account, catalog);

  const context = contextOf(event, facts, account, catalog);
  const { reservations, codes, excess } = checkRisk(facts, order?.reserved ?? {}, account);
  if (!event.validated) codes.push(...checkOrder({ ...context, order: facts, partial, ...past }));
  if (event.kind === "new" && order && isStillOpen(order, day)) codes.push("DUPLICATE_ORDER_ID");
  if (event.kind !== "new" && !order && facts.qty === undefined) codes.push("UNKNOWN_ORDER");
  const stands = (code: Code): boolean => rules !== undefined || code === "UNKNOWN_INSTRUMENT";
  return {
    codes: distinct(codes).filter(stands),
    context: { ...context, risk: excess, executedQty: facts.type === "iceberg" ? past.executedQty : undefined },
    applied: event,
    completed,
    reservations,
  };
}
