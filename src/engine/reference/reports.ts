import type { Evaluation } from "../../findings/context.js";
import { INVALID, type OrderFacts } from "../../model/order.js";
import type { CancelReason, EventKind } from "../../model/vocabulary.js";
import { NEEDS_PRICE } from "../../model/zero-prices.js";
import type { VenueRow } from "../other-venues.js";
import { Venue } from "../venue-codes.js";
import { isValid, pieces } from "./decimal.js";
import type { LedgerEvent } from "./evaluate.js";
import type { Ledger } from "./ledger.js";
import { massCancel } from "./mass-cancel.js";
import type { OpenOrder } from "./member-instrument.js";
import {
  hasTotals,
  isAcknowledgement,
  isElsewhere,
  isExport,
  NONE,
  openQtyOf,
  type Row,
  tradedQtyOf,
  unfilledQtyOf,
  withSettledKind,
} from "./row.js";

// An event with an execution report's fields stands for what the same report does in a FIX log.

export interface RowResult {
  outcome: "used" | "other_venue" | "no_effect";
  /** The id under which the ledger keeps the row's order. */
  orderId: string;
  /** One for each event that the row stands for. */
  evaluations: Evaluation[];
}

export function applyRow(given: Row, ledger: Ledger): RowResult {
  const row = withSettledKind(given);
  const unused = (outcome: RowResult["outcome"]): RowResult => ({ outcome, orderId: "", evaluations: [] });
  if (row.kind === "mass_cancel") {
    if (isElsewhere(row.statedVenue)) return unused("other_venue");
    massCancel(row, ledger);
    return unused("used");
  }
  const order = findOrder(row, ledger);
  if (isAcknowledgement(row)) row.kind = order ? "no_effect" : "new";
  else if (row.kind === "fill" && row.fillQty === NONE) row.kind = "no_effect";
  const wasSentElsewhere = ledger.otherVenues.follow(venueRowOf(row), order !== undefined);
  const hasOwnVenue = row.kind === "fill" && row.ownVenue !== Venue.Blank;
  const isLeftOut = hasOwnVenue ? isElsewhere(row.ownVenue) : wasSentElsewhere;
  if (wasSentElsewhere) return isLeftOut ? unused("other_venue") : applyStrayFill(row, ledger);
  if (row.kind === "no_effect") return unused("no_effect");
  if (row.kind === "reject" && order && refusesEntry(row, order)) row.reason ??= "entry";
  row.orderId = settleId(row, order, ledger);
  if (!isLeftOut) return { outcome: "used", orderId: row.orderId, evaluations: applyOurs(row, order, ledger) };
  if (order) reduce(row, order, ledger);
  return unused("other_venue");
}

function venueRowOf(row: Row): VenueRow {
  const [{ tif, expireDate }, traded] = [row.facts, tradedQtyOf(row)];
  const whole = (qty: string | undefined): bigint => BigInt(pieces(qty).toFixed());
  return {
    ...row,
    tif,
    expireDate,
    openQty: whole(openQtyOf(row)),
    tradedQty: traded === undefined ? undefined : whole(traded),
  };
}

function orderWithId({ member, symbol, day }: Row, id: string, ledger: Ledger): OpenOrder | undefined {
  return ledger.findMemberInstrument(member, symbol)?.openOrder(id, day);
}

/** The open order with the row's id, or else the one that its chain of earlier ids leads to. */
function findOrder(row: Row, ledger: Ledger): OpenOrder | undefined {
  const { orderId, origOrderId, clOrdId } = row;
  const withId = (id: string): OpenOrder | undefined => orderWithId(row, id, ledger);
  function withClOrdId(id: string): OpenOrder | undefined {
    const order = ledger.clOrdIds.orderOf(row.member, id);
    return order && order === withId(order.id) ? order : undefined;
  }
  if (row.kind === "new") return withId(orderId);
  return (
    withId(orderId) ??
    withClOrdId(origOrderId) ??
    withClOrdId(clOrdId) ??
    (orderId === "" || clOrdId === "" ? withId(origOrderId) : undefined) ??
    (orderId === "" ? withId(clOrdId) : undefined)
  );
}

/** An order can be rejected after it has been acknowledged. The report then has its ids, and no others. */
function refusesEntry({ ordStatus, orderId, origOrderId, clOrdId }: Row, order: OpenOrder): boolean {
  const hasItsIds = orderId !== "" && origOrderId === "" && (clOrdId === "" || clOrdId === order.clOrdId);
  return ordStatus === "reject" && hasItsIds && !order.filled;
}

/** The id that the ledger has for the row's order. A replacement with no ClOrdID gives the order its own. */
function settleId(row: Row, order: OpenOrder | undefined, ledger: Ledger): string {
  const { kind, orderId, clOrdId } = row;
  if (!order) return orderId || (kind !== "new" && row.origOrderId) || clOrdId;
  const replaces = kind === "modify" || kind === "modify_to_zero" || kind === "restate";
  if (replaces && orderId !== "" && orderId !== order.id && clOrdId === "") {
    const { memberInstrument } = ledger.rollToDay(ledger.memberInstrumentOf(row.member, row.symbol), row.day);
    ledger.rename(memberInstrument, order, orderId);
  }
  return order.id;
}

