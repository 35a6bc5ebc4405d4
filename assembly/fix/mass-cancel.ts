import { MARK, Quantity } from "../base/amount";
import { Current } from "../base/batch";
import { Key } from "../base/key";
import { hasFingerprint, Repeats, UNTIMED } from "../base/repeats";
import { Ask, Keyed, Kind, MassScope, Message, OpenOrder, Outcome, PROVISIONAL, Tag, Venue } from "../generated/layout";
import { Aliases } from "../ledger/aliases";
import { firstInstrumentOf, MemberInstruments } from "../ledger/member-instruments";
import { codeOf } from "../text/tokens";
import { Amount } from "./amounts";
import { classOf, firstGroupOf, IndexEntry, OrderGroup, releaseEntry } from "./cancel-index";
import { Counts } from "./counts";
import { Envelope } from "./envelope";
import { Faults, hasFailed } from "./faults";
import { Fingerprint, fingerprintOf } from "./fingerprint";
import { Ids } from "./ids";
import { CancelScope } from "./mass-scope";
import { Meaning } from "./meanings";
import { day, emit, freeScratch, session, startEvent } from "./message-context";
import { endElsewhere } from "./other-venues";
import { Fact, remember, remembers } from "./recent";
import { isReported } from "./requests";
import { sessionAliasOf } from "./sessions";
import { findNamedToday, findOrder, requireMember, Subject, takeId } from "./subject";
import { Field, Scan } from "./values";

/** Set in the side of an open order that is spared, for the time of one message. */
const SPARED: u32 = 0x80;

/** What is done with each order of a list. */
enum Action {
  CheckAffected,
  Cancel,
  CheckSpared,
  Spare,
  Unspare,
}

/** Cancels the orders that the message lists, and those in its scope unless the list is complete. */
export function takeMassCancel(message: u32): u32 {
  const isRequest = message < Message.Report;
  const member = requireMember(Envelope.readMember(Subject.decoded));
  const total = Amount.quantity(Tag.TotalAffected);
  const none = changetype<CancelScope>(0);
  const affected = Faults.isPending ? 0 : visitList(Action.CheckAffected, member, none);
  if (!Faults.isPending) visitList(Action.CheckSpared, member, none);
  if (hasFailed() || total === MARK || isRefused()) return Outcome.NoEffect;
  if (Subject.decoded.venue === Venue.Other) return Outcome.OtherVenue;
  if (isRequest && isReported(member, day)) return Outcome.Used;
  if (!isRequest && isCopyFromOtherSession()) return Outcome.Repeat;

  const owner = isRequest ? member | PROVISIONAL : member;
  const listed = isRequest ? 0 : affected;
  const scope = CancelScope.read(message, listed !== 0);
  if (listed !== 0) visitList(Action.Cancel, owner, scope);
  const isComplete =
    listed !== 0 && (total !== 0 ? Quantity.pieces(total) <= <u64>listed : message === Message.MassReport);
  if (isComplete) return Outcome.Used;
  if (!scope.isKnown) {
    Counts.all.unknownScopes++;
    return listed !== 0 ? Outcome.Used : Outcome.NoEffect;
  }
  visitList(Action.Spare, owner, scope);
  for (let group = firstGroupOf(owner); group; group = group.nextOfMember) {
    if (group.first && scope.reachesClass(group.keyLow) && scope.reachesInstrument(group.scope >> 16))
      cancelGroup(group, scope.reason);
  }
  visitList(Action.Unspare, owner, scope);
  return Outcome.Used;
}

/** Or it is another action than a cancel. */
function isRefused(): bool {
  if (Field.has(Tag.MassActionType) && Meaning.of(Tag.MassActionType) === 0) return true;
  return Meaning.of(Tag.MassCancelResponse) === MassScope.Refused || Meaning.of(Tag.MassActionResponse) !== 0;
}

/** A drop copy has the report with the same ids, time, instrument and list. */
function isCopyFromOtherSession(): bool {
  if (!Field.has(Tag.MassActionReportId) && !Field.has(Tag.OrderId)) return false;
  let content = Fingerprint.number(Key.seeded(0), Envelope.readInstrument(), Tag.Symbol);
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    const isList = tag === Tag.AffectedOrderId || tag === Tag.AffectedClOrdId;
    const isId = tag === Tag.MassActionReportId || tag === Tag.OrderId || tag === Tag.ClOrdId;
    if (!isList && !isId && tag !== Tag.TransactTime) continue;
    Field.set(tag, load<u64>(at));
    content += fingerprintOf(tag, tag);
  }
  const onThisSession = Key.mix(content, ~(<u64>session));
  if (!Repeats.add(Key.mix(content, 0), day, UNTIMED)) return !hasFingerprint(onThisSession, day, UNTIMED);
  Repeats.add(onThisSession, day, UNTIMED);
  return false;
}

