import { OUTCOMES, type Outcome } from "../../../io/fix/outcomes.js";
import { type NameTag, PARTY_FIELDS, type TagName } from "../../../io/fix/tags.js";
import type { Day, LocalTime } from "../../../model/days.js";
import { InputError, LimitError } from "../../../model/errors.js";
import { INVALID } from "../../../model/order.js";
import type { CancelReason, EventKind } from "../../../model/vocabulary.js";
import type { Run } from "../../run.js";
import type { LedgerEvent } from "../evaluate.js";
import { symbolFor } from "../event.js";
import type { Ledger } from "../ledger.js";
import type { MemberInstrument, OpenOrder } from "../member-instrument.js";
import { keyOf } from "./keys.js";
import type { Alias, FixMemory } from "./memory.js";
import { type Message, NONE } from "./message.js";
import { type Cells, withoutBlanks } from "./order-fields.js";

export interface Ids {
  orderId: string;
  clOrdId: string;
  origClOrdId: string;
}

/** An order's place in the ledger. */
export interface Target {
  memberInstrument: MemberInstrument;
  id: string;
}

export type Extras = Pick<LedgerEvent, "validated" | "quiet" | "tradeId" | "refTradeId"> & { reason?: CancelReason };

/** One message between a member and the exchange: when it was sent, on which session, and what it is about. */
export class Exchange {
  readonly day: Day;
  /** The CompID that sends the orders, and the pair of that and the other side's. */
  readonly compId: string;
  readonly session: string;
  readonly #memberTag: TagName;

