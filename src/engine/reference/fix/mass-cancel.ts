import { INSTRUCTIONS, type MessageKind } from "../../../io/fix/dictionary.js";
import type { Outcome } from "../../../io/fix/outcomes.js";
import { type TagName, UNKNOWN_INSTRUMENT } from "../../../io/fix/tags.js";
import type { CancelReason } from "../../../model/vocabulary.js";
import { exchangeMicOf, micOfInstrument } from "../../fix-markets.js";
import { pieces } from "../decimal.js";
import type { MemberInstrument, OpenOrder } from "../member-instrument.js";
import type { Exchange } from "./exchange.js";
import { type Message, NONE } from "./message.js";
import { isCopyFromOtherSession } from "./repeats.js";

/** An order in one of the message's lists. Either id may be empty. */
interface Listed {
  orderId: string;
  clOrdId: string;
}

interface Found {
  memberInstrument: MemberInstrument;
  order: OpenOrder;
}

/** Each order has an OrderID, a ClOrdID or both, and ends where either comes again. */
function listOf(message: Message, orderIdTag: TagName, ...clOrdIdTags: TagName[]): Listed[] {
  const list: Listed[] = [];
  for (const [tag, value] of message.raw.fields) {
    const key = tag === orderIdTag ? "orderId" : clOrdIdTags.includes(tag) ? "clOrdId" : undefined;
    if (!key || value === "") continue;
    if (list.at(-1)?.[key] !== "") list.push({ orderId: "", clOrdId: "" });
    message.note(tag, value);
    (list.at(-1) as Listed)[key] = message.id(tag) ?? message.fail("text", tag) ?? "";
    message.throwFault();
  }
  return list;
}

/** Or it is another action than a cancel. */
function isRefused(message: Message): boolean {
  if (message.has("MassActionType") && !message.meaning("MassActionType")) return true;
  return message.meaning("MassCancelResponse") === "refused" || message.meaning("MassActionResponse") === "refused";
}

class MassCancel {
  readonly #isRequest: boolean;
  readonly #kindOfScope;
  /** Each is empty for any. */
  readonly #instrument: string;
  readonly #market: string;
  readonly #reachesAllSessions: boolean;
  readonly #reason: CancelReason;

  constructor(
    kind: MessageKind,
    private readonly member: string,
    private readonly exchange: Exchange,
  ) {
    const { message } = exchange;
    const tag = message.firstOf("MassCancelResponse", "MassCancelType", "MassActionScope");
    const scope = message.has(tag) ? message.meaning(tag) : "as_named";
    // In T7's own messages the scope is only about sessions.
    const isT7 = kind.startsWith("t7_");
    const markets = (["MarketSegmentId", "MarketId"] as const).map((name) => exchangeMicOf(message.venueName(name)));
    this.#isRequest = kind.endsWith("_request");
    this.#kindOfScope = scope;
    this.#instrument = (scope === "all" || scope === "session") && !isT7 ? "" : exchange.instrument();
    this.#market = (scope === "market" && markets.find(Boolean)) || "";
    this.#reachesAllSessions = scope === "all_sessions" || (isT7 && scope === "session");
    this.#reason = message.knownMeaning("MassActionReason") ?? "member";
  }

