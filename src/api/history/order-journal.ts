import { type Day, dayOf, isoDate } from "../../model/days.js";
import { compareText } from "../../otr/ratios.js";

/** An order as it is stored. `text` is JSON with its keys in order, and so the same from either engine. */
export interface OrderLine {
  key: string;
  text: string;
  /** The last date that an event touched it, or "" if that is not known. */
  touchedOn: string;
  lastDay: string | null;
}

/** Some open orders, by key, when they were last looked at. */
export type KnownOrders = Map<string, OrderLine>;

function withSortedKeys(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withSortedKeys);
  const sorted: Record<string, unknown> = {};
  for (const key of Object.keys(value).sort()) sorted[key] = withSortedKeys((value as typeof sorted)[key]);
  return sorted;
}

/** With no `key`, any change makes it another order. */
export function lineOf(order: { lastDay: string | null; day?: string }, key?: string): OrderLine {
  const text = JSON.stringify(withSortedKeys(order));
  return { key: key ?? text, text, touchedOn: order.day ?? "", lastDay: order.lastDay };
}

export const textsOf = (lines: Iterable<OrderLine>): string[] =>
  [...lines].sort((a, b) => compareText(a.key, b.key)).map(({ text }) => text);

/** What each day has changed in the overnight orders, in whatever order the days were read. */
export class OrderJournal {
  /** `undefined` is an order that has been closed. */
  readonly #changes = new Map<Day, Map<string, OrderLine | undefined>>();

  /** Books to `day` how `open` differs from `known`, and updates that. An order that a later day has touched stays. */
  note(day: Day, known: KnownOrders, open: Iterable<OrderLine>): void {
    const [date, changes] = [isoDate(day), this.#changes.get(day) ?? new Map()];
    this.#changes.set(day, changes);
    const closed = new Set([...known.values()].flatMap(({ key, touchedOn }) => (touchedOn <= date ? [key] : [])));
    for (const line of open) {
      closed.delete(line.key);
      if (known.get(line.key)?.text === line.text) continue;
      known.set(line.key, line);
      changes.set(line.key, line);
    }
    for (const key of closed) {
      known.delete(key);
      changes.set(key, undefined);
    }
  }

  /** For each of these dates in turn, the orders that stay open after it. */
  *openAfter(dates: readonly string[]): Generator<string[], undefined> {
    const open: KnownOrders = new Map();
    const pending = [...this.#changes].sort(([a], [b]) => b - a);
    for (const date of dates) {
      while ((pending.at(-1)?.[0] ?? Infinity) <= (dayOf(date) as Day)) {
        for (const [key, line] of pending.pop()?.[1] ?? []) line ? open.set(key, line) : open.delete(key);
      }
      for (const { key, lastDay } of open.values()) if (lastDay !== null && lastDay <= date) open.delete(key);
      yield textsOf(open.values());
    }
  }
}
