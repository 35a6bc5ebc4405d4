import { type Day, dayOf } from "../../model/days.js";
import type { InstrumentRules } from "../../model/instrument-rules.js";
import type { OrderFacts } from "../../model/order.js";
import type { Side } from "../../model/vocabulary.js";
import { COUNTED_KINDS, type CountedKind } from "../monitor-state.js";
import { type Decimal, ZERO } from "./decimal.js";

/** No event is dated as late as this, so an order that expires then or later never does. */
export const NEVER: Day = 65_535;

export type Reservations = Partial<Record<Side, { price: Decimal; qty: Decimal }>>;

export interface OpenOrder {
  id: string;
  facts: OrderFacts;
  /** The last day that an event touched it, and the day that it ends with. */
  day: Day;
  lastDay: Day;
  /** Its entry was never seen. */
  partial?: boolean;
  triggered?: boolean;
  /** It has traded on `day`. */
  filled?: boolean;
  /** Not open: it only remembers that an unseen order has traded today. */
  fillPlaceholder?: boolean;
  /** T7 keeps it through a lost connection. */
  persistent?: boolean;
  /** See `ORDER_HISTORY`. */
  enteredOutOfHours?: boolean;
  resized?: boolean;
  entryFinal?: boolean;
  /** What an iceberg has traded. */
  executedQty?: string;
  /** The second of its last event on `day`, and whether that was its entry. No input has opened an `unopened` one. */
  second?: number;
  progress?: "entered" | "changed" | "unopened";
  /** The latest that a table has given it. */
  clOrdId?: string;
  reserved: Reservations;
}

/** One member-instrument pair on one day. */
export interface DailyCounters {
  day: Day;
  rules: InstrumentRules | undefined;
  events: number;
  sums: Record<CountedKind, { count: number; pieces: Decimal }>;
  /** Price × quantity of the day's buys, less its sells. */
  netBought: Decimal;
  /** Cancels with no reason that were read as expiries. */
  expiredCancels: number;
  unmatchedBusts: number;
  /** What busts and corrections take off the fills. */
  bustedCount: number;
  bustedVolume: Decimal;
}

export function emptyCounters(day: Day, rules: InstrumentRules | undefined): DailyCounters {
  const sums = Object.fromEntries(COUNTED_KINDS.map((kind) => [kind, { count: 0, pieces: ZERO }]));
  const adjustments = { expiredCancels: 0, unmatchedBusts: 0, bustedCount: 0, bustedVolume: ZERO };
  return { day, rules, events: 0, sums: sums as DailyCounters["sums"], netBought: ZERO, ...adjustments };
}

export function lastDayOf({ tif, expireDate }: OrderFacts, day: Day): Day {
  if (tif !== "gtd") return tif === "gtc" ? NEVER : day;
  return expireDate === undefined ? NEVER : Math.min(Math.max(dayOf(expireDate) as Day, day), NEVER);
}

export const reservedValue = (reserved: Reservations, side: Side): Decimal =>
  reserved[side]?.price.times(reserved[side].qty) ?? ZERO;

/** One member in one instrument. */
export class MemberInstrument {
  /** The day of its last event. */
  day: Day = 0;
  readonly orders = new Map<string, OpenOrder>();
  readonly dailyCounters = new Map<Day, DailyCounters>();
  readonly #open = { buy: ZERO, sell: ZERO };

  /** A provisional book counts FIX requests, until a report shows that the log has reports. */
  constructor(
    readonly member: string,
    readonly instrument: string,
    readonly provisional = false,
  ) {}

  /** A late event from an earlier day ends nothing. */
  endingBefore(day: Day): OpenOrder[] {
    return day > this.day ? [...this.orders.values()].filter(({ lastDay }) => lastDay < day) : [];
  }

  /** The order as it would stand on that day, unless it is a fill placeholder. */
  openOrder(id: string, day: Day): OpenOrder | undefined {
    const order = this.orders.get(id);
    return !order || order.fillPlaceholder || (day > this.day && order.lastDay < day) ? undefined : order;
  }

  openValue(side: Side, day: Day): Decimal {
    return this.endingBefore(day).reduce(
      (open, { reserved }) => open.minus(reservedValue(reserved, side)),
      this.#open[side],
    );
  }

  reserve(order: OpenOrder, reserved: Reservations): void {
    for (const side of ["buy", "sell"] as const) {
      if (reserved[side] || order.reserved[side])
        this.#open[side] = this.#open[side]
          .minus(reservedValue(order.reserved, side))
          .plus(reservedValue(reserved, side));
    }
    order.reserved = reserved;
  }
}
