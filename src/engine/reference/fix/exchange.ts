import type { TagName } from "../../../io/fix/tags.js";
import type { Day, LocalTime } from "../../../model/days.js";
import { INVALID } from "../../../model/order.js";
import type { CancelReason, EventKind } from "../../../model/vocabulary.js";
import type { Run } from "../../run.js";
import type { LedgerEvent } from "../evaluate.js";
import { symbolFor } from "../event.js";
import type { Ledger } from "../ledger.js";
import type { MemberInstrument, OpenOrder } from "../member-instrument.js";
import type { Alias, FixMemory } from "./memory.js";
import { type Message, NONE } from "./message.js";
import { type Cells, withoutBlanks } from "./order-fields.js";

export interface Ids {
  venueId: string;
  name: string;
  origClOrdId: string;
}

/** An order's place in the ledger. */
export interface Target {
  memberInstrument: MemberInstrument;
  id: string;
}

export type Extras = Pick<LedgerEvent, "validated" | "quiet"> & { reason?: CancelReason };

/** One message between a member and the exchange: when it was sent, on which session, and what it is about. */
export class Exchange {
  readonly day: Day;
  readonly session: string;
  /** With one member named for the whole log, a drop copy's reports can answer another session's requests. */
  readonly requestSession: string;

  constructor(
    readonly message: Message,
    readonly time: LocalTime,
    private readonly sessionTag: TagName,
    readonly memory: FixMemory,
    readonly ledger: Ledger,
    readonly run: Run,
  ) {
    this.day = time.day;
    this.session = message.text(sessionTag).normalize();
    this.requestSession = run.member === undefined ? this.session : "";
  }

  /** `known` is the member that an earlier message gave for the same order. */
  member(known = ""): string {
    const { message } = this;
    const member =
      this.run.member ?? (message.name("member", "Firm") || known || message.name("member", this.sessionTag));
    if (member === "") message.fail("no_member", this.sessionTag);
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

  ids(nameTag: TagName): Ids {
    const read = (tag: TagName): string => this.message.id(tag) ?? this.message.fail("text", tag) ?? "";
    return { venueId: read("OrderId"), name: read(nameTag), origClOrdId: read("OrigClOrdId") };
  }

  aliasFor({ name, origClOrdId }: Ids, provisional: boolean): Alias | undefined {
    return (
      this.memory.findAlias(this.session, origClOrdId, provisional) ??
      this.memory.findAlias(this.session, name, provisional)
    );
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
      this.orderAt({ memberInstrument, id: ids.venueId }) ??
      (alias?.memberInstrument === memberInstrument ? alias.order : undefined);
    return { memberInstrument, order, id: order?.id ?? (ids.venueId || (followsChain && ids.origClOrdId) || ids.name) };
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
  rename(target: Target, name: string): Alias | undefined {
    const order = this.orderAt(target);
    return order && name !== "" ? this.memory.rename(target.memberInstrument, order, this.session, name) : undefined;
  }
}
