import type { DecimalInput, FieldKind, IdInput } from "./order.js";
import { CANCEL_REASONS, type CancelReason, EVENT_KINDS } from "./vocabulary.js";

/** What an execution report adds to an event. */
export interface ReportFields {
  /** A MIC. An order whose first event names another venue is left out; on a fill, it is where the trade took place. */
  venue?: string;
  /** A report that repeats another with this id counts once. */
  execId?: IdInput;
  /** The id that the order had until this event. */
  origOrderId?: IdInput;
  /** A fill's own quantity and price. `qty` and `price` are then the order's. */
  fillQty?: DecimalInput;
  fillPrice?: DecimalInput;
  /** What is open after the event. `qty` is then the order's total. */
  leavesQty?: DecimalInput;
}

export type ReportField = keyof ReportFields;

export const REPORT_FIELD_KINDS = {
  venue: "text",
  execId: "text",
  origOrderId: "text",
  fillQty: "quantity",
  fillPrice: "price",
  leavesQty: "quantity",
} as const satisfies Record<ReportField, FieldKind>;

export const REPORT_FIELDS = Object.keys(REPORT_FIELD_KINDS) as ReportField[];

/** The report fields, and FIX's ClOrdID, CumQty, OrdStatus, ExDestination and SecurityExchange, which only tables have. */
export const REPORT_COLUMN_KINDS = {
  ...REPORT_FIELD_KINDS,
  clOrdId: "text",
  cumQty: "quantity",
  ordStatus: "word",
  exDestination: "text",
  securityExchange: "text",
} as const satisfies Record<string, FieldKind>;

export type ReportColumn = keyof typeof REPORT_COLUMN_KINDS;

export const REPORT_COLUMNS = Object.keys(REPORT_COLUMN_KINDS) as ReportColumn[];

/** An order's venue is the first of these that its row gives. */
export const VENUE_COLUMNS = ["exDestination", "venue", "securityExchange"] as const;

export const isReportField = (name: string): name is ReportField => Object.hasOwn(REPORT_FIELD_KINDS, name);
export const isReportColumn = (name: string): name is ReportColumn => Object.hasOwn(REPORT_COLUMN_KINDS, name);

/**
 * What the event word of a table's row can stand for.
 * - `expire` is a cancel whose reason is `ioc` or `fok` on such an order, and else `expired`.
 * - `done_for_day` is the same, but leaves an order that lasts beyond the day.
 * - `modify_to_zero` is a modification with a price of 0 and no type. The order's type says whether that is a blank.
 * - `no_effect` changes no order, and `skip` is what the user has mapped to `null`.
 * - `ended_…` is a cancel with that reason, or for `entry` a reject.
 */
export const ROW_KINDS = [
  ...EVENT_KINDS,
  "expire",
  "done_for_day",
  "modify_to_zero",
  "no_effect",
  "skip",
  ...CANCEL_REASONS.map((reason) => `ended_${reason}` as const),
] as const;

export type RowKind = (typeof ROW_KINDS)[number];

/** An event word that carries its reason. */
export const eventWithReason = (reason: CancelReason): string =>
  `${reason === "entry" ? "reject" : "cancel"}:${reason}`;

/** How a table means its cells, as bits. */
export const RowStyle = {
  /** `qty` is the order's total, since other columns hold what has traded or is open. */
  Totals: 1,
  /** It has FIX's field names, so it is read as FIX is: a fill needs its own quantity, and a price of 0 is none. */
  Export: 2,
  /** Its event is the order's status, so a quantity in `fillQty` is what shows a fill. */
  ByStatus: 4,
} as const;

/** The report cells of one event as text, and what only a table can say of it. A blank cell is absent. */
export interface ReportTexts extends Partial<Record<ReportColumn, string>> {
  /** Where it is not the event's own. */
  kind?: RowKind;
  /** `RowStyle` bits. */
  style?: number;
}

/** An order on another venue is `pending` until its entry. One that has `ended` is remembered for its day. */
export const VENUE_ORDER_STATES = ["pending", "open", "ended"] as const;
