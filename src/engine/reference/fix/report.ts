import type { Outcome } from "../../../io/fix/outcomes.js";
import { QUOTE_ID } from "../../../io/fix/tags.js";
import { MAX_QTY } from "../../../model/limits.js";
import { INVALID } from "../../../model/order.js";
import { CANCEL_REASONS, type CancelReason, type EventKind } from "../../../model/vocabulary.js";
import { pieces } from "../decimal.js";
import type { OpenOrder } from "../member-instrument.js";
import { type Execution, isPositive, type OrderMessage } from "./decode.js";
import type { Exchange, Extras, Target } from "./exchange.js";
import type { Request } from "./memory.js";
import { NONE } from "./message.js";
import { type Cells, keepType } from "./order-fields.js";
import { hasEndedElsewhere } from "./other-venues.js";

function sum(first: string | undefined, second: string | undefined): string {
  const total = pieces(first).plus(pieces(second));
  return total.gt(0) && total.lte(MAX_QTY) ? total.toFixed() : INVALID;
}

function filledFrom(request: Request, cells: Cells): Cells {
  keepType(cells, request.cells.facts.type);
  const asked = { ...request.cells.facts };
  if (cells.facts.type === "market") delete asked.price;
  if (cells.otherTrader) delete asked.trader;
  const otherTrader = cells.otherTrader || (request.cells.otherTrader && !cells.facts.trader);
  return { facts: { ...asked, ...cells.facts }, persistent: cells.persistent || request.cells.persistent, otherTrader };
}

/** The events that one report stands for. */
class Report {
  constructor(
    private readonly exchange: Exchange,
    private readonly target: Target,
    private readonly report: OrderMessage,
    private readonly request: Request | undefined,
  ) {}

  send(kind: EventKind, qty: string | undefined, extras: Extras = {}): void {
    const { request } = this;
    const { cells, amounts } = this.report;
    const wasAsked = request && kind === (request.isEntry ? "new" : "modify");
    const facts = { ...cells.facts, qty, price: kind === "fill" ? amounts.lastPrice : cells.facts.price };
    const flags = wasAsked ? { validated: true, quiet: request.wasCounted } : {};
    this.exchange.emit(kind, this.target, { ...cells, facts }, { ...extras, ...flags });
  }

