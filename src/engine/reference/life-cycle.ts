import type { Evaluation } from "../../findings/context.js";
import type { Code } from "../../model/codes.js";
import { MAX_QTY } from "../../model/limits.js";
import { INVALID } from "../../model/order.js";
import type { EventKind, Side } from "../../model/vocabulary.js";
import { distinct } from "./checks/order.js";
import { isOffBook, isStop } from "./checks/subject.js";
import { stampAfter } from "./coverage.js";
import { Decimal, isValid, pieces } from "./decimal.js";
import { type Completed, complete, contextOf, evaluateOrder, type LedgerEvent } from "./evaluate.js";
import type { Ledger } from "./ledger.js";
import { lastDayOf, type OpenOrder } from "./member-instrument.js";
import { historyAfter, isExpiry, removeEntry } from "./order-history.js";
import { add, cancelWeightOf, sizeOf, weightOf } from "./otr.js";
import { type Account, checkRisk, execute } from "./risk.js";

type Step = (event: LedgerEvent, account: Account, ledger: Ledger) => Evaluation;

function evaluation(codes: Code[], event: LedgerEvent, account: Account, { catalog }: Ledger): Evaluation {
  return { codes: distinct(codes), context: contextOf(event, event.facts, account, catalog) };
}

function keep(
  event: LedgerEvent,
  completed: Completed,
  { memberInstrument, counters }: Account,
  ledger: Ledger,
): OpenOrder {
  const { day } = counters;
  const earlier = memberInstrument.orders.get(event.orderId);
  const filled = event.kind !== "new" && earlier?.day === day && earlier.filled;
  return ledger.open(memberInstrument, {
    id: event.orderId,
    ...completed,
    ...historyAfter(event, completed.facts, memberInstrument.openOrder(event.orderId, day), counters),
    ...stampAfter(event, memberInstrument.openOrder(event.orderId, day)),
    filled,
    day,
    lastDay: lastDayOf(completed.facts, day),
  });
}

const place: Step = (event, account, ledger) => {
  const { applied, completed, reservations, ...verdict } = evaluateOrder(event, account, ledger.catalog);
  if (event.orderId === "" || verdict.codes.includes("UNKNOWN_ORDER")) return verdict;
  const order = keep(applied, completed, account, ledger);
  if (!verdict.codes.includes("RISK_LIMIT_EXCEEDED")) account.memberInstrument.reserve(order, reservations);
  return verdict;
};

const restate: Step = (event, account, ledger) => {
  const { memberInstrument, counters } = account;
  if (event.orderId !== "") {
    const completed = complete(event, memberInstrument.openOrder(event.orderId, counters.day), counters.day);
    memberInstrument.reserve(
      keep(event, completed, account, ledger),
      checkRisk(completed.facts, {}, account).reservations,
    );
  }
  return evaluation([], event, account, ledger);
};

/** For a cancel or a trigger. */
function checkQuantity({ facts, zeroQty }: LedgerEvent, order: OpenOrder | undefined): Code[] {
  if (facts.qty === INVALID && !zeroQty) return ["QTY_INVALID"];
  return !order && facts.qty === undefined ? ["UNKNOWN_ORDER"] : [];
}

/** Adds a cancel to the counters, and leaves its order open. */
export const countCancel: Step = (event, account, ledger) => {
  const { memberInstrument, counters } = account;
  const order = memberInstrument.openOrder(event.orderId, counters.day);
  const facts = { ...order?.facts, ...event.facts };
  const type = order?.facts.type ?? facts.type ?? "limit";
  const weights = counters.rules?.weights ?? ledger.catalog.fallbackWeights;
  const weight = cancelWeightOf(weights, type, facts.tif, event.reason);
  add(counters, "cancel", weight, sizeOf(type, facts).times(weight));
  return evaluation(checkQuantity(event, order), event, account, ledger);
};

/** Many programs log the nothing that a cancel leaves. */
function withoutZeros(event: LedgerEvent): LedgerEvent {
  const facts = { ...event.facts };
  if (event.zeroQty) delete facts.qty;
  if (event.zeroAskQty) delete facts.askQty;
  return { ...event, facts };
}

const cancel: Step = (given, account, ledger) => {
  const event = withoutZeros(given);
  const { memberInstrument, counters } = account;
  const order = memberInstrument.openOrder(event.orderId, counters.day);
  const expires = order && isExpiry(event, order, counters);
  if (expires) counters.expiredCancels++;
  const counted = countCancel(expires ? { ...event, reason: "expired" } : event, account, ledger);
  if (order) ledger.close(memberInstrument, order);
  return counted;
};

const trigger: Step = (event, account, ledger) => {
  const { memberInstrument, counters } = account;
  const order = memberInstrument.openOrder(event.orderId, counters.day);
  const type = order?.facts.type ?? event.facts.type ?? "stop";
  const weight = weightOf(counters.rules?.weights ?? ledger.catalog.fallbackWeights, "trigger", type);
  add(counters, "trigger", weight, sizeOf(type, { ...order?.facts, ...event.facts }).times(weight));
  if (order && isStop(type)) {
    const { stopPrice: _, ...facts } = order.facts;
    order.facts = { ...facts, type: facts.price === undefined ? "market" : "limit" };
    order.triggered = order.entryFinal = true;
  }
  return evaluation(checkQuantity(event, order), event, account, ledger);
};

