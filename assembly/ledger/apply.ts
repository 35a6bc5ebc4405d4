import { INVALID, MARK, Quantity, Value } from "../base/amount";
import { Events, NO_DETAILS } from "../base/batch";
import { CHECKED } from "../base/checked";
import { Key } from "../base/key";
import { Bits, DEALS, STOPS } from "../checks/sets";
import {
  Details,
  Event,
  Finding,
  Flag,
  Keyed,
  Kind,
  MemberInstrument,
  OpenOrder,
  OrderFlag,
  Reason,
  Side,
  Type,
} from "../generated/layout";
import { LastCheck } from "./check-details";
import { Coverage, noteReject } from "./coverage";
import { Evaluate, takeAsUnseen } from "./evaluate";
import { Findings } from "./findings";
import { massCancel } from "./mass-cancel";
import { MemberInstruments } from "./member-instruments";
import { isObserved, tellApplied } from "./observed";
import { History, reasonAfterClose, refuseEntry } from "./order-history";
import { findOrder, moveOrder, Orders, ownDetails, touch } from "./orders";
import { countsOrdersOnce, Otr } from "./otr";
import { execute, reserveOrder } from "./risk";
import { settleKind } from "./row-kinds";
import { Stamp } from "./stamp";
import { saturatingSum } from "./traded-orders";
import { amendTrade, passCountOn, rememberTrade } from "./trades";

/**
 * Records what happened, and gives the event's findings. The kind is looked at first: that branch cannot be predicted,
 * but is decided at once, and it foretells whether the order will be found.
 */
export class Apply {
  @inline static event(event: Event, hash: u32): u64 {
    const kind: u32 = event.event;
    if (CHECKED) assert(hash === Key.hash(changetype<Keyed>(event)), "an event comes with another event's hash");
    if (kind === Kind.New) return enter(event, hash);
    if (kind === Kind.Cancel) return cancel(event, hash);
    return kind === Kind.Modify ? modify(event, hash) : applyOther(event, hash);
  }
}

/** An observer sees the events that come this way, and so a run that has one takes no shortcut. */
export function applyEvent(event: Event): u64 {
  const findings = Apply.event(event, Key.hash(changetype<Keyed>(event)));
  if (isObserved && event.event < Kind.MassCancel) tellApplied(event);
  return findings;
}

/** `applyEvent` for each cancel that a mass cancel stands for. */
export function applyCancel(event: Event): void {
  cancel(event, Key.hash(changetype<Keyed>(event)));
  if (isObserved) tellApplied(event);
}

/** A `reversal` or a `correction` with the hashes of its ExecRefID and its own ExecID, either of which may be 0. */
export function applyAmendment(event: Event, refId: u64, ownId: u64): void {
  const memberInstrument = Step.begin(event);
  amendTrade(event, memberInstrument.counters, memberInstrument.day, refId, ownId);
  if (isObserved) tellApplied(event);
}

/** The commonest events, for a caller that has the member-instrument pair on the event's day and has looked for the order. */
export class Found {
  @inline static enter(event: Event, entry: OpenOrder, memberInstrument: MemberInstrument, hash: u32): u64 {
    memberInstrument.counters.events++;
    const findings = Evaluate.entry(
      event,
      Orders.unlessPlaceholder(entry),
      memberInstrument,
      memberInstrument.counters,
      memberInstrument.day,
    );
    if (Step.opens(event, findings))
      Step.reserve(event, memberInstrument, openOrder(event, entry, memberInstrument, hash), findings);
    return Step.end(event, memberInstrument, findings);
  }

  @inline static cancel(event: Event, order: OpenOrder, memberInstrument: MemberInstrument, hash: u32): u64 {
    memberInstrument.counters.events++;
    Coverage.note(event, order);
    // Many programs log the nothing that a cancel leaves.
    if (event.qty === MARK) event.qty = 0;
    if (event.details.askQty === MARK) event.details.askQty = 0;
    const type: u32 = order ? order.type : Value.coalesce<u32>(event.type, Type.Limit);
    const tif: u32 = order ? Value.coalesce<u32>(event.tif, order.tif) : event.tif;
    const reason: u32 =
      event.time < memberInstrument.closesAt ? event.reason : reasonAfterClose(event, order, memberInstrument, tif);
    const weight = Otr.cancelWeight(memberInstrument.rules, reason, type, tif);
    Otr.add(memberInstrument.counters, Kind.Cancel, weight, weight, Row.halves(event, order, type));
    if (order) Orders.closeAndTidy(memberInstrument, order, hash);
    return Step.end(event, memberInstrument, Row.checkQuantity(event, order));
  }
}

class Step {
  @inline static begin(event: Event): MemberInstrument {
    return MemberInstruments.on(event.scope, Events.day(event), event.line);
  }

  @inline static end(event: Event, memberInstrument: MemberInstrument, findings: u64): u64 {
    if (findings !== 0 && !(event.flags & Flag.Quiet)) Findings.record(event, memberInstrument.counters, findings);
    return findings;
  }

