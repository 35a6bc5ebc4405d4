import { Value } from "../base/amount";
import { Current } from "../base/batch";
import { setKey } from "../base/key";
import {
  Flag,
  Instruction,
  Keyed,
  Kind,
  MemberInstrument,
  OpenOrder,
  PROVISIONAL,
  Reason,
  Tag,
  Type,
} from "../generated/layout";
import { Alias, Aliases, findNamed } from "../ledger/aliases";
import { ExpiryBuckets } from "../ledger/expiry-buckets";
import { firstInstrumentOf, MemberInstruments } from "../ledger/member-instruments";
import { setWalking } from "../ledger/orders";
import { Envelope } from "./envelope";
import { hasFailed } from "./faults";
import { rememberMassCancelled } from "./history";
import { Meaning } from "./meanings";
import { day, emit, freeScratch, session, startEvent } from "./message-context";
import { isReported } from "./requests";
import { findOrder, requireMember, Subject, takeId } from "./subject";
import { Field, Scan } from "./values";

/** Marks, for the time of one message, an order that it lists. Only events use these two flags otherwise. */
const AFFECTED = Flag.Validated;
const SPARED = Flag.Quiet;

let provisional: u32 = 0;
let reason: u32 = 0;

/** Cancels the orders that the message lists, and those in its scope that it need not list. */
export function takeMassCancel(isRequest: bool): bool {
  const member = requireMember(Envelope.readMember(Subject.decoded));
  const instrument = Envelope.readInstrument();
  if (hasFailed() || Meaning.of(Tag.MassCancelResponse) !== 0) return false;
  if (Field.has(Tag.MassActionType) && Meaning.of(Tag.MassActionType) === 0) return false;
  if (isRequest && isReported(member, day)) return true;
  provisional = isRequest ? PROVISIONAL : 0;
  reason = Value.coalesce(Meaning.known(Tag.MassActionReason), Reason.Member);
  for (
    let memberInstrument = firstInstrumentOf(member | provisional);
    memberInstrument;
    memberInstrument = memberInstrument.nextOfMember
  ) {
    if (instrument === 0 || memberInstrument.scope >> 16 === instrument)
      cancelIn(MemberInstruments.on(memberInstrument.scope, day, Current.batch.line));
  }
  return true;
}

function cancelIn(memberInstrument: MemberInstrument): void {
  const hasList = markListed(memberInstrument.scope);
  const side = Meaning.of(Tag.Side);
  const anySession = Meaning.of(Tag.MassActionScope) !== 0;
  const instructions = Meaning.of(Tag.MassExecInst);
  // T7 lists the persistent orders that it has cancelled, and keeps them through a lost connection.
  const sparesPersistent =
    hasList || instructions === Instruction.NonPersistent || (instructions === 0 && reason === Reason.Disconnect);
  for (let expiryBucket = memberInstrument.earliest; expiryBucket; expiryBucket = expiryBucket.later) {
    setWalking(true);
    for (let order = expiryBucket.slots; order; order = order.next) {
      if (!order.expiryBucket) continue;
      const flags: u32 = order.flags;
      const alias = Aliases.of(order);
      const inScope =
        (side === 0 || order.side === side) && (anySession || !alias || alias.scope === (session | provisional));
      const isKind = flags & Flag.Persistent ? !sparesPersistent : instructions !== Instruction.Persistent;
      const isExempt =
        flags & (SPARED | Flag.FillPlaceholder) || (order.type === Type.Quote && reason === Reason.Member);
      order.flags = <u8>(flags & ~(AFFECTED | SPARED));
      if (flags & AFFECTED || (inScope && isKind && !isExempt)) cancel(order, alias);
    }
    setWalking(false);
    ExpiryBuckets.tidy(expiryBucket);
  }
}

/** Whether the message lists any order as affected. */
function markListed(scope: u32): bool {
  let hasList = false;
  for (let at = Scan.last.fields; at < Scan.last.fieldsEnd; at += 8) {
    const tag = Field.tag(load<u64>(at));
    if (tag - Tag.AffectedOrderId > Tag.SparedClOrdId - Tag.AffectedOrderId) continue;
    Field.set(tag, load<u64>(at));
    setKey(Subject.clOrdId, Field.start(tag), Field.length(tag));
    Subject.clOrdId.scope = session | provisional;
    const isAffected = tag <= Tag.AffectedClOrdId;
    const isName = tag === Tag.AffectedClOrdId || tag === Tag.SparedClOrdId;
    let order = isName ? findNamed(Subject.clOrdId) : changetype<OpenOrder>(0);
    if (!order) order = findOrder(Subject.clOrdId, scope);
    if (order && order.scope === scope) order.flags |= <u8>(isAffected ? AFFECTED : SPARED);
    hasList = hasList || isAffected;
  }
  return hasList;
}

function cancel(order: OpenOrder, alias: Alias): void {
  const event = Subject.cells;
  freeScratch();
  startEvent(event);
  takeId(changetype<Keyed>(order));
  event.scope = order.scope;
  event.reason = <u8>reason;
  if (provisional === 0) {
    rememberMassCancelled(changetype<Keyed>(order), order.scope);
    if (alias) rememberMassCancelled(alias, order.scope);
  }
  emit(event, Kind.Cancel);
}