function countTrade(event: LedgerEvent, qty: Decimal, counted: boolean, account: Account, { trades }: Ledger): void {
  const { memberInstrument, counters } = account;
  const { orderId, tradeId: id } = event;
  add(counters, "fill", counted ? 1 : 0, qty);
  trades.remember({ memberInstrument, orderId, day: counters.day, qty, counted, busted: false, id });
  if (!counted && counters.bustedCount > 0) trades.passCountOn(event, account);
}

const fillUnseen: Step = (event, account, ledger) => {
  const { memberInstrument, counters } = account;
  const { orderId: id, facts } = event;
  const codes: Code[] = facts.qty === undefined ? ["UNKNOWN_ORDER"] : [];
  if (isOffBook(facts.type)) return evaluation(codes, event, account, ledger);
  countTrade(event, pieces(facts.qty), memberInstrument.orders.get(id)?.day !== counters.day, account, ledger);
  codes.push(...execute(undefined, facts.side, facts.price, pieces(facts.qty), account));
  if (ledger.catalog.otrOptions.executions === "orders" && id !== "") {
    ledger.open(memberInstrument, {
      id,
      facts: {},
      fillPlaceholder: true,
      filled: true,
      day: counters.day,
      lastDay: counters.day,
    });
  }
  return evaluation(codes, event, account, ledger);
};

/** Where the row does not say, a fill of a quote at its ask is a sale. */
function tradedSide({ facts: row }: LedgerEvent, { facts }: OpenOrder): Side | undefined {
  if (facts.type !== "quote") return row.side ?? facts.side;
  return row.side ?? (row.price !== undefined && row.price === facts.askPrice ? "sell" : "buy");
}

const fill: Step = (event, account, ledger) => {
  const { memberInstrument, counters } = account;
  const order = memberInstrument.openOrder(event.orderId, counters.day);
  // A trade of nothing would only lower the ratios.
  if (event.facts.qty === INVALID) return evaluation(["QTY_INVALID"], event, account, ledger);
  if (!order) return fillUnseen(event, account, ledger);

  const facts = { ...order.facts };
  if (order.day !== counters.day) for (const field of ["lastPrice", "auctionPrice"] as const) delete facts[field];
  if (facts.type === "quote" && facts.qty !== undefined) facts.askQty ??= facts.qty;
  const side = tradedSide(event, order);
  const [qtyField, priceField] =
    facts.type === "quote" && side === "sell" ? (["askQty", "askPrice"] as const) : (["qty", "price"] as const);
  const open = pieces(facts[qtyField]);
  const qty = event.facts.qty === undefined ? open : pieces(event.facts.qty);
  const codes: Code[] = qty.gt(open) ? ["OVERFILL"] : [];
  if (!isOffBook(facts.type)) {
    const hasCounted = ledger.catalog.otrOptions.executions === "orders" && order.filled && order.day === counters.day;
    countTrade(event, qty, !hasCounted, account, ledger);
    codes.push(...execute(order, side, event.facts.price ?? facts[priceField], qty, account));
  }
  facts[qtyField] = open.gt(qty) ? open.minus(qty).toFixed() : INVALID;
  if (facts.type === "iceberg") order.executedQty = Decimal.min(qty.plus(order.executedQty ?? 0), MAX_QTY).toFixed();
  order.entryFinal ||= order.day !== counters.day;
  Object.assign(order, { facts, day: counters.day, filled: true }, stampAfter(event, order));
  if (!isValid(facts.qty) && !(facts.type === "quote" && isValid(facts.askQty))) ledger.close(memberInstrument, order);
  const { context, ...verdict } = evaluation(codes, event, account, ledger);
  return { ...verdict, context: { ...context, openQty: open.toFixed() } };
};

/** The refusal of a modification or a cancel leaves the order as it was. That of an entry closes it. */
const reject: Step = (event, account, ledger) => {
  const { memberInstrument, counters } = account;
  const order = memberInstrument.openOrder(event.orderId, counters.day);
  if (order && event.reason === "entry") {
    removeEntry(order, counters, ledger.catalog);
    ledger.close(memberInstrument, order);
  }
  return evaluation([], event, account, ledger);
};

const amendTrade: Step = (event, account, ledger) => {
  ledger.trades.amend(event, account);
  return evaluation([], event, account, ledger);
};

/** What each kind of event does to its member-instrument pair and its daily counters. */
export const LIFE_CYCLE: Record<Exclude<EventKind, "mass_cancel">, Step> = {
  new: place,
  modify: place,
  restate,
  cancel,
  trigger,
  fill,
  reject,
  reversal: amendTrade,
  correction: amendTrade,
};
