import type { ScoreOptions } from "../engine/score-options.js";
import type { CheckOptions, CheckResult, FailedCheck } from "../findings/finding.js";
import type { ArrowTable, ColumnOptions, ColumnsResult, EventColumns } from "../io/columns/types.js";
import type { ByteSource } from "../io/types.js";
import type { Explanation } from "../model/explanation.js";
import type { Order, OrderEvent } from "../model/order.js";
import type { Reconciliation } from "../model/reconciliation.js";
import type { OtrRow, ScoreResult } from "../model/result.js";
import type { HistoryStore } from "./history/store.js";
import type { MarketDataCalls } from "./market-data.js";
import type { Monitor, MonitorOptions } from "./monitor/types.js";
import type { GateTools } from "./tools/tools.js";

export type { Unsubscribe } from "./listeners.js";
export type { MarketData, PriceUpdate, RateUpdates } from "./market-data.js";
export type * from "./monitor/types.js";

export type EventSource = ByteSource | Iterable<OrderEvent> | AsyncIterable<OrderEvent>;

export interface NamedSource {
  name: string;
  source: EventSource;
}

export interface HistoryOptions extends ScoreOptions {
  /** Where open orders and breach days are kept from run to run. Only `score` writes to it. */
  history?: HistoryStore;
}

/** Chooses the rows that have all of these. An instrument may be named by any of its codes. */
export type RowChoice = Partial<Pick<OtrRow, "day" | "member" | "instrument">>;

export interface ExplainOptions extends HistoryOptions {
  /** By default, the breaches. */
  rows?: RowChoice;
}

/** The exchange's daily figures, as a table. */
export interface Statement {
  name: string;
  source: ByteSource;
}

/** A gate with no monitor and no scoring. */
export interface CheckGate extends GateTools, MarketDataCalls {
  /** Says whether the exchange will take the order, and why not. A malformed order throws `OrderError`. */
  check(order: Order, options?: CheckOptions): CheckResult;
  /** A malformed order fails alone. */
  checkMany(orders: Iterable<Order>, options?: CheckOptions): (CheckResult | FailedCheck)[];
}

export interface Gate extends CheckGate {
  /** One source, or several named ones in order, with open orders carried over. */
  score(source: EventSource | NamedSource[], options?: HistoryOptions): Promise<ScoreResult>;
  /** Who and what made each breach, or each chosen row. The logs are read several times, so a stream is kept in memory. */
  explain(source: EventSource | NamedSource[], options?: ExplainOptions): Promise<Explanation>;
  /** Compares the logs with the exchange's figures under each setting of the open readings. A stream is kept in memory. */
  reconcile(
    source: EventSource | NamedSource[],
    statement: Statement,
    options?: HistoryOptions,
  ): Promise<Reconciliation>;
  /** Events that are in memory already, as typed arrays or an Apache Arrow table. */
  scoreColumns(columns: EventColumns | ArrowTable, options?: ColumnOptions): Promise<ColumnsResult>;
  /** Starts to follow a live day, or goes on from a saved state. */
  monitor(options?: MonitorOptions): Monitor;
}