function eventOf(row: Row, kind: EventKind, qty: string | undefined, facts = row.facts): LedgerEvent {
  const given = Object.entries({ ...facts, qty: qty === NONE ? INVALID : qty }).filter(
    ([, fact]) => fact !== undefined,
  );
  return { ...row, kind, facts: Object.fromEntries(given), zeroQty: qty === NONE };
}

function applyOurs(row: Row, order: OpenOrder | undefined, ledger: Ledger): Evaluation[] {
  const facts = isExport(row) ? readAsFix(row, order) : { ...row.facts };
  if (row.kind === "fill") takeFillPrice(row, facts);
  if (row.kind === "modify_to_zero" && (!order || NEEDS_PRICE.includes(order.facts.type ?? "limit")))
    facts.price = INVALID;
  const qty = hasTotals(row) ? ownQtyOf(row, order) : row.qty;
  const expires = row.kind === "expire" || row.kind === "done_for_day";
  const kind = expires ? "cancel" : row.kind === "modify_to_zero" ? "modify" : (row.kind as EventKind);
  const reasonFor = (isExpiry: boolean): CancelReason | undefined =>
    row.reason ?? (isExpiry ? expiryReason(facts.tif ?? order?.facts.tif) : undefined);
  const event = { ...eventOf(row, kind, qty, facts), reason: reasonFor(expires) };

  const lastsLonger = row.kind === "done_for_day" && order !== undefined && order.lastDay > row.day;
  const isIdle = lastsLonger || (kind === "restate" && qty === NONE && hasTotals(row));
  const evaluations = isIdle ? [] : [ledger.apply(event, row.day)];
  const stillOpen = (): OpenOrder | undefined => orderWithId(row, row.orderId, ledger);
  if (kind === "fill" && (row.ordStatus === "cancel" || row.ordStatus === "expire") && (!order || stillOpen())) {
    const rest = eventOf(row, "cancel", order ? undefined : unfilledQtyOf(row), facts);
    evaluations.push(ledger.apply({ ...rest, reason: reasonFor(row.ordStatus === "expire") }, row.day));
  }
  const open = kind === "reject" || row.clOrdId === "" ? undefined : stillOpen();
  if (open) ledger.clOrdIds.give(row.member, row.clOrdId, open);
  return evaluations;
}

const expiryReason = (tif: OrderFacts["tif"]): CancelReason => (tif === "ioc" || tif === "fok" ? tif : "expired");

/** FIX has no order type for an iceberg or an OCO, and its reports may give a market order a price. */
function readAsFix({ kind, facts: given }: Row, order: OpenOrder | undefined): OrderFacts {
  const facts = { ...given };
  if (facts.type === "market") facts.price = undefined;
  if (facts.type !== "limit") return facts;
  const earlier = kind === "new" ? undefined : order?.facts.type;
  if (facts.price !== undefined && facts.stopPrice !== undefined) facts.type = "oco";
  else if (isValid(facts.peakQty)) facts.type = "iceberg";
  else if (earlier === "iceberg" || earlier === "oco") facts.type = undefined;
  return facts;
}

/** The event's own quantity, where the row has the order's total. Blank leaves it to the open order. */
function ownQtyOf(row: Row, order: OpenOrder | undefined): string | undefined {
  const { kind } = row;
  if (kind === "fill" || kind === "reversal" || kind === "correction") return tradedQtyOf(row);
  if (kind === "cancel" || kind === "expire" || kind === "done_for_day") return order ? undefined : unfilledQtyOf(row);
  return kind === "reject" || (kind === "trigger" && order) ? undefined : openQtyOf(row);
}

function takeFillPrice({ fillPrice, fillQty }: Row, facts: OrderFacts): void {
  if ((fillPrice ?? fillQty) !== undefined) facts.price = fillPrice;
}

/** A trade on the exchange for an order that was sent elsewhere. It counts as one with no order. */
function applyStrayFill(row: Row, ledger: Ledger): RowResult {
  const facts = { ...row.facts };
  takeFillPrice(row, facts);
  const fill = eventOf({ ...row, orderId: "" }, "fill", tradedQtyOf(row), facts);
  return { outcome: "used", orderId: "", evaluations: [ledger.apply(fill, row.day)] };
}

/** A trade on another venue counts for nothing, but leaves less of the order open. */
function reduce(row: Row, order: OpenOrder, ledger: Ledger): void {
  if (order.facts.type === "quote") return;
  const left = pieces(order.facts.qty).minus(pieces(tradedQtyOf(row) ?? order.facts.qty));
  const cells = { ...row, reason: undefined, otherTrader: false, zeroAskQty: false };
  ledger.apply(eventOf(cells, "restate", left.gt(0) ? left.toFixed() : NONE, {}), row.day);
  if (left.lte(0)) ledger.close(ledger.memberInstrumentOf(row.member, row.symbol), order);
}
