import type { TickRange } from "../catalog/terms.js";
import type { ArrowTable, ColumnOptions, ColumnsResult, EventColumns } from "../columns/types.js";
import type { ByteSource, ReadOptions } from "../formats/types.js";
import type { Code } from "../model/codes.js";
import type { InputError } from "../model/errors.js";
import type { CheckResult, FailedCheck } from "../model/finding.js";
import type { DecimalInput, Order, OrderEvent } from "../model/order.js";
import type { LogFinding, OtrRow, ScoreResult } from "../model/result.js";
import type { Language, Side } from "../model/vocabulary.js";
import type { MonitorState } from "../monitor/state.js";
import type { GateTools } from "./tools.js";

export type RoundDirection = "down" | "up" | "nearest";

/** Price arithmetic on plain decimal strings. Each engine has its own. */
export interface PriceMath {
  tickAt(ticks: readonly TickRange[], price: string): string;
  /** A multiple of the tick of its own range; possibly "0". Under `nearest` a tie goes up. */
  round(ticks: readonly TickRange[], price: string, direction: RoundDirection): string;
  /** `count` valid prices above (or, if negative, below) a price; "0" where they run out. */
  step(ticks: readonly TickRange[], price: string, count: number): string;
  /** The exact edges, which are inside. */
  corridor(reference: string, percent: string, multiple: number): { low: string; high: string };
}

export interface CheckOptions {
  language?: Language;
}

export type EventSource = ByteSource | Iterable<OrderEvent> | AsyncIterable<OrderEvent>;

export interface NamedSource {
  name: string;
  source: EventSource;
}

export interface ScoreOptions extends ReadOptions, CheckOptions {
  /** What errors and findings call a source that has no name of its own. */
  name?: string;
  /** The member of rows that name none. In a FIX log, the member of every message. */
  member?: string;
  /** Go on past unreadable rows. The result counts them and lists the first ones. */
  skipBadRows?: boolean;
  onSkippedRow?: (error: InputError) => void;
  /** Every reject and warn finding, in the order of the log. Reading waits for a returned promise. */
  onFindings?: (findings: LogFinding[]) => void | Promise<void>;
  /** The first finding of each code. */
  onExample?: (finding: LogFinding) => void;
  /** The bytes read so far, over all sources, before any decompression. */
  onProgress?: (bytes: number) => void;
  signal?: AbortSignal;
  /** Refuse a log that would take the kernel's memory past this, where there is less room than `LIMITS` assumes. */
  maxKernelBytes?: number;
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

export type FindingCounts = Partial<Record<Code, number>>;
