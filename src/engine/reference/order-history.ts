import type { LocalTime } from "../../model/days.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { openingHours } from "../../rules/schedule.js";
import { type CompleteOrder, isOffBook } from "./checks/subject.js";
import { ZERO } from "./decimal.js";
import type { LedgerEvent } from "./evaluate.js";
import type { DailyCounters, OpenOrder } from "./member-instrument.js";
import { sizeOf, weightOf } from "./otr.js";

// What an open order remembers of its entry, and the two events that depend on it: an expiry and a refusal.

type History = Pick<OpenOrder, "enteredOutOfHours" | "resized" | "entryFinal" | "executedQty">;

/** An event with no time, or under no known schedule, is taken to be in hours. */
function placeInDay(time: LocalTime | undefined, { rules }: DailyCounters): "before" | "within" | "after" {
  if (!time || !rules || rules.schedule === "unknown") return "within";
  const { opens, closes } = openingHours(rules.schedule);
  if (!rules.tradingDay || time.second >= closes) return "after";
  return time.second < opens ? "before" : "within";
}

/** `facts` are the event's with their blanks filled, and `order` is the open one with its id. */
export function historyAfter(
  event: LedgerEvent,
  facts: CompleteOrder,
  order: OpenOrder | undefined,
  counters: DailyCounters,
): History {
  if (event.kind === "new" || !order) return { enteredOutOfHours: placeInDay(event.time, counters) !== "within" };
  return {
    enteredOutOfHours: order.enteredOutOfHours,
    resized: order.resized || !sizeOf(facts.type, facts).eq(sizeOf(facts.type, order.facts)),
    entryFinal: order.entryFinal || order.day !== counters.day || facts.type !== order.facts.type,
    executedQty: order.executedQty,
  };
}

/** Main §3: the exchange reports an expiry after the end of post-trading, and a log may show it as a plain cancel. */
export function isExpiry({ reason, time, facts }: LedgerEvent, order: OpenOrder, counters: DailyCounters): boolean {
  const tif = facts.tif ?? order.facts.tif;
  if (reason !== undefined || tif === "ioc" || tif === "fok" || isOffBook(order.facts.type)) return false;
  const wasEnteredInHours = !order.partial && !order.enteredOutOfHours;
  return wasEnteredInHours && order.lastDay === counters.day && placeInDay(time, counters) === "after";
}

/** For an order that never opened. Where its entry's quantity is no longer known, that volume stays in the sums. */
export function removeEntry(order: OpenOrder, { day, rules, sums }: DailyCounters, catalog: Catalog): void {
  if (order.day !== day || order.partial || order.entryFinal) return;
  const { type = "limit" } = order.facts;
  const weight = weightOf(rules?.weights ?? catalog.fallbackWeights, "new", type);
  const volume = order.resized || order.filled ? ZERO : sizeOf(type, order.facts).times(weight);
  const { count, pieces } = sums.new;
  // A state that was saved without its sums may not hold the entry.
  if (count >= weight) sums.new = { count: count - weight, pieces: pieces.gte(volume) ? pieces.minus(volume) : pieces };
}