  constructor(
    readonly message: Message,
    readonly time: LocalTime,
    isFromMember: boolean,
    readonly memory: FixMemory,
    readonly ledger: Ledger,
    readonly run: Run,
  ) {
    this.day = time.day;
    this.#memberTag = isFromMember ? "SenderCompId" : "TargetCompId";
    this.compId = message.text(this.#memberTag).normalize();
    this.session = keyOf(this.compId, message.text(isFromMember ? "TargetCompId" : "SenderCompId").normalize());
  }

  /** Whether its member is more than its CompID. */
  namesMember(): boolean {
    return this.run.member !== undefined || this.message.name("member", "Firm") !== "";
  }

  /** Whether the user has mapped one of the names of the message, or of its current entry, to null. */
  isSkipped(): boolean {
    const { message } = this;
    const member = this.run.member === undefined ? [message.firstOf("Firm", this.#memberTag)] : [];
    const venue = message.firstOf("ExDestination", "LastMarket", "SecurityExchange");
    const tags = [...member, "Symbol", "SecurityId", "Isin", venue, ...Object.keys(PARTY_FIELDS)] as NameTag[];
    return tags.some((tag) => message.isSkipped(tag));
  }

  /** Empty if it has none. */
  statedMember(): string {
    const { message } = this;
    return this.run.member ?? (message.name("member", "Firm") || message.name("member", this.#memberTag));
  }

  /** `known` is the member that an earlier message gave for the same order. It is a fault to have none. */
  member(known = ""): string {
    const member = (!this.namesMember() && known) || this.statedMember();
    if (member === "") this.message.fail("no_member", this.#memberTag);
    return member;
  }

  /** Empty if it names none. The rulebooks lack most ISINs, so a symbol that is listed wins over an ISIN that is not. */
  instrument(): string {
    const { message, run } = this;
    const isListed = (tag: TagName): boolean => run.catalog.symbolOf(message.name("instrument", tag)) !== undefined;
    const isin = message.has("Isin") ? "Isin" : message.meaning("SecurityIdSource") ? "SecurityId" : "Symbol";
    const name = message.name(
      "instrument",
      !isListed(isin) && isListed("Symbol") ? "Symbol" : message.firstOf(isin, "Symbol", "SecurityId"),
    );
    return name && symbolFor(name, run.catalog);
  }

  ids(clOrdIdTag: TagName): Ids {
    const read = (tag: TagName): string => this.message.id(tag) ?? this.message.fail("text", tag) ?? "";
    return { orderId: read("OrderId"), clOrdId: read(clOrdIdTag), origClOrdId: read("OrigClOrdId") };
  }

  /**
   * For an order that is not open. If its id is only a ClOrdID, another session's order may have the same. The id then
   * gets the first number that makes it free, as in "A1 (2)".
   */
  keepApartFromOtherSessions(target: Target, { orderId }: Ids): void {
    const { id } = target;
    for (let number = 2; orderId === ""; number++) {
      const order = this.orderAt(target);
      if (!order || (this.memory.aliasOf.get(order)?.session ?? this.session) === this.session) return;
      target.id = `${id} (${number})`;
    }
  }

  /**
   * Takes each entry of the message, also after a faulty one, and then throws the first fault. The outcomes are ordered
   * so that the first of them stands for the whole message.
   */
  takeEntries<Entry>(entries: Iterable<Entry>, take: (entry: Entry) => Outcome): Outcome {
    const outcomes = new Set<Outcome>();
    let fault: InputError | undefined;
    for (const entry of entries) {
      try {
        outcomes.add(take(entry));
      } catch (error) {
        if (!(error instanceof InputError) || error instanceof LimitError) throw error;
        fault ??= error;
      }
    }
    if (fault) throw fault;
    return OUTCOMES.find((outcome) => outcomes.has(outcome)) ?? "no_effect";
  }

  /** That of an order which has expired names nothing. */
  aliasNamed(clOrdId: string, provisional: boolean): Alias | undefined {
    const alias = this.memory.findAlias(this.session, clOrdId, provisional);
    return alias && alias.order.lastDay >= this.day ? alias : undefined;
  }

  aliasFor({ clOrdId, origClOrdId }: Ids, provisional: boolean): Alias | undefined {
    return this.aliasNamed(origClOrdId, provisional) ?? this.aliasNamed(clOrdId, provisional);
  }

  /** The stated member's open order with this OrderID, on whichever day the pair is. */
  orderWithId({ ids, instrument }: { ids: Ids; instrument: string }): OpenOrder | undefined {
    const order = this.ledger.findMemberInstrument(this.statedMember(), instrument)?.orders.get(ids.orderId);
    return order?.fillPlaceholder ? undefined : order;
  }

  memberInstrumentOf(member: string, instrument: string, provisional = false): MemberInstrument {
    return this.ledger.rollToDay(this.ledger.memberInstrumentOf(member, instrument, provisional), this.day)
      .memberInstrument;
  }

  orderAt({ memberInstrument, id }: Target): OpenOrder | undefined {
    return memberInstrument.openOrder(id, this.day);
  }

  /** The open order, by OrderID or else along the chain of ClOrdIDs; otherwise the first id that the message has. */
  identify(
    memberInstrument: MemberInstrument,
    ids: Ids,
    followsChain: boolean,
  ): Target & { order: OpenOrder | undefined } {
    const alias = followsChain ? this.aliasFor(ids, memberInstrument.provisional) : undefined;
    const order =
      this.orderAt({ memberInstrument, id: ids.orderId }) ??
      (alias?.memberInstrument === memberInstrument ? alias.order : undefined);
    return {
      memberInstrument,
      order,
      id: order?.id ?? (ids.orderId || (followsChain && ids.origClOrdId) || ids.clOrdId),
    };
  }

  eventOf(kind: EventKind, { memberInstrument, id }: Target, cells: Cells, extras: Extras = {}): LedgerEvent {
    const { qty, askQty } = cells.facts;
    const facts = withoutBlanks({
      ...cells.facts,
      qty: qty === NONE ? INVALID : qty,
      askQty: askQty === NONE ? INVALID : askQty,
    });
    const { member, instrument, provisional } = memberInstrument;
    return {
      ...cells,
      ...extras,
      kind,
      member,
      instrument,
      provisional,
      orderId: id,
      time: this.time,
      facts,
      zeroQty: qty === NONE,
      zeroAskQty: askQty === NONE,
    };
  }

  emit(kind: EventKind, target: Target, cells: Cells, extras?: Extras): void {
    this.run.found(
      this.ledger.apply(this.eventOf(kind, target, cells, extras), this.day),
      this.message.raw.line,
      target.id,
    );
  }

  /** From now on the order, if it is open, goes by this name. */
  rename(target: Target, clOrdId: string): Alias | undefined {
    const order = this.orderAt(target);
    return order && clOrdId !== ""
      ? this.memory.rename(target.memberInstrument, order, this.session, clOrdId)
      : undefined;
  }
}
