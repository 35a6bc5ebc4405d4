import { Price, Quantity, Value } from "../base/amount";
import { addProduct, addSum, copySum, isNegative, SUM_BYTES } from "../base/wide";
import { Bits, DEALS } from "../checks/sets";
import {
  CheckDetails,
  Details,
  Event,
  Finding,
  InstrumentRules,
  MemberInstrument,
  Risk,
  Side,
  Type,
} from "../generated/layout";
import { CHECK_DETAILS, LastCheck } from "./check-details";

/** What an order holds of one side's limit. */
@unmanaged
class Reservation {
  price: u64;
  qty: u64;
}

const RESERVATION_BYTES = offsetof<Reservation>();
/** Working space of `checkRisk` and `reserveOrder`. Nothing stays in it from one call to the next. */
const scratchDetails = memory.data(offsetof<Details>(), 16);
const difference = memory.data(<i32>SUM_BYTES, 16);

function reservationOf(details: Details, side: u32): Reservation {
  return changetype<Reservation>(
    changetype<usize>(details) + offsetof<Details>("reservedBuyPrice") + (side - Side.Buy) * RESERVATION_BYTES,
  );
}

function openOf(memberInstrument: MemberInstrument, side: u32): usize {
  return changetype<usize>(memberInstrument) + offsetof<MemberInstrument>("openBuyLow") + (side - Side.Buy) * SUM_BYTES;
}

function limits(risk: Risk, side: u32): bool {
  if (side === Side.Blank) return risk.limitsBuy || risk.limitsSell;
  return side === Side.Buy ? risk.limitsBuy : risk.limitsSell;
}

/** Writes one side's reservation into `details`, where it can be valued. */
function proposeSide(
  details: Details,
  side: u32,
  price: u64,
  qty: u64,
  order: Event,
  rules: InstrumentRules,
  risk: Risk,
): u64 {
  if (!Quantity.isValid(qty) || (price !== 0 && !Price.isValid(price))) return 0;
  const last = Value.coalesce(order.details.lastPrice, rules.lastPrice);
  const reference = rules.riskAtLimitPrice
    ? Value.coalesce(Price.ceil(price), last)
    : Value.coalesce(last, Price.ceil(price));
  if (reference === 0 || side === Side.Blank) return limits(risk, side) ? Finding.VALUE_UNKNOWN : 0;
  const reservation = reservationOf(details, side);
  reservation.price = reference;
  reservation.qty = qty;
  return limits(risk, side) ? rules.valuationFindings & Finding.VALUE_UNKNOWN : 0;
}

/** Writes what an order would reserve into `details`, and gives the findings of its valuation. */
function propose(details: Details, order: Event, rules: InstrumentRules, risk: Risk): u64 {
  details.reservedBuyQty = details.reservedSellQty = 0;
  if (Bits.has(DEALS, order.type)) return 0;
  if (order.type !== Type.Quote) return proposeSide(details, order.side, order.price, order.qty, order, rules, risk);
  const askQty = Value.coalesce(order.details.askQty, order.qty);
  return (
    proposeSide(details, Side.Buy, order.price, order.qty, order, rules, risk) |
    proposeSide(details, Side.Sell, order.details.askPrice, askQty, order, rules, risk)
  );
}

/** Whether the proposed hold, in place of the order's present one, would raise one side's consumption past its limit. */
function exceeds(
  side: u32,
  memberInstrument: MemberInstrument,
  risk: Risk,
  reserved: Details,
  proposed: Details,
): bool {
  const before = reservationOf(reserved, side);
  const after = reservationOf(proposed, side);
  const consumed = CHECK_DETAILS + offsetof<CheckDetails>("riskConsumedLow");
  const withOrder = CHECK_DETAILS + offsetof<CheckDetails>("riskWithOrderLow");
  copySum(consumed, openOf(memberInstrument, side));
  addSum(consumed, changetype<usize>(risk) + offsetof<Risk>("netBoughtLow"), side === Side.Buy ? 1 : -1);
  copySum(difference, consumed);
  addProduct(consumed, before.price, before.qty, -1);
  copySum(withOrder, consumed);
  addProduct(withOrder, after.price, after.qty, 1);
  addSum(difference, withOrder, -1);
  if (!isNegative(difference)) return false;
  copySum(difference, changetype<usize>(risk) + (side - Side.Buy) * SUM_BYTES);
  addSum(difference, withOrder, -1);
  LastCheck.checkDetails.riskSide = side;
  LastCheck.checkDetails.riskPrice = after.price;
  return isNegative(difference);
}

/** Checks an entry or a modification against the limits. It reserves nothing. */
export function checkRisk(
  order: Event,
  memberInstrument: MemberInstrument,
  risk: Risk,
  rules: InstrumentRules,
  reserved: Details,
): u64 {
  if (Bits.has(DEALS, order.type)) return 0;
  const proposed = changetype<Details>(scratchDetails);
  const findings = propose(proposed, order, rules, risk);
  if (rules.valuationFindings & Finding.VALUE_UNKNOWN) return findings;
  for (let side = Side.Buy; side <= Side.Sell; side++) {
    if (limits(risk, side) && exceeds(side, memberInstrument, risk, reserved, proposed))
      return findings | Finding.RISK_LIMIT_EXCEEDED;
  }
  return findings;
}

/** Replaces the reservation in an open order's `details` by that of its entry or modification. */
export function reserveOrder(order: Event, memberInstrument: MemberInstrument, details: Details): void {
  const proposed = changetype<Details>(scratchDetails);
  propose(proposed, order, memberInstrument.rules, memberInstrument.counters.risk);
  reserveAs(memberInstrument, details, proposed);
}

export function reserveAs(memberInstrument: MemberInstrument, details: Details, wanted: Details): void {
  releaseReservation(memberInstrument, details);
  for (let side = Side.Buy; side <= Side.Sell; side++) {
    const reservation = reservationOf(details, side);
    reservation.price = reservationOf(wanted, side).price;
    reservation.qty = reservationOf(wanted, side).qty;
    addProduct(openOf(memberInstrument, side), reservation.price, reservation.qty, 1);
  }
}

/** Takes an order's holds off the book's open value, and leaves the order as it is. */
export function subtractReservation(memberInstrument: MemberInstrument, details: Details): void {
  for (let side = Side.Buy; side <= Side.Sell; side++) {
    addProduct(
      openOf(memberInstrument, side),
      reservationOf(details, side).price,
      reservationOf(details, side).qty,
      -1,
    );
  }
}

export function releaseReservation(memberInstrument: MemberInstrument, details: Details): void {
  subtractReservation(memberInstrument, details);
  details.reservedBuyQty = details.reservedSellQty = 0;
}

/** Moves an execution from the open part to the day's net position. `price` may be blank. */
export function execute(
  memberInstrument: MemberInstrument,
  risk: Risk,
  details: Details,
  side: u32,
  price: u64,
  qty: u64,
): u64 {
  if (side === Side.Blank) return limits(risk, side) ? Finding.VALUE_UNKNOWN : 0;
  const reservation = reservationOf(details, side);
  const paid = Price.isValid(price) ? Price.floor(price) : reservation.qty !== 0 ? reservation.price : 0;
  if (reservation.qty !== 0) {
    const released = min(qty, reservation.qty);
    addProduct(openOf(memberInstrument, side), reservation.price, released, -1);
    reservation.qty -= released;
  }
  addProduct(changetype<usize>(risk) + offsetof<Risk>("netBoughtLow"), paid, qty, side === Side.Buy ? 1 : -1);
  return paid === 0 && limits(risk, Side.Blank) ? Finding.VALUE_UNKNOWN : 0;
}