/** Gives the number of orders in a list. Each has an OrderID, a ClOrdID or both, and ends where either comes again. */
function visitList(action: Action, owner: u32, scope: CancelScope): u32 {
  const isAffected = action <= Action.Cancel;
  const orderId = Subject.origClOrdId;
  const clOrdId = Subject.clOrdId;
  Key.clear(orderId);
  Key.clear(clOrdId);
  let count: u32 = 0;
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; at += 8) {
    const field = load<u64>(at);
    const tag = Field.tag(field);
    const isOrderId = tag === (isAffected ? Tag.AffectedOrderId : Tag.SparedOrderId);
    const isClOrdId = isAffected ? tag === Tag.AffectedClOrdId || tag === Tag.OrigClOrdId : tag === Tag.SparedClOrdId;
    if (!(isOrderId || isClOrdId) || Field.wholeLength(field) === 0) continue;
    const key = isOrderId ? orderId : clOrdId;
    if (!Key.isBlank(key)) count += visitListed(action, owner, scope, orderId, clOrdId);
    if (Faults.isPending) return 0;
    Field.set(tag, field);
    Ids.readInPlace(key, tag);
  }
  return count + visitListed(action, owner, scope, orderId, clOrdId);
}

/** It clears the ids, and gives 1 unless both were blank. */
function visitListed(action: Action, owner: u32, scope: CancelScope, orderId: Keyed, clOrdId: Keyed): u32 {
  if (Key.isBlank(orderId) && Key.isBlank(clOrdId)) return 0;
  const acts = action !== Action.CheckAffected && action !== Action.CheckSpared;
  if (acts && !actOnOpen(action, owner, scope, orderId, clOrdId) && action === Action.Cancel)
    cancelUnseen(owner, scope, orderId, clOrdId);
  Key.clear(orderId);
  Key.clear(clOrdId);
  return 1;
}

/** False if no such order is open. An OrderID may be open in several instruments, unless its ClOrdID says which. */
function actOnOpen(action: Action, owner: u32, scope: CancelScope, orderId: Keyed, clOrdId: Keyed): bool {
  clOrdId.scope = session | (owner & PROVISIONAL);
  const named = findNamedToday(clOrdId);
  const isOwn = named ? (named.scope & 0xffff) === owner : false;
  if (isOwn && (Key.isBlank(orderId) || findOrder(orderId, named.scope) === named)) return act(action, named, scope);
  const id = Key.isBlank(orderId) ? clOrdId : orderId;
  let isFound = false;
  for (let pair = firstInstrumentOf(owner); pair; pair = pair.nextOfMember) {
    if (scope.instrument !== 0 && pair.scope >> 16 !== scope.instrument) continue;
    const order = findOrder(id, pair.scope);
    // A ClOrdID is taken for an order's id only where a table has opened the order.
    if (order && (id === orderId || !sessionAliasOf(order)) && act(action, order, scope)) isFound = true;
  }
  return isFound || (isOwn && act(action, named, scope));
}

function act(action: Action, order: OpenOrder, scope: CancelScope): bool {
  if (action === Action.Cancel) return cancel(order, scope.reason);
  order.side = <u8>(action === Action.Spare ? order.side | SPARED : order.side & ~SPARED);
  return true;
}

function cancelUnseen(member: u32, scope: CancelScope, orderId: Keyed, clOrdId: Keyed): void {
  if (remembers(Fact.CancelledByOrderId, orderId, member) || remembers(Fact.CancelledByClOrdId, clOrdId, session))
    return;
  if (remembers(Fact.EndedElsewhere, clOrdId, session) || endElsewhere(clOrdId)) return;
  const instrument = scope.instrument !== 0 ? scope.instrument : codeOf(Ask.UnknownInstrument, Scan.last.fields, 0);
  const event = Subject.cells;
  freeScratch();
  startEvent(event);
  takeId(Key.isBlank(orderId) ? clOrdId : orderId);
  event.scope = member | (instrument << 16);
  event.reason = <u8>scope.reason;
  MemberInstruments.on(event.scope, day, Current.batch.line);
  // An open order with this id is another session's.
  if (findOrder(changetype<Keyed>(event), event.scope)) Key.clear(changetype<Keyed>(event));
  rememberCancel(orderId, clOrdId, event.scope, session);
  emit(event, Kind.Cancel);
}

/** Keeps only the entries of spared orders. */
function cancelGroup(group: OrderGroup, reason: u32): void {
  let entry = group.first;
  group.first = changetype<IndexEntry>(0);
  while (entry) {
    const next = entry.next;
    const order = findOrder(entry, entry.scope);
    const isCurrent = order ? classOf(order) === group.keyLow : false;
    if (isCurrent && order.side & SPARED) {
      entry.next = group.first;
      group.first = entry;
    } else {
      if (isCurrent) cancel(order, reason);
      releaseEntry(entry);
    }
    entry = next;
  }
}

/** False if the order has expired before today. */
function cancel(found: OpenOrder, reason: u32): bool {
  const event = Subject.cells;
  freeScratch();
  startEvent(event);
  takeId(changetype<Keyed>(found));
  event.scope = found.scope;
  event.reason = <u8>reason;
  MemberInstruments.on(event.scope, day, Current.batch.line);
  const order = findOrder(changetype<Keyed>(event), event.scope);
  if (!order) return false;
  const alias = Aliases.behind(order);
  if (!(event.scope & PROVISIONAL)) rememberCancel(changetype<Keyed>(order), alias, event.scope, alias.scope);
  emit(event, Kind.Cancel);
  return true;
}

function rememberCancel(orderId: Keyed, clOrdId: Keyed, scope: u32, ofSession: u32): void {
  remember(Fact.MassCancelled, orderId, scope);
  remember(Fact.MassCancelled, clOrdId, scope);
  remember(Fact.CancelledByOrderId, orderId, scope & 0xffff);
  remember(Fact.CancelledByClOrdId, clOrdId, ofSession);
}
