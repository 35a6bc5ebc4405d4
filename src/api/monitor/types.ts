import type { MonitorState } from "../../engine/monitor-state.js";
import type { CheckOptions, CheckResult } from "../../findings/finding.js";
import type { Halt } from "../../model/controls.js";
import type { DecimalInput, IdInput, Order, OrderEvent } from "../../model/order.js";
import type { OtrRow, ScoreResult } from "../../model/result.js";
import type { ScopeKey } from "../../model/scope.js";
import type { Side } from "../../model/vocabulary.js";
import type { Unsubscribe } from "../listeners.js";
import type { DayOptions } from "../tools/types.js";
import type { Gate } from "../types.js";

/** A new order, or with `event` and `orderId` a change to an open one or its cancel. */
export type ProposedOrder = Order & Partial<OrderEvent>;

/** The orders that have all of these. `algorithm` is the execution id under qualifier 22, and `client` the client id. */
export type ScopeInput = Partial<Record<ScopeKey, IdInput>>;

export interface OtrStatus extends Omit<OtrRow, "market" | "member" | "instrument" | "marketMaker"> {
  /**
   * How many more plain orders, and how many more pieces, fit without a breach if nothing else trades and every order
   * that is open now is cancelled.
   */
  ordersLeft: number | null;
  volumeLeft: string | null;
}

/** In the instrument's currency; `null` where the nominal or the contract size is not known. */
export interface RiskStatus {
  limit: string | null;
  open: string | null;
  net: string | null;
  consumed: string | null;
  left: string | null;
}

export interface Headroom {
  otr: OtrStatus;
  risk: Record<Side, RiskStatus>;
}

export interface MonitorOptions {
  /** The member of orders that name none. A restored monitor keeps its own unless this is given. */
  member?: string;
  /** What `save()` gave, on either engine. */
  state?: MonitorState;
  /** The clock for events that give no time, in milliseconds since 1970. `Date.now` by default. */
  now?: () => number;
  /** Gets each event that the monitor has recorded: no refused order, and no acknowledgement. */
  onEvent?: (event: OrderEvent) => void;
}

export interface SubmitOptions extends CheckOptions {
  /** Records the order even if it is rejected, for one that is sent all the same (RTS 6, Article 15(6)). */
  override?: boolean;
}

export interface Monitor {
  /** The gate whose configuration, prices and rates it uses. */
  readonly gate: Gate;
  /** The member of orders that name none, or "". */
  readonly member: string;
  /** The latest day of any event, as `YYYY-MM-DD`. */
  readonly day: string | null;
  /** How many orders are open, without the cost of listing them. */
  readonly openOrderCount: number;
  /** As `gate.check`, plus risk limits, controls and OTR headroom. It changes nothing, and never rejects a cancel. */
  check(order: ProposedOrder, options?: CheckOptions): CheckResult;
  /**
   * Checks an entry, a modification or a cancel and, unless it rejects, records it in the same step. It needs an
   * `orderId`. The exchange's acknowledgement may be passed to `apply`, and then counts nothing.
   */
  submit(order: ProposedOrder, options?: SubmitOptions): CheckResult;
  /** Records what happened, and gives the event's findings. */
  apply(event: OrderEvent, options?: CheckOptions): CheckResult;
  /** Throws as `apply` would for a malformed event, and changes nothing. */
  validate(event: OrderEvent): void;
  /** Refuses entries and modifications in a scope, by default all. Gives its open orders, for the caller to cancel. */
  halt(scope?: ScopeInput): MonitorState["orders"];
  /** Lifts the halt of exactly this scope, and gives whether there was one. */
  resume(scope?: ScopeInput): boolean;
  /** The scopes that are halted, by `halt` or by `maxExecutions`. */
  halts(): Halt[];
  /** The sums and ratios of the monitor's latest day, or of the day of `time`. */
  otr(member: string, instrument: string, options?: DayOptions): OtrStatus;
  /** Each side's use of its pre-trade risk limit. */
  risk(member: string, instrument: string, options?: DayOptions): Record<Side, RiskStatus>;
  /** The instruments in which a member has events that day, open orders or a risk limit. */
  instruments(member: string, options?: DayOptions): string[];
  /** `otr` and `risk` for an order's member, instrument and day. */
  headroom(order: Pick<Order, "instrument" | "member" | "time">): Headroom;
  /** The orders that are open on the monitor's latest day, or on the day of `time`. */
  openOrders(options?: DayOptions): MonitorState["orders"];
  /** Applies at once. `null` removes a side's limit; a side left out keeps its own. */
  setRiskLimit(limit: { member?: string; instrument: string } & Partial<Record<Side, DecimalInput | null>>): void;
  /** Rolls to the day of this time, as an event of that day would. An earlier day changes nothing. */
  setTime(time: string | Date): void;
  /** Drops every open order and reopens the restated ones. Ratios and net positions stay. */
  marketReset(restated: Iterable<Order & Pick<OrderEvent, "orderId">>): void;
  /** Calls `listener` after each change of this monitor, and of its gate's prices and rates. */
  subscribe(listener: () => void): Unsubscribe;
  /** Everything applied so far, as a score result. */
  result(): ScoreResult;
  /** The whole state as plain JSON, for `gate.monitor({ state })`. Prices and rates are the gate's, and not in it. */
  save(): MonitorState;
}
