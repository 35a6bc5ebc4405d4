import type { MonitorState } from "../engine/monitor-state.js";
import type { ScoreOptions } from "../engine/score-options.js";
import type { CheckOptions, CheckResult, FailedCheck } from "../findings/finding.js";
import type { ArrowTable, ColumnOptions, ColumnsResult, EventColumns } from "../io/columns/types.js";
import type { ByteSource } from "../io/types.js";
import type { DecimalInput, Order, OrderEvent } from "../model/order.js";
import type { OtrRow, ScoreResult } from "../model/result.js";
import type { Side } from "../model/vocabulary.js";
import type { GateTools } from "./tools/tools.js";

export type EventSource = ByteSource | Iterable<OrderEvent> | AsyncIterable<OrderEvent>;

export interface NamedSource {
  name: string;
  source: EventSource;
}

/** A new order, or with `event` and `orderId` a change to an open one. */
export type ProposedOrder = Order & Partial<OrderEvent>;

export interface OtrStatus extends Omit<OtrRow, "market" | "member" | "instrument" | "marketMaker"> {
  /** How many more plain orders, and how many more pieces, fit without a breach if nothing else trades. */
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

export interface MonitorOptions {
  /** The member of orders that name none. */
  member?: string;
  /** What `save()` gave, on either engine. */
  state?: MonitorState;
}

export interface Monitor {
  /** As `gate.check`, plus risk limits and OTR headroom. It changes nothing. */
  check(order: ProposedOrder, options?: CheckOptions): CheckResult;
  /** Records what happened, and gives the event's findings. */
  apply(event: OrderEvent, options?: CheckOptions): CheckResult;
  otr(member: string, instrument: string): OtrStatus;
  risk(member: string, instrument: string): Record<Side, RiskStatus>;
  openOrders(): MonitorState["orders"];
  /** Applies at once. `null` removes a side's limit; a side left out keeps its own. */
  setRiskLimit(limit: { member: string; instrument: string } & Partial<Record<Side, DecimalInput | null>>): void;
  /** Drops every open order and reopens the restated ones. Ratios and net positions stay. */
  marketReset(restated: Iterable<Order & Pick<OrderEvent, "orderId">>): void;
  /** Everything applied so far, as a score result. */
  result(): ScoreResult;
  save(): MonitorState;
}

export interface Gate extends GateTools {
  check(order: Order, options?: CheckOptions): CheckResult;
  /** A malformed order fails alone. */
  checkMany(orders: Iterable<Order>, options?: CheckOptions): (CheckResult | FailedCheck)[];
  /** One source, or several named ones in order, with open orders carried over. */
  score(source: EventSource | NamedSource[], options?: ScoreOptions): Promise<ScoreResult>;
  /** Events that are in memory already, as typed arrays or an Apache Arrow table. */
  scoreColumns(columns: EventColumns | ArrowTable, options?: ColumnOptions): Promise<ColumnsResult>;
  monitor(options?: MonitorOptions): Monitor;
}