  @inline static opens(event: Event, findings: u64): bool {
    return !Key.isBlank(changetype<Keyed>(event)) && !(findings & Finding.UNKNOWN_ORDER);
  }

  @inline static reserve(event: Event, memberInstrument: MemberInstrument, order: OpenOrder, findings: u64): void {
    if (memberInstrument.counters.risk && !(findings & Finding.RISK_LIMIT_EXCEEDED))
      reserveOrder(event, memberInstrument, ownDetails(order));
  }
}

function enter(event: Event, hash: u32): u64 {
  const memberInstrument = Step.begin(event);
  return Found.enter(event, Orders.find(event, hash), memberInstrument, hash);
}

function modify(event: Event, hash: u32): u64 {
  const memberInstrument = Step.begin(event);
  memberInstrument.counters.events++;
  const entry = findOrder(event, hash);
  Coverage.note(event, Orders.unlessPlaceholder(entry));
  const findings = Evaluate.modification(
    event,
    Orders.unlessPlaceholder(entry),
    memberInstrument,
    memberInstrument.counters,
    memberInstrument.day,
  );
  if (Step.opens(event, findings))
    Step.reserve(event, memberInstrument, openOrder(event, entry, memberInstrument, hash), findings);
  return Step.end(event, memberInstrument, findings);
}

function applyOther(event: Event, hash: u32): u64 {
  const kind: u32 = event.event;
  if (kind === Kind.Blank) return 0;
  if (kind >= Kind.MassCancel) return applyUnusual(event, hash);
  const memberInstrument = Step.begin(event);
  const entry = findOrder(event, hash);
  if (kind === Kind.Restate) restate(event, entry, memberInstrument, hash);
  if (kind === Kind.Reversal || kind === Kind.Correction)
    amendTrade(event, memberInstrument.counters, memberInstrument.day, 0, 0);
  // The kinds from `restate` on are not counted as events.
  if (kind >= Kind.Restate) return 0;
  memberInstrument.counters.events++;
  if (kind === Kind.Reject) {
    noteReject(event, Orders.unlessPlaceholder(entry));
    if (event.reason === Reason.Entry && Orders.unlessPlaceholder(entry)) refuseEntry(entry, memberInstrument, hash);
    return 0;
  }
  const findings =
    kind === Kind.Fill
      ? fill(event, entry, memberInstrument, hash)
      : trigger(event, Orders.unlessPlaceholder(entry), memberInstrument);
  return Step.end(event, memberInstrument, findings);
}

/** A mass cancel, or a kind that only a table's rows have. */
function applyUnusual(event: Event, hash: u32): u64 {
  if (event.event === Kind.MassCancel) massCancel(event);
  settleKind(event);
  if (event.event === Kind.Cancel) return cancel(event, hash);
  if (event.event === Kind.Modify) return modify(event, hash);
  return event.event === Kind.Reject ? applyOther(event, hash) : 0;
}

/** Opens an order, or makes an open one what the event says, with no count and no check. */
export function openOrder(event: Event, entry: OpenOrder, memberInstrument: MemberInstrument, hash: u32): OpenOrder {
  const day = memberInstrument.day;
  const expiryBucket = MemberInstruments.endingWith(memberInstrument, Orders.lastDay(event.tif, event.details, day));
  const progress = Coverage.progressAfter(event, Orders.unlessPlaceholder(entry));
  let flags = History.ofEntry(event, memberInstrument);
  if (!entry) entry = Orders.create(event, hash, expiryBucket);
  else {
    if (event.event === Kind.New) {
      if (Orders.hasDetails(entry)) entry.details.executedQty = 0;
    } else if (Orders.unlessPlaceholder(entry)) flags = History.ofChange(event, entry, day);
    else if (entry.day === day) flags |= Flag.Filled;
    if (entry.expiryBucket !== expiryBucket) entry = moveOrder(entry, hash, expiryBucket);
  }
  Orders.record(entry, event, day, flags);
  Stamp.put(entry, event, progress);
  return entry;
}

function restate(event: Event, entry: OpenOrder, memberInstrument: MemberInstrument, hash: u32): void {
  if (Key.isBlank(changetype<Keyed>(event))) return;
  if (Orders.unlessPlaceholder(entry)) Orders.inherit(event, entry, memberInstrument.day);
  else takeAsUnseen(event);
  const order = openOrder(event, entry, memberInstrument, hash);
  if (memberInstrument.counters.risk) reserveOrder(event, memberInstrument, ownDetails(order));
}

export class Row {
  /** For a cancel, a trigger or a fill. */
  @inline static checkQuantity(event: Event, order: OpenOrder): u64 {
    if (event.qty === INVALID) return Finding.QTY_INVALID;
    return !order && event.qty === 0 ? Finding.UNKNOWN_ORDER : 0;
  }

  @inline static halves(event: Event, order: OpenOrder, type: u32): u64 {
    if (!order) return Otr.halves(type, event.qty, event.details.askQty);
    const askQty = type === Type.Quote ? Value.coalesce(event.details.askQty, order.details.askQty) : 0;
    return Otr.halves(type, Value.coalesce(event.qty, order.qty), askQty);
  }
}

