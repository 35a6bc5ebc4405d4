import type { ScoreOptions } from "../engine/score-options.js";
import type { CheckOptions, CheckResult, FailedCheck } from "../findings/finding.js";
import type { ArrowTable, ColumnOptions, ColumnsResult, EventColumns } from "../io/columns/types.js";
import type { ByteSource } from "../io/types.js";
import type { Order, OrderEvent } from "../model/order.js";
import type { ScoreResult } from "../model/result.js";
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

export interface Gate extends GateTools, MarketDataCalls {
  check(order: Order, options?: CheckOptions): CheckResult;
  /** A malformed order fails alone. */
  checkMany(orders: Iterable<Order>, options?: CheckOptions): (CheckResult | FailedCheck)[];
  /** One source, or several named ones in order, with open orders carried over. */
  score(source: EventSource | NamedSource[], options?: ScoreOptions): Promise<ScoreResult>;
  /** Events that are in memory already, as typed arrays or an Apache Arrow table. */
  scoreColumns(columns: EventColumns | ArrowTable, options?: ColumnOptions): Promise<ColumnsResult>;
  monitor(options?: MonitorOptions): Monitor;
}
