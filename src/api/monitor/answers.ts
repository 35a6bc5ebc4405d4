import type { LiveEvent } from "../../engine/live-event.js";
import { fieldsOf, type OrderTerms } from "../../engine/order-terms.js";
import { isoDate } from "../../model/days.js";
import { plainDecimal } from "../../model/decimal-text.js";
import type { OrderEvent } from "../../model/order.js";
import { isBlank } from "../../model/read-order.js";
import type { EventKind } from "../../model/vocabulary.js";
import { ClosedOrders } from "./closed-orders.js";
import { type TrackedOrder, Unanswered } from "./tracked-order.js";

/** What to do with an event that answers something that `submit` has recorded already. */
export interface Answer {
  /** It counts nothing. */
  isAcknowledgement?: boolean;
  /** Is recorded in its place. */
  instead?: OrderEvent;
  /** Is recorded after it. */
  afterwards?: OrderEvent;
}

const ACKNOWLEDGEMENT: Answer = { isAcknowledgement: true };

const awaitsAnswer = ({ unanswered }: TrackedOrder): boolean =>
  unanswered !== undefined && (unanswered.entries > 0 || unanswered.changes > 0 || unanswered.cancel);

const withoutBlanks = (event: OrderEvent): Partial<OrderEvent> =>
  Object.fromEntries(Object.entries(event).filter(([, value]) => !isBlank(value)));

/** Puts an order back on the terms that it had, and counts nothing. */
function restatement({ orderId, lastDay }: TrackedOrder, terms: OrderTerms, refusal: OrderEvent): OrderEvent {
  const { time, member, instrument } = refusal;
  const expireDate = terms.tif === "gtd" ? isoDate(lastDay) : undefined;
  return { time, member, instrument, event: "restate", orderId, ...fieldsOf(terms), expireDate };
}

/** What is left of an order after a fill. A quote stays as it was, which can only overstate it. */
function afterFill(terms: OrderTerms, { qty }: OrderEvent): OrderTerms {
  if (terms.type === "quote") return terms;
  const filled = isBlank(qty) ? String(terms.qty) : (plainDecimal(qty) ?? "");
  const left = /^\d+$/.test(filled) ? terms.qty - BigInt(filled) : terms.qty;
  return { ...terms, qty: left > 0n ? left : 0n };
}

/** Matches the exchange's answers with what `submit` has sent, so that no message counts twice. */
export class Answers {
  readonly closed = new ClosedOrders();

  /** After `submit` has recorded a message. `order` is the order as it is now, and `was` as it was. */
  expect(kind: EventKind, order: TrackedOrder | undefined, was: TrackedOrder | undefined): void {
    const subject = order ?? was;
    if (!subject) return;
    subject.unanswered ??= new Unanswered();
    const { unanswered } = subject;
    if (kind === "new") unanswered.entries++;
    else if (kind === "modify") unanswered.changes++;
    else unanswered.cancel = true;
    unanswered.before = kind === "new" ? undefined : was?.terms;
    if (kind === "cancel") this.closed.add(subject);
  }

  /** For an order that its fills have closed. Its acknowledgement may yet come. */
  keepIfAwaited(order: TrackedOrder): void {
    if (awaitsAnswer(order)) this.closed.add(order);
  }

  findClosed({ member, symbol, orderId }: LiveEvent): TrackedOrder | undefined {
    return this.closed.find(member, symbol, orderId);
  }

  /** `undefined` for an event that answers nothing. */
  take(order: TrackedOrder, event: OrderEvent): Answer | undefined {
    const { unanswered } = order;
    if (!unanswered) return undefined;
    const isClosed = this.closed.find(order.parties.member, order.parties.instrument, order.orderId) === order;
    const answer = this.#match(order, unanswered, event, isClosed);
    if (isClosed && !awaitsAnswer(order)) this.closed.remove(order);
    return answer;
  }

  /** Nothing is answered on a later day. */
  forget(open: Iterable<TrackedOrder>): void {
    this.closed.clear();
    for (const order of open) order.unanswered = undefined;
  }

  #match(order: TrackedOrder, unanswered: Unanswered, event: OrderEvent, isClosed: boolean): Answer | undefined {
    switch (event.event) {
      case "new":
        if (unanswered.entries === 0) return undefined;
        unanswered.entries--;
        return ACKNOWLEDGEMENT;
      case "modify":
        if (unanswered.changes === 0) return undefined;
        if (--unanswered.changes > 0 || isClosed) return ACKNOWLEDGEMENT;
        // The exchange's word on the order's terms is the last.
        unanswered.before = undefined;
        return { instead: { ...event, event: "restate" } };
      case "cancel":
        if (!unanswered.cancel) return undefined;
        order.unanswered = undefined;
        return ACKNOWLEDGEMENT;
      case "reject":
        return refuse(order, unanswered, event, isClosed);
      case "fill": {
        const { before, cancel } = unanswered;
        unanswered.before = before && afterFill(before, event);
        if (!cancel || !before || before.type === "quote") return undefined;
        // It traded before the cancel arrived, and the ledger has let go of its side and price.
        const { side, type, price, qty } = fieldsOf(before);
        return { instead: { side, type, price, qty, ...withoutBlanks(event) } as OrderEvent };
      }
      default:
        return undefined;
    }
  }
}

function refuse(order: TrackedOrder, unanswered: Unanswered, event: OrderEvent, isClosed: boolean): Answer | undefined {
  const { before } = unanswered;
  if (event.reason === "entry") {
    order.unanswered = undefined;
    return undefined;
  }
  if (unanswered.changes > 0) {
    unanswered.changes--;
    if (isClosed) return undefined;
  } else if (unanswered.cancel) unanswered.cancel = false;
  else return undefined;
  unanswered.before = undefined;
  return before && before.qty + before.askQty > 0n ? { afterwards: restatement(order, before, event) } : undefined;
}
