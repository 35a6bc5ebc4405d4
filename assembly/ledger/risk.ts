import { Either, Price, Quantity } from "../base/amount";
import { addProduct, addSum, copySum, isNegative, SUM_BYTES } from "../base/wide";
import { Bits, DEALS } from "../checks/sets";
import { Book, Details, Event, Finding, Outlook, Risk, Side, Terms, Type } from "../generated/layout";
import { OUTLOOK, Seen } from "./check-details";

/** What an order holds of one side's limit. */
@unmanaged
class Hold {
  price: u64;
  qty: u64;
}

const HOLD_BYTES = offsetof<Hold>();
/** What the order being judged would hold, laid out as in an order's details. */
const proposed = memory.data(offsetof<Details>(), 16);
const difference = memory.data(<i32>SUM_BYTES, 16);

function holdOf(details: Details, side: u32): Hold {
  return changetype<Hold>(
    changetype<usize>(details) + offsetof<Details>("heldBuyPrice") + (side - Side.Buy) * HOLD_BYTES,
  );
}

function openOf(book: Book, side: u32): usize {
  return changetype<usize>(book) + offsetof<Book>("openBuyLow") + (side - Side.Buy) * SUM_BYTES;
}

function limits(risk: Risk, side: u32): bool {
  if (side === Side.Blank) return risk.limitsBuy || risk.limitsSell;
  return side === Side.Buy ? risk.limitsBuy : risk.limitsSell;
}

function propose(side: u32, price: u64, qty: u64, order: Event, terms: Terms, risk: Risk): u64 {
  if (!Quantity.isValid(qty) || (price !== 0 && !Price.isValid(price))) return 0;
  const reference = price !== 0 ? Price.ceil(price) : Either.of(order.details.lastPrice, terms.lastPrice);
  if (reference === 0 || side === Side.Blank) return limits(risk, side) ? Finding.VALUE_UNKNOWN : 0;
  const hold = holdOf(changetype<Details>(proposed), side);
  hold.price = reference;
  hold.qty = qty;
  return limits(risk, side) ? terms.valueGaps & Finding.VALUE_UNKNOWN : 0;
}

/** Whether the proposed hold, in place of the order's present one, would raise one side's consumption past its limit. */
function exceeds(side: u32, book: Book, risk: Risk, held: Details): bool {
  const before = holdOf(held, side);
  const after = holdOf(changetype<Details>(proposed), side);
  const consumed = OUTLOOK + offsetof<Outlook>("riskConsumedLow");
  const withOrder = OUTLOOK + offsetof<Outlook>("riskWithOrderLow");
  copySum(consumed, openOf(book, side));
  addSum(consumed, changetype<usize>(risk) + offsetof<Risk>("netBoughtLow"), side === Side.Buy ? 1 : -1);
  copySum(difference, consumed);
  addProduct(consumed, before.price, before.qty, -1);
  copySum(withOrder, consumed);
  addProduct(withOrder, after.price, after.qty, 1);
  addSum(difference, withOrder, -1);
  if (!isNegative(difference)) return false;
  copySum(difference, changetype<usize>(risk) + (side - Side.Buy) * SUM_BYTES);
  addSum(difference, withOrder, -1);
  Seen.outlook.riskSide = side;
  Seen.outlook.riskPrice = after.price;
  return isNegative(difference);
}

/** Judges an entry or a modification, and leaves what it would hold ready for `takeHold`. */
export function checkRisk(order: Event, book: Book, risk: Risk, terms: Terms, held: Details): u64 {
  for (let side = Side.Buy; side <= Side.Sell; side++) holdOf(changetype<Details>(proposed), side).qty = 0;
  if (Bits.has(DEALS, order.type)) return 0;
  const quote = order.type === Type.Quote;
  let findings = propose(quote ? Side.Buy : order.side, order.price, order.qty, order, terms, risk);
  if (quote) {
    findings |= propose(
      Side.Sell,
      order.details.askPrice,
      Either.of(order.details.askQty, order.qty),
      order,
      terms,
      risk,
    );
  }
  if (terms.valueGaps & Finding.VALUE_UNKNOWN) return findings;
  for (let side = Side.Buy; side <= Side.Sell; side++) {
    if (limits(risk, side) && exceeds(side, book, risk, held)) return findings | Finding.RISK_LIMIT_EXCEEDED;
  }
  return findings;
}

export function takeHold(book: Book, details: Details): void {
  holdAs(book, details, changetype<Details>(proposed));
}

export function holdAs(book: Book, details: Details, wanted: Details): void {
  releaseHold(book, details);
  for (let side = Side.Buy; side <= Side.Sell; side++) {
    const hold = holdOf(details, side);
    hold.price = holdOf(wanted, side).price;
    hold.qty = holdOf(wanted, side).qty;
    addProduct(openOf(book, side), hold.price, hold.qty, 1);
  }
}

/** Takes an order's holds off the book's open value, and leaves the order as it is. */
export function discountHold(book: Book, details: Details): void {
  for (let side = Side.Buy; side <= Side.Sell; side++) {
    addProduct(openOf(book, side), holdOf(details, side).price, holdOf(details, side).qty, -1);
  }
}

export function releaseHold(book: Book, details: Details): void {
  discountHold(book, details);
  details.heldBuyQty = details.heldSellQty = 0;
}

/** Moves an execution from the open part to the day's net position. `price` may be blank. */
export function execute(book: Book, risk: Risk, details: Details, side: u32, price: u64, qty: u64): u64 {
  if (side === Side.Blank) return limits(risk, side) ? Finding.VALUE_UNKNOWN : 0;
  const hold = holdOf(details, side);
  const paid = Price.isValid(price) ? Price.floor(price) : hold.qty !== 0 ? hold.price : 0;
  if (hold.qty !== 0) {
    const released = min(qty, hold.qty);
    addProduct(openOf(book, side), hold.price, released, -1);
    hold.qty -= released;
  }
  addProduct(changetype<usize>(risk) + offsetof<Risk>("netBoughtLow"), paid, qty, side === Side.Buy ? 1 : -1);
  return paid === 0 && limits(risk, Side.Blank) ? Finding.VALUE_UNKNOWN : 0;
}
