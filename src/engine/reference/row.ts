import type { Day } from "../../model/days.js";
import { MAX_QTY } from "../../model/limits.js";
import { INVALID } from "../../model/order.js";
import { type ReportTexts, type RowKind, RowStyle, VENUE_COLUMNS } from "../../model/report-fields.js";
import type { CancelReason } from "../../model/vocabulary.js";
import type { Catalog } from "../../rules/catalog/types.js";
import { Venue, type VenueCodes } from "../venue-codes.js";
import { Decimal, isValid, pieces } from "./decimal.js";
import { priceFact, quantityFact, type ReadEvent, symbolFor } from "./event.js";

/** A quantity that is written as 0. */
export const NONE = "0";

type Amount = string | undefined;

/** An event with its report cells, read. An id that was left out is empty. */
export interface Row extends Omit<ReadEvent, "kind" | "zeroQty"> {
  kind: RowKind;
  symbol: string;
  day: Day;
  clOrdId: string;
  origOrderId: string;
  execId: string;
  /** Each is a whole number, `NONE` or `INVALID`. */
  qty: Amount;
  fillQty: Amount;
  leavesQty: Amount;
  cumQty: Amount;
  fillPrice: Amount;
  ordStatus: string | undefined;
  /** `Venue` codes: the one that the row gives for its order, and that of its own `venue` cell. */
  statedVenue: number;
  ownVenue: number;
  style: number;
}

const quantityOf = (text: Amount): Amount => text && (new Decimal(text).isZero() ? NONE : quantityFact("qty", text));

export function rowOf(event: ReadEvent, report: ReportTexts, day: Day, catalog: Catalog, venues: VenueCodes): Row {
  const { zeroQty, ...cells } = event;
  return {
    ...cells,
    kind: report.kind ?? event.kind,
    symbol: symbolFor(event.instrument, catalog),
    day,
    clOrdId: report.clOrdId ?? "",
    origOrderId: report.origOrderId ?? "",
    execId: report.execId ?? "",
    qty: zeroQty ? NONE : event.facts.qty,
    fillQty: quantityOf(report.fillQty),
    leavesQty: quantityOf(report.leavesQty),
    cumQty: quantityOf(report.cumQty),
    fillPrice: report.fillPrice && priceFact("price", report.fillPrice),
    ordStatus: report.ordStatus,
    statedVenue: venues.codeOf(VENUE_COLUMNS.map((column) => report[column]).find(Boolean)),
    ownVenue: venues.codeOf(report.venue),
    style: report.style ?? 0,
  };
}

export const isPositive = (qty: Amount): qty is string => isValid(qty) && qty !== NONE;
export const isExport = ({ style }: Row): boolean => (style & RowStyle.Export) !== 0;
export const isElsewhere = (venue: number): boolean => venue === Venue.Other;

/** Whether `qty` is the order's total. */
export function hasTotals({ style, fillQty, leavesQty, cumQty }: Row): boolean {
  return (style & RowStyle.Totals) !== 0 || (fillQty ?? leavesQty ?? cumQty) !== undefined;
}

/** The total less what has traded. */
export function unfilledQtyOf({ qty, cumQty }: Row): Amount {
  if (!isPositive(qty)) return qty;
  return pieces(qty).gt(pieces(cumQty)) ? pieces(qty).minus(pieces(cumQty)).toFixed() : NONE;
}

/** What an entry, a modification or a restatement leaves open. */
export function openQtyOf(row: Row): Amount {
  if (row.kind !== "new") return row.leavesQty ?? unfilledQtyOf(row);
  if (row.qty !== undefined || row.leavesQty === undefined) return row.qty;
  const total = pieces(row.leavesQty).plus(pieces(row.cumQty ?? row.fillQty));
  return total.gt(0) && total.lte(MAX_QTY) ? total.toFixed() : INVALID;
}

/** Of a fill, or of its reversal or correction. */
export const tradedQtyOf = (row: Row): Amount => (isExport(row) ? row.fillQty : (row.fillQty ?? row.qty));

/** Settles what the row stands for, by its word, its status and what has traded. */
export function withSettledKind(given: Row): Row {
  const row = { ...given };
  if (isExport(row) && row.orderId === "NONE") row.orderId = "";
  if (row.kind.startsWith("ended_")) {
    const reason = row.kind.slice("ended_".length) as CancelReason;
    row.reason ??= reason;
    row.kind = reason === "entry" ? "reject" : "cancel";
  }
  const hasTraded = isPositive(row.fillQty);
  if (row.style & RowStyle.ByStatus) {
    row.ordStatus = row.kind;
    if (hasTraded && row.kind !== "reversal" && row.kind !== "correction") row.kind = "fill";
  }
  if (row.kind === "restate" && row.ordStatus === "cancel") row.kind = "cancel";
  return row;
}

/** Some systems call the first report of an order a fill, although nothing has traded. */
export function isAcknowledgement({ kind, ordStatus, fillQty, cumQty }: Row): boolean {
  return kind === "fill" && ordStatus === "new" && !isPositive(fillQty) && !isPositive(cumQty);
}
