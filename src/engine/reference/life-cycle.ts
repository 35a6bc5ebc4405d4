import type { Judged } from "../../findings/context.js";
import type { Code } from "../../model/codes.js";
import { INVALID } from "../../model/order.js";
import type { EventKind, Side } from "../../model/vocabulary.js";
import { distinct } from "./checks/order.js";
import { isOffBook, isStop } from "./checks/subject.js";
import { isValid, pieces } from "./decimal.js";
import { type Completed, complete, contextOf, judgeOrder, type LedgerEvent } from "./evaluate.js";
import type { Ledger } from "./ledger.js";
import { lastDayOf, type OpenOrder } from "./member-instrument.js";
import { add, cancelWeightOf, sizeOf, weightOf } from "./otr.js";
import { type Account, checkRisk, execute } from "./risk.js";

type Step = (event: LedgerEvent, account: Account, ledger: Ledger) => Judged;

function judged(codes: Code[], event: LedgerEvent, account: Account, { catalog }: Ledger): Judged {
  return { codes: distinct(codes), context: contextOf(event, event.facts, account, catalog) };
}

function keep(event: LedgerEvent, completed: Completed, { book, tally: { day } }: Account, ledger: Ledger): OpenOrder {
  const earlier = book.orders.get(event.orderId);
  const filled = event.kind !== "new" && earlier?.day === day && earlier.filled;
  return ledger.open(book, { id: event.orderId, ...completed, filled, day, lastDay: lastDayOf(completed.facts, day) });
}

const place: Step = (event, account, ledger) => {
  const { completed, holds, ...verdict } = judgeOrder(event, account, ledger.catalog);
  if (event.orderId === "" || verdict.codes.includes("UNKNOWN_ORDER")) return verdict;
  const order = keep(event, completed, account, ledger);
  if (!verdict.codes.includes("RISK_LIMIT_EXCEEDED")) account.book.hold(order, holds);
  return verdict;
};

const restate: Step = (event, account, ledger) => {
  const { book, tally } = account;
  if (event.orderId !== "") {
    const completed = complete(event, book.openOrder(event.orderId, tally.day), tally.day);
    book.hold(keep(event, completed, account, ledger), checkRisk(completed.facts, {}, account).holds);
  }
  return judged([], event, account, ledger);
};

/** For a cancel or a trigger. */
function checkQuantity({ facts, zeroQty }: LedgerEvent, order: OpenOrder | undefined): Code[] {
  if (facts.qty === INVALID && !zeroQty) return ["QTY_INVALID"];
  return !order && facts.qty === undefined ? ["UNKNOWN_ORDER"] : [];
}

const cancel: Step = (event, account, ledger) => {
  const { book, tally } = account;
  const order = book.openOrder(event.orderId, tally.day);
  const facts = { ...order?.facts, ...event.facts };
  const type = order?.facts.type ?? facts.type ?? "limit";
  const weight = cancelWeightOf(tally.terms?.weights ?? ledger.catalog.fallbackWeights, type, facts.tif, event.reason);
  add(tally, "cancel", weight, sizeOf(type, facts).times(weight));
  if (order) ledger.close(book, order);
  return judged(checkQuantity(event, order), event, account, ledger);
};

const trigger: Step = (event, account, ledger) => {
  const { book, tally } = account;
  const order = book.openOrder(event.orderId, tally.day);
  const type = order?.facts.type ?? event.facts.type ?? "stop";
  const weight = weightOf(tally.terms?.weights ?? ledger.catalog.fallbackWeights, "trigger", type);
  add(tally, "trigger", weight, sizeOf(type, { ...order?.facts, ...event.facts }).times(weight));
  if (order && isStop(type)) {
    const { stopPrice: _, ...facts } = order.facts;
    order.facts = { ...facts, type: facts.price === undefined ? "market" : "limit" };
    order.triggered = true;
  }
  return judged(checkQuantity(event, order), event, account, ledger);
};

const fillUnseen: Step = (event, account, ledger) => {
  const { book, tally } = account;
  const { orderId: id, facts } = event;
  const codes: Code[] = facts.qty === undefined ? ["UNKNOWN_ORDER"] : [];
  if (isOffBook(facts.type)) return judged(codes, event, account, ledger);
  add(tally, "fill", book.orders.get(id)?.day === tally.day ? 0 : 1, pieces(facts.qty));
  codes.push(...execute(undefined, facts.side, facts.price, pieces(facts.qty), account));
  if (ledger.catalog.otrOptions.executions === "orders" && id !== "") {
    ledger.open(book, { id, facts: {}, ghost: true, filled: true, day: tally.day, lastDay: tally.day });
  }
  return judged(codes, event, account, ledger);
};

/** Where the row does not say, a fill of a quote at its ask is a sale. */
function tradedSide({ facts: row }: LedgerEvent, { facts }: OpenOrder): Side | undefined {
  if (facts.type !== "quote") return row.side ?? facts.side;
  return row.side ?? (row.price !== undefined && row.price === facts.askPrice ? "sell" : "buy");
}

const fill: Step = (event, account, ledger) => {
  const { book, tally } = account;
  const order = book.openOrder(event.orderId, tally.day);
  // A trade of nothing would only lower the ratios.
  if (event.facts.qty === INVALID) return judged(["QTY_INVALID"], event, account, ledger);
  if (!order) return fillUnseen(event, account, ledger);

  const facts = { ...order.facts };
  if (order.day !== tally.day) for (const field of ["lastPrice", "auctionPrice"] as const) delete facts[field];
  if (facts.type === "quote" && facts.qty !== undefined) facts.askQty ??= facts.qty;
  const side = tradedSide(event, order);
  const [qtyField, priceField] =
    facts.type === "quote" && side === "sell" ? (["askQty", "askPrice"] as const) : (["qty", "price"] as const);
  const open = pieces(facts[qtyField]);
  const qty = event.facts.qty === undefined ? open : pieces(event.facts.qty);
  const codes: Code[] = qty.gt(open) ? ["OVERFILL"] : [];
  if (!isOffBook(facts.type)) {
    const counted = ledger.catalog.otrOptions.executions === "orders" && order.filled && order.day === tally.day;
    add(tally, "fill", counted ? 0 : 1, qty);
    codes.push(...execute(order, side, event.facts.price ?? facts[priceField], qty, account));
  }
  facts[qtyField] = open.gt(qty) ? open.minus(qty).toFixed() : INVALID;
  Object.assign(order, { facts, day: tally.day, filled: true });
  if (!isValid(facts.qty) && !(facts.type === "quote" && isValid(facts.askQty))) ledger.close(book, order);
  const { context, ...verdict } = judged(codes, event, account, ledger);
  return { ...verdict, context: { ...context, openQty: open.toFixed() } };
};

const changeNothing: Step = (event, account, ledger) => judged([], event, account, ledger);

/** What each kind of event does to its book and its tally. */
export const LIFE_CYCLE: Record<EventKind, Step> = {
  new: place,
  modify: place,
  restate,
  cancel,
  trigger,
  fill,
  reject: changeNothing,
  reversal: changeNothing,
};
