import type { Gate, Monitor } from "../../../src/api/index.js";
import { budapestTime, isoDate, OrderError, type OrderEvent, parseTime, quote } from "../../../src/model/index.js";

const MS_PER_HOUR = 3_600_000;
/** Older days' sums are in the journal, and are left out of a snapshot. */
const KEPT_DAYS = 7;

let cached = { hour: 0, date: "" };

/** Budapest's date at a time in milliseconds since 1970. */
export function dateAt(at: number): string {
  const hour = Math.floor(at / MS_PER_HOUR);
  if (hour !== cached.hour) cached = { hour, date: isoDate(budapestTime(hour * 3600).day) };
  return cached.date;
}

export interface SavedMember {
  /** When its latest order or event arrived. */
  at: number;
  state: ReturnType<Monitor["save"]>;
}

/** One member's monitor, on the clock of its requests, so that a replay of the journal arrives at the same state. */
export class Member {
  readonly monitor: Monitor;
  /** What the monitor has recorded during the current request. */
  recorded: OrderEvent[] = [];
  #at: number;

  constructor(gate: Gate, name: string, saved?: SavedMember) {
    this.#at = saved?.at ?? 0;
    const onEvent = (event: OrderEvent): void => void this.recorded.push(event);
    this.monitor = gate.monitor({ member: name, state: saved?.state, now: () => this.#at, onEvent });
  }

  /**
   * The day that a request at this time is about. A monitor that was on the server's day follows the server into the
   * next one. One whose events are of another day, as in a test or a replay, stays with them.
   */
  dayAt(at: number): string {
    const { day } = this.monitor;
    return day === null || (day === dateAt(this.#at) && day < dateAt(at)) ? dateAt(at) : day;
  }

  /** An event of a later day would roll the monitor, and so free what today's orders hold of every limit. */
  refuseLaterDay({ time }: Partial<OrderEvent>, at: number): void {
    const today = dateAt(at);
    if (typeof time !== "string" || this.monitor.day === null || this.dayAt(at) !== today) return;
    const day = parseTime(time)?.day;
    if (day !== undefined && isoDate(day) > today)
      throw new OrderError("time", `${quote(time)} is after the server's day, ${today}; check the sender's clock`);
  }

  /** Before an order or events. */
  begin(at: number): void {
    const day = this.dayAt(at);
    if (this.monitor.day !== null && day !== this.monitor.day) this.monitor.setTime(day);
    this.#at = at;
    this.recorded = [];
  }

  save(): SavedMember {
    const state = this.monitor.save();
    const oldest = state.day && isoDate(Date.parse(state.day) / (24 * MS_PER_HOUR) - KEPT_DAYS);
    return { at: this.#at, state: { ...state, tallies: state.tallies.filter(({ day }) => day >= (oldest ?? "")) } };
  }
}
