import type { Meaning } from "../../../io/fix/dictionary.js";
import { QUOTE_ID } from "../../../io/fix/tags.js";
import { MAX_QTY } from "../../../model/limits.js";
import { INVALID } from "../../../model/order.js";
import { CANCEL_REASONS, type CancelReason, type EventKind } from "../../../model/vocabulary.js";
import { isValid, pieces } from "../decimal.js";
import type { OpenOrder } from "../member-instrument.js";
import type { Exchange, Extras, Ids, Target } from "./exchange.js";
import { massCancelKey, type Request } from "./memory.js";
import { type Message, NONE } from "./message.js";
import { type Cells, keepType, readOrderFields } from "./order-fields.js";

type Execution = Meaning<"ExecType">;
type Amounts = Record<"filled" | "leaves" | "last" | "lastPrice", string | undefined>;

const isPositive = (qty: string | undefined): qty is string => isValid(qty) && qty !== NONE;

function sum(first: string | undefined, second: string | undefined): string {
  const total = pieces(first).plus(pieces(second));
  return total.gt(0) && total.lte(MAX_QTY) ? total.toFixed() : INVALID;
}

function executionOf(message: Message, { last }: Amounts): Execution {
  const correction = message.meaning("ExecTransType");
  if (correction) return correction;
  if (!message.has("ExecType")) return isPositive(last) ? "fill" : (message.knownMeaning("OrdStatus") ?? "nothing");
  const execution = message.knownMeaning("ExecType") ?? "nothing";
  if (execution === "fill" && last === undefined) message.fail("no_quantity", "LastQty");
  return execution === "fill" && last === NONE ? "nothing" : execution;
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
  readonly #cause: Meaning<"Cause"> | undefined;

  constructor(
    private readonly exchange: Exchange,
    private readonly target: Target,
    private readonly cells: Cells,
    private readonly amounts: Amounts,
    private readonly request: Request | undefined,
  ) {
    this.#cause = exchange.message.meaning("Cause");
  }

  #send(kind: EventKind, qty: string | undefined, extras: Extras = {}): void {
    const { cells, request } = this;
    const wasAsked = request && kind === (request.isEntry ? "new" : "modify");
    const facts = { ...cells.facts, qty, price: kind === "fill" ? this.amounts.lastPrice : cells.facts.price };
    this.exchange.emit(
      kind,
      this.target,
      { ...cells, facts },
      wasAsked ? { validated: true, quiet: request.wasCounted } : extras,
    );
  }

  get #isOpen(): boolean {
    return this.exchange.orderAt(this.target) !== undefined;
  }

  get #isCancelled(): boolean {
    return this.exchange.message.meaning("OrdStatus") === "cancel";
  }

  get #unfilledQty(): string | undefined {
    if (!isPositive(this.cells.facts.qty)) return undefined;
    const left = pieces(this.cells.facts.qty).minus(pieces(this.amounts.filled));
    return left.gt(0) ? left.toFixed() : NONE;
  }

  /** A cancelled order leaves nothing, whatever was open before. */
  get #openQty(): string | undefined {
    return (this.#isCancelled ? undefined : this.amounts.leaves) ?? this.#unfilledQty;
  }

  /** Blank leaves it to the order's validity. */
  get #cancelReason(): CancelReason | undefined {
    const { message } = this.exchange;
    if (message.has("Cause") && !message.knownMeaning("Cause")) return "member";
    return CANCEL_REASONS.find((reason) => reason === this.#cause);
  }

  #sendEntry(): void {
    const { facts } = this.cells;
    const { leaves, filled, last } = this.amounts;
    facts.liquidityProvision ??= "unknown";
    this.#send("new", facts.qty ?? (leaves && sum(leaves, filled ?? last)));
  }

  #sendCancel(reason: CancelReason | undefined, isOpen: boolean): void {
    this.#send("cancel", isOpen ? undefined : this.#unfilledQty, { reason });
  }

  #sendFill(isReplacedAlready: boolean): void {
    const beforeFill = this.#openQty && sum(this.#openQty, this.amounts.last);
    if (this.#cause === "replaced" && !isReplacedAlready) this.#send("modify", beforeFill);
    const wasOpen = this.#isOpen;
    if (this.#cause === "triggered") this.#send("trigger", wasOpen ? undefined : beforeFill);
    this.#send("fill", this.amounts.last);
    if (this.#isCancelled && (!wasOpen || this.#isOpen)) this.#sendCancel(this.#cancelReason, wasOpen);
  }

  emit(execution: Execution, order: OpenOrder | undefined, { name, origClOrdId }: Ids): boolean {
    const { exchange, target } = this;
    const { memory, session, day } = exchange;
    if (execution === "reject") {
      this.#send("reject", undefined);
      return true;
    }
    const showsEntry = this.request?.isEntry || ["added", "ioc", "fok", "boc"].includes(this.#cause ?? "");
    const enters = execution === "new" || (!order && showsEntry);
    if (enters) this.#sendEntry();
    const isOpen = enters || order !== undefined;
    if (execution === "fill") {
      // A replacement that trades at several prices has a report for each.
      this.#sendFill(
        order !== undefined &&
          origClOrdId !== "" &&
          origClOrdId !== name &&
          memory.findAlias(session, name, false)?.order === order,
      );
    } else if (execution === "trigger") this.#send("trigger", isOpen ? undefined : this.#openQty);
    else if (execution === "cancel" || execution === "expire") {
      if (!isOpen && memory.remembers(massCancelKey(target.memberInstrument, target.id, day))) return false;
      this.#sendCancel(execution === "expire" ? "expired" : this.#cancelReason, isOpen);
    } else if (execution === "replace" || this.#cause === "replaced") this.#send("modify", this.#openQty);
    else if (!enters && this.#openQty !== NONE) this.#send("restate", this.#openQty);
    const alias = exchange.rename(target, name);
    if (alias && isPositive(this.amounts.filled)) alias.filledQty = this.amounts.filled;
    return true;
  }
}

/** One report can stand for several events. False if it stands for none. */
export function takeReport(type: "report" | "rejection", exchange: Exchange): boolean {
  const { message, memory, requestSession } = exchange;
  const ids = exchange.ids(message.firstOf("ClOrdId", "RejectedId"));
  const own = readOrderFields(message, true, exchange.run.catalog);
  const [filled, leaves, last] = [
    message.quantity("CumQty"),
    message.quantity("LeavesQty"),
    message.quantity("LastQty"),
  ];
  const amounts = { filled, leaves, last, lastPrice: message.price("LastPx") };
  const execution = type === "rejection" ? "reject" : executionOf(message, amounts);
  const isEntry = execution === "new" || (message.meaning("Cause") === "added" && ids.venueId !== "");
  const aliased = isEntry ? undefined : exchange.aliasFor(ids, false)?.memberInstrument;
  const request =
    memory.findRequest(requestSession, ids.name) ??
    (aliased ? undefined : memory.findRequest(requestSession, ids.origClOrdId));
  const member = exchange.member((aliased ?? request)?.member);
  const instrument = exchange.instrument() || (aliased ?? request)?.instrument;
  const counts = execution !== "nothing" && execution !== "reversal";
  if (!instrument && counts && execution !== "reject") message.fail("no_instrument", "Symbol");
  message.throwFault();

  if (type === "report")
    for (const sent of [{ member, day: exchange.day }, request]) if (sent) memory.markReported(sent.member, sent.day);
  if (!counts || !instrument) return false;
  let { order, ...target } = exchange.identify(exchange.memberInstrumentOf(member, instrument), ids, !isEntry);
  if (!order && execution === "fill" && message.has("QuoteId")) {
    [target.id, ids.name] = [QUOTE_ID, ""];
    order = exchange.orderAt(target);
  }
  const cells = request ? filledFrom(request, own) : own;
  if (request) memory.answer(request);
  keepType(cells, order?.facts.type);
  return new Report(exchange, target, cells, amounts, request).emit(execution, order, ids);
}