  /** False if it names something that a log does not tell of an order, such as its underlying. */
  get isScopeKnown(): boolean {
    const isWhole = ["as_named", "all", "session", "all_sessions"].includes(this.#kindOfScope ?? "");
    return isWhole || this.#instrument !== "" || this.#market !== "";
  }

  cancelListed(listed: Listed): void {
    if (!this.#withOpen(listed, (found) => this.#cancel(found))) this.#cancelUnseen(listed);
  }

  cancelScope(spared: Listed[], listsOrders: boolean): void {
    const { message, memory, run, session, day } = this.exchange;
    const sparedOrders = new Set<OpenOrder>();
    for (const listed of spared) this.#withOpen(listed, ({ order }) => Boolean(sparedOrders.add(order)));
    const [side, instructions] = [message.meaning("Side"), message.instructions("MassExecInst")];
    // T7 lists the persistent orders that it has cancelled, and keeps them through a lost connection.
    const keepsPersistent =
      listsOrders ||
      instructions === INSTRUCTIONS.NonPersistent ||
      (instructions === 0 && this.#reason === "disconnect");
    for (const memberInstrument of this.#memberInstruments()) {
      for (const order of [...memberInstrument.orders.values()]) {
        const isInSession = this.#reachesAllSessions || (memory.aliasOf.get(order)?.session ?? session) === session;
        const isOfKind = order.persistent ? !keepsPersistent : instructions !== INSTRUCTIONS.Persistent;
        const isExempt = sparedOrders.has(order) || (order.facts.type === "quote" && this.#reason === "member");
        if (!isInSession || !isOfKind || isExempt || order.fillPlaceholder || (side && order.facts.side !== side))
          continue;
        if (this.#market === "" || micOfInstrument(run.catalog, memberInstrument.instrument, day) === this.#market)
          this.#cancel({ memberInstrument, order });
      }
    }
  }

  #isOwn({ member, provisional }: MemberInstrument): boolean {
    return member === this.member && provisional === this.#isRequest;
  }

  #memberInstruments(): MemberInstrument[] {
    return [...this.exchange.ledger.memberInstruments.values()].filter(
      (pair) => this.#isOwn(pair) && (this.#instrument === "" || pair.instrument === this.#instrument),
    );
  }

  /** False if no such order is open. An OrderID may be open in several instruments, unless its ClOrdID says which. */
  #withOpen({ orderId, clOrdId }: Listed, act: (found: Found) => boolean): boolean {
    const { memory } = this.exchange;
    const alias = this.exchange.aliasNamed(clOrdId, this.#isRequest);
    const named = alias && this.#isOwn(alias.memberInstrument) ? alias : undefined;
    if (named && (orderId === "" || named.order.id === orderId)) return act(named);
    let isFound = false;
    for (const memberInstrument of this.#memberInstruments()) {
      const order = memberInstrument.orders.get(orderId || clOrdId);
      // A ClOrdID is taken for an order's id only where a table has opened the order.
      if (!order || order.fillPlaceholder || (orderId === "" && memory.aliasOf.has(order))) continue;
      if (act({ memberInstrument, order })) isFound = true;
    }
    return isFound || (named !== undefined && act(named));
  }

  /** False if the order has expired before today. */
  #cancel({ memberInstrument, order }: Found): boolean {
    const { exchange } = this;
    exchange.ledger.rollToDay(memberInstrument, exchange.day);
    if (!memberInstrument.orders.has(order.id)) return false;
    const { name = "", session = "" } = exchange.memory.aliasOf.get(order) ?? {};
    if (!this.#isRequest) this.#remember(memberInstrument, { orderId: order.id, clOrdId: name }, session);
    exchange.emit("cancel", { memberInstrument, id: order.id }, { facts: {} }, { reason: this.#reason });
    return true;
  }

  #cancelUnseen(listed: Listed): void {
    const { exchange, member } = this;
    const { memory, session, day } = exchange;
    const { orderId, clOrdId } = listed;
    const hasEnded =
      memory.remembers("cancelled_by_order_id", orderId, day, member) ||
      memory.remembers("cancelled_by_cl_ord_id", clOrdId, day, session) ||
      memory.remembers("ended_elsewhere", clOrdId, day, session);
    if (hasEnded || memory.otherVenues.endListed(clOrdId, exchange)) return;
    const memberInstrument = exchange.memberInstrumentOf(member, this.#instrument || UNKNOWN_INSTRUMENT);
    const target = { memberInstrument, id: orderId || clOrdId };
    // An open order with this id is another session's.
    if (exchange.orderAt(target)) target.id = "";
    this.#remember(memberInstrument, listed, session);
    exchange.emit("cancel", target, { facts: {} }, { reason: this.#reason });
  }

  #remember({ member, instrument }: MemberInstrument, { orderId, clOrdId }: Listed, session: string): void {
    const { memory, day } = this.exchange;
    for (const id of [orderId, clOrdId]) memory.remember("mass_cancelled", id, day, member, instrument);
    memory.remember("cancelled_by_order_id", orderId, day, member);
    memory.remember("cancelled_by_cl_ord_id", clOrdId, day, session);
  }
}

/** Cancels the orders that the message lists, and those in its scope unless the list is complete. */
export function takeMassCancel(kind: MessageKind, exchange: Exchange): Outcome {
  const { message, memory } = exchange;
  const isRequest = kind.endsWith("_request");
  const [member, total] = [exchange.member(), message.quantity("TotalAffected")];
  message.throwFault();
  const affected = listOf(message, "AffectedOrderId", "AffectedClOrdId", "OrigClOrdId").filter(() => !isRequest);
  const spared = listOf(message, "SparedOrderId", "SparedClOrdId");
  if (total === NONE || isRefused(message)) return "no_effect";
  if (message.venue() === "other") return "other_venue";
  if (isRequest && memory.isReported(member, exchange.day)) return "used";
  if (!isRequest && isCopyFromOtherSession(exchange)) return "repeat";

  const massCancel = new MassCancel(kind, member, exchange);
  for (const listed of affected) massCancel.cancelListed(listed);
  const isComplete = total === undefined ? kind === "mass_report" : pieces(total).lte(affected.length);
  if (affected.length > 0 && isComplete) return "used";
  if (massCancel.isScopeKnown) massCancel.cancelScope(spared, affected.length > 0);
  else memory.counts.unknownScopes++;
  return massCancel.isScopeKnown || affected.length > 0 ? "used" : "no_effect";
}