  get #order(): OpenOrder | undefined {
    return this.exchange.orderAt(this.target);
  }

  get #unfilledQty(): string | undefined {
    const { cells, amounts } = this.report;
    if (!isPositive(cells.facts.qty)) return undefined;
    const left = pieces(cells.facts.qty).minus(pieces(amounts.filled));
    return left.gt(0) ? left.toFixed() : NONE;
  }

  /** A cancelled order leaves nothing, whatever was open before. */
  get #openQty(): string | undefined {
    return (this.report.ending ? undefined : this.report.amounts.leaves) ?? this.#unfilledQty;
  }

  /** Blank leaves it to the order's validity. */
  get #cancelReason(): CancelReason | undefined {
    const { hasCause, cause } = this.report;
    if (hasCause && !this.exchange.message.knownMeaning("Cause")) return "member";
    return CANCEL_REASONS.find((reason) => reason === cause);
  }

  /** Some venues report the unfilled part of an IOC or FOK order as expired. */
  #expiryReason(execution: Execution): CancelReason {
    if (!this.#order && execution === "done_for_day") return "expired";
    const tif = this.report.cells.facts.tif ?? this.#order?.facts.tif;
    return tif === "ioc" || tif === "fok" ? tif : "expired";
  }

  #sendEntry(): void {
    const { facts } = this.report.cells;
    const { leaves, filled, last } = this.report.amounts;
    facts.liquidityProvision ??= "unknown";
    this.send("new", facts.qty ?? (leaves && sum(leaves, filled ?? last)));
  }

  /** A mass cancel's report may list the order later. */
  #sendCancel(reason: CancelReason | undefined, isOpen: boolean): void {
    const { memory, session, day } = this.exchange;
    const { origClOrdId, clOrdId } = this.report.ids;
    memory.remember("cancelled_by_order_id", this.target.id, day, this.target.memberInstrument.member);
    memory.remember("cancelled_by_cl_ord_id", origClOrdId || clOrdId, day, session);
    this.send("cancel", isOpen ? undefined : this.#unfilledQty, { reason });
  }

  /** A replacement that trades at several prices has a report for each. */
  #isReplacedAlready(order: OpenOrder | undefined): boolean {
    const { memory, session } = this.exchange;
    const { origClOrdId, clOrdId } = this.report.ids;
    if (!order || origClOrdId === "" || origClOrdId === clOrdId) return false;
    return memory.findAlias(session, clOrdId, false)?.order === order;
  }

  /** The trade does not count, but less of the order is open. */
  #reduceByTradeElsewhere(): void {
    const order = this.#order;
    if (!order || order.facts.type === "quote") return;
    const left = pieces(order.facts.qty).minus(pieces(this.report.amounts.last));
    if (left.gt(0)) this.send("restate", left.toFixed());
    else this.exchange.ledger.close(this.target.memberInstrument, order);
  }

  #sendFill(order: OpenOrder | undefined): void {
    const { message } = this.exchange;
    const { amounts, cause, ending } = this.report;
    const beforeFill = this.#openQty && sum(this.#openQty, amounts.last);
    if (cause === "replaced" && !this.#isReplacedAlready(order)) this.send("modify", beforeFill);
    const wasOpen = this.#order !== undefined;
    if (cause === "triggered") this.send("trigger", wasOpen ? undefined : beforeFill);
    if (message.fillVenue() === "other") this.#reduceByTradeElsewhere();
    else this.send("fill", amounts.last, { tradeId: message.execId("ExecId") });
    if (ending && (!wasOpen || this.#order))
      this.#sendCancel(ending === "expire" ? this.#expiryReason(ending) : this.#cancelReason, wasOpen);
  }

  emit(execution: Execution, order: OpenOrder | undefined): Outcome {
    const { exchange, target } = this;
    const { memory, message, day } = exchange;
    const { ids, amounts, cause, ending } = this.report;
    const thisOrder = [target.id, day, target.memberInstrument.member, target.memberInstrument.instrument] as const;
    const showsEntry = this.request?.isEntry || ["added", "ioc", "fok", "boc"].includes(cause ?? "");
    const enters =
      execution === "new"
        ? !(this.#order && memory.remembers("acknowledged", ...thisOrder))
        : !order && (showsEntry || execution === "acknowledge");
    if (enters) this.#sendEntry();
    if (enters && execution === "acknowledge") memory.remember("acknowledged", ...thisOrder);
    const isOpen = enters || order !== undefined;
    if (execution === "fill") this.#sendFill(order);
    else if (execution === "trigger") this.send("trigger", isOpen ? undefined : this.#openQty);
    else if (execution === "cancel" || execution === "expire" || execution === "done_for_day") {
      if (!isOpen && memory.remembers("mass_cancelled", ...thisOrder)) return "repeat";
      this.#sendCancel(execution === "cancel" ? this.#cancelReason : this.#expiryReason(execution), isOpen);
    } else if (execution === "replace" || cause === "replaced") this.send("modify", this.#openQty);
    else if (!enters && this.#openQty !== NONE) this.send("restate", this.#openQty);
    const alias = exchange.rename(target, ids.clOrdId);
    if (alias && isPositive(amounts.filled)) alias.filledQty = amounts.filled;
    return execution === "fill" && message.fillVenue() === "other" && !enters && !ending ? "other_venue" : "used";
  }
}

/**
 * An order can be rejected after it has been acknowledged. The report then has its ids, and no others. The reason is
 * blank where that may be so, and the exchange's where something else is rejected.
 */
function rejectReason(
  { kind, ids }: OrderMessage,
  order: OpenOrder | undefined,
  exchange: Exchange,
): CancelReason | undefined {
  const { message, memory, session } = exchange;
  if (!order || order.filled || kind !== "report") return "exchange";
  const isOwnId = ids.clOrdId === "" || memory.findAlias(session, ids.clOrdId, false)?.order === order;
  if (!isOwnId || ids.origClOrdId !== "") return "exchange";
  return message.meaning("OrdStatus") === "reject" && ids.orderId !== "" ? "entry" : undefined;
}

function takeExecution(
  report: OrderMessage & { execution: Execution },
  { order, ...target }: Target & { order: OpenOrder | undefined },
  request: Request | undefined,
  exchange: Exchange,
): Outcome {
  const { message, memory, day } = exchange;
  const { execution } = report;
  if (execution === "bust" || execution === "correction") {
    const ids = { tradeId: message.execId("ExecId"), refTradeId: message.execId("ExecRefId") };
    const kind = execution === "bust" ? "reversal" : execution;
    new Report(exchange, target, report, undefined).send(kind, report.amounts.last, ids);
    return "used";
  }
  if (order && (execution === "acknowledge" || (execution === "done_for_day" && order.lastDay > day)))
    return "no_effect";
  const cells = request ? filledFrom(request, report.cells) : report.cells;
  if (request) memory.answer(request);
  keepType(cells, order?.facts.type);
  const events = new Report(exchange, target, { ...report, cells }, request);
  if (execution !== "reject") return events.emit(execution, order);
  events.send("reject", undefined, { reason: request ? "exchange" : rejectReason(report, order, exchange) });
  return "used";
}

/** One report can stand for several events. */
export function takeReport(report: OrderMessage, exchange: Exchange): Outcome {
  const { message, memory, session } = exchange;
  const { ids } = report;
  let execution = report.execution as Execution;
  const mayEnter = report.cause === "added" || execution === "acknowledge";
  const isEntry = execution === "new" || (mayEnter && ids.orderId !== "");
  const aliased = isEntry ? undefined : exchange.aliasFor(ids, false)?.memberInstrument;
  const request =
    memory.findRequest(session, ids.clOrdId, exchange.day) ??
    (aliased ? undefined : memory.findRequest(session, ids.origClOrdId, exchange.day));
  if (!isEntry && !aliased && !request && hasEndedElsewhere(report, exchange) && !exchange.orderWithId(report))
    return "other_venue";
  if (execution === "status") execution = request?.isEntry ? "acknowledge" : "nothing";

  const member = exchange.member((aliased ?? request)?.member);
  const instrument = report.instrument || (aliased ?? request)?.instrument;
  const isAmendment = execution === "bust" || execution === "correction";
  if (!instrument && execution !== "nothing" && execution !== "reject" && !isAmendment)
    message.fail("no_instrument", "Symbol");
  message.throwFault();
  if (report.kind === "report")
    for (const sent of [{ member, day: exchange.day }, request]) if (sent) memory.markReported(sent.member, sent.day);
  if (execution === "nothing" || !instrument) return "no_effect";

  const found = exchange.identify(exchange.memberInstrumentOf(member, instrument), ids, !isEntry);
  if (!found.order && message.has("QuoteId") && (isAmendment || execution === "fill")) {
    if (!message.venue() && memory.quotes.isElsewhere(member, instrument, session)) return "other_venue";
    // A quote goes by no ClOrdID.
    [found.id, ids.clOrdId] = [QUOTE_ID, ""];
    found.order = exchange.orderAt(found);
  } else if (!found.order) exchange.keepApartFromOtherSessions(found, ids);
  return takeExecution({ ...report, execution }, found, request, exchange);
}