function cancel(event: Event, hash: u32): u64 {
  const memberInstrument = Step.begin(event);
  return Found.cancel(event, Orders.unlessPlaceholder(Orders.find(event, hash)), memberInstrument, hash);
}

function trigger(event: Event, order: OpenOrder, memberInstrument: MemberInstrument): u64 {
  const type: u32 = order ? order.type : Value.coalesce<u32>(event.type, Type.Stop);
  const weight = Otr.weight(memberInstrument.rules, Kind.Trigger, type);
  Otr.add(memberInstrument.counters, Kind.Trigger, weight, weight, Row.halves(event, order, type));
  if (order && Bits.has(STOPS, type)) {
    order.type = <u8>(order.price !== 0 ? Type.Limit : Type.Market);
    order.flags |= <u8>(Flag.Triggered | OrderFlag.EntryFinal);
    if (Orders.hasDetails(order)) order.details.stopPrice = 0;
  }
  return Row.checkQuantity(event, order);
}

function fill(event: Event, entry: OpenOrder, memberInstrument: MemberInstrument, hash: u32): u64 {
  const order = Orders.unlessPlaceholder(entry);
  Coverage.note(event, order);
  // A trade of nothing would only lower the ratios.
  if (event.qty !== 0 && !Quantity.isValid(event.qty)) return Finding.QTY_INVALID;
  if (!order) return fillUnseen(event, entry, memberInstrument, hash);
  const quote = order.type === Type.Quote;
  const side = quote ? tradedSide(event, order) : Value.coalesce<u32>(event.side, order.side);
  const ask = quote && side === Side.Sell;
  if (quote) ownDetails(order).askQty = Value.coalesce(order.details.askQty, order.qty);
  const open = Quantity.pieces(ask ? order.details.askQty : order.qty);
  const qty = Value.coalesce(event.qty, open);
  LastCheck.checkDetails.openQty = open;
  let findings = qty > open ? Finding.OVERFILL : 0;
  touch(order, memberInstrument.day);
  Stamp.put(order, event, Coverage.progressAfter(event, order));
  if (!Bits.has(DEALS, order.type)) {
    countTrade(event, memberInstrument, qty, !(countsOrdersOnce && order.flags & Flag.Filled));
    const price = Value.coalesce(event.price, ask ? order.details.askPrice : order.price);
    if (memberInstrument.counters.risk)
      findings |= execute(memberInstrument, memberInstrument.counters.risk, order.details, side, price, qty);
  }
  order.flags |= <u8>Flag.Filled;
  if (order.type === Type.Iceberg) ownDetails(order).executedQty = saturatingSum(order.details.executedQty, qty);
  if (ask) order.details.askQty = Quantity.less(open, qty);
  else order.qty = Quantity.less(open, qty);
  if (!Quantity.isValid(order.qty) && !(quote && Quantity.isValid(order.details.askQty)))
    Orders.closeAndTidy(memberInstrument, order, hash);
  return findings;
}

function countTrade(event: Event, memberInstrument: MemberInstrument, qty: u64, counted: bool): void {
  const counters = memberInstrument.counters;
  Otr.add(counters, Kind.Fill, u32(counted), 2, qty);
  rememberTrade(event, memberInstrument.day, qty, counted);
  if (!counted && counters.bustedCount !== 0) passCountOn(event, counters, memberInstrument.day);
}

/** Where the row does not say, a fill at the ask is a sale. */
function tradedSide(event: Event, quote: OpenOrder): u32 {
  if (event.side !== Side.Blank) return event.side;
  return event.price !== 0 && event.price === quote.details.askPrice ? Side.Sell : Side.Buy;
}

function fillUnseen(event: Event, fillPlaceholder: OpenOrder, memberInstrument: MemberInstrument, hash: u32): u64 {
  let findings = event.qty === 0 ? Finding.UNKNOWN_ORDER : 0;
  if (Bits.has(DEALS, event.type)) return findings;
  countTrade(event, memberInstrument, event.qty, !fillPlaceholder || fillPlaceholder.day !== memberInstrument.day);
  if (memberInstrument.counters.risk) {
    findings |= execute(
      memberInstrument,
      memberInstrument.counters.risk,
      changetype<Details>(NO_DETAILS),
      event.side,
      event.price,
      event.qty,
    );
  }
  if (countsOrdersOnce && !Key.isBlank(changetype<Keyed>(event)))
    rememberFill(event, fillPlaceholder, memberInstrument, hash);
  return findings;
}

function rememberFill(event: Event, fillPlaceholder: OpenOrder, memberInstrument: MemberInstrument, hash: u32): void {
  fillPlaceholder = fillPlaceholder
    ? moveOrder(fillPlaceholder, hash, memberInstrument.today)
    : Orders.create(event, hash, memberInstrument.today);
  fillPlaceholder.flags = <u8>(Flag.FillPlaceholder | Flag.Filled);
  fillPlaceholder.day = <u16>memberInstrument.day;
}
