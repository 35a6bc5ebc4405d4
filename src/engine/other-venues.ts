import { type Day, dayOf, isoDate } from "../model/days.js";
import type { RowKind } from "../model/report-fields.js";
import type { OtherVenueOrder } from "./monitor-state.js";
import { Venue } from "./venue-codes.js";

const FIRST_SWEEP = 1024;

/** What it takes to follow an order on another venue. An id that was left out is empty. */
export interface VenueRow {
  kind: RowKind;
  member: string;
  symbol: string;
  day: Day;
  orderId: string;
  origOrderId: string;
  clOrdId: string;
  reason?: string | undefined;
  /** The `Venue` code that the row gives for its order. */
  statedVenue: number;
  tif: string | undefined;
  expireDate: string | undefined;
  /** What an entry or a change leaves open; 0 if it does not say. */
  openQty: bigint;
  /** Of a fill. `undefined` is all that is open. */
  tradedQty: bigint | undefined;
}

interface Followed extends Pick<OtherVenueOrder, "member" | "instrument" | "orderId" | "state"> {
  /** Infinite for an order that does not expire. */
  lastDay: Day;
  openQty: bigint;
}

const keyOf = (member: string, instrument: string, id: string): string => JSON.stringify([member, instrument, id]);
/** No event is dated as late as this. */
const LATEST_EXPIRY: Day = 65_535;

function lastDayOf({ tif, expireDate, day }: VenueRow): Day {
  if (tif !== "gtd") return tif === "gtc" ? Infinity : day;
  const expiry = dayOf(expireDate ?? "") ?? Infinity;
  return expiry >= LATEST_EXPIRY ? Infinity : Math.max(expiry, day);
}

/**
 * The orders that were sent to other venues, under each of their ids, so that their later events are known although
 * they name no venue. One that has ended is kept for its day. The kernel keeps its own for the logs that it reads.
 */
export class OtherVenues {
  readonly #orders = new Map<string, Followed>();
  #sweepAt = FIRST_SWEEP;

  get size(): number {
    return this.#orders.size;
  }

  /** Whether the row is about such an order, which it then follows. `isOurs`: the ledger has it open. */
  follow(row: VenueRow, isOurs: boolean): boolean {
    const { kind, statedVenue } = row;
    const ids = kind === "new" ? [row.orderId, row.clOrdId] : [row.orderId, row.origOrderId, row.clOrdId];
    const known = ids.map((id) => this.#find(row, id)).find(Boolean);
    const isStated = statedVenue === Venue.Other;
    let isOther: boolean;
    if (kind !== "new") isOther = isOurs ? known !== undefined && isStated : known !== undefined || isStated;
    else isOther = known?.state === "pending" || (statedVenue === Venue.Blank ? known?.state === "open" : isStated);

    if (isOther) this.#advance(row, kind === "new" ? undefined : known);
    else if (kind === "new" && known?.state === "ended")
      this.#orders.delete(keyOf(row.member, row.symbol, known.orderId));
    return isOther;
  }

  #find({ member, symbol, day }: VenueRow, id: string): Followed | undefined {
    const order = this.#orders.get(keyOf(member, symbol, id));
    return order && order.lastDay >= day ? order : undefined;
  }

  #advance(row: VenueRow, known: Followed | undefined): void {
    const { kind, day, tradedQty } = row;
    const is = (...kinds: RowKind[]): boolean => kinds.includes(kind);
    const next: Pick<Followed, "state" | "lastDay" | "openQty"> = {
      state: known?.state ?? (is("no_effect") ? "pending" : "open"),
      lastDay: known?.lastDay ?? lastDayOf(row),
      openQty: known?.openQty ?? 0n,
    };
    if (is("new", "modify", "restate")) {
      next.state = "open";
      next.openQty = row.openQty || next.openQty;
      if (row.tif) next.lastDay = lastDayOf(row);
    } else if (is("fill"))
      next.openQty = tradedQty === undefined || tradedQty >= next.openQty ? 0n : next.openQty - tradedQty;
    const ended = { state: "ended", lastDay: day } as const;
    const isRefused = is("reject") && (!known || known.state === "pending" || row.reason === "entry");
    if (isRefused || is("cancel", "expire") || (is("fill") && next.openQty === 0n)) Object.assign(next, ended);

    const former = this.#find(row, row.origOrderId);
    if (former && !is("no_effect", "reject")) Object.assign(former, ended);
    // A request that is pending or refused gives its id to no order.
    if (known && (is("no_effect") || (is("reject") && !isRefused))) return;
    for (const orderId of [row.orderId, row.clOrdId]) {
      if (orderId !== "") this.#keep({ ...next, member: row.member, instrument: row.symbol, orderId }, day);
    }
  }

  #keep(order: Followed, today: Day): void {
    const key = keyOf(order.member, order.instrument, order.orderId);
    if (!this.#orders.has(key) && this.#orders.size >= this.#sweepAt) {
      for (const [each, { lastDay }] of this.#orders) if (lastDay < today) this.#orders.delete(each);
      this.#sweepAt = Math.max(FIRST_SWEEP, this.#orders.size * 2);
    }
    this.#orders.set(key, order);
  }

  /** Those that last until `day` or longer. */
  save(day: Day): OtherVenueOrder[] {
    return [...this.#orders.values()]
      .filter(({ lastDay }) => lastDay >= day)
      .map(({ lastDay, openQty, ...order }) => ({
        ...order,
        lastDay: lastDay === Infinity ? null : isoDate(lastDay),
        openQty: String(openQty),
      }));
  }

  restore(orders: readonly OtherVenueOrder[]): void {
    for (const { lastDay, openQty, ...order } of orders) {
      this.#keep({ ...order, lastDay: dayOf(lastDay ?? "") ?? Infinity, openQty: BigInt(openQty) }, 0);
    }
  }
}
