import { INSTRUCTIONS } from "../../../io/fix/dictionary.js";
import type { TagName } from "../../../io/fix/tags.js";
import type { CancelReason } from "../../../model/vocabulary.js";
import type { MemberInstrument, OpenOrder } from "../member-instrument.js";
import type { Exchange } from "./exchange.js";
import { massCancelKey } from "./memory.js";

function listedIn(
  memberInstrument: MemberInstrument,
  byId: TagName,
  byName: TagName,
  exchange: Exchange,
): (OpenOrder | undefined)[] {
  const { message, memory, session } = exchange;
  return message.raw.fields
    .filter(([tag]) => tag === byId || tag === byName)
    .map(([tag, value]) => {
      message.note(tag, value);
      const id = message.id(tag) ?? "";
      const alias = tag === byName ? memory.findAlias(session, id, memberInstrument.provisional) : undefined;
      return alias ? alias.order : exchange.orderAt({ memberInstrument, id });
    });
}

function cancelIn(memberInstrument: MemberInstrument, reason: CancelReason, exchange: Exchange): void {
  const { message, memory, session, day } = exchange;
  const affected = new Set(listedIn(memberInstrument, "AffectedOrderId", "AffectedClOrdId", exchange));
  const spared = new Set(listedIn(memberInstrument, "SparedOrderId", "SparedClOrdId", exchange));
  const [side, instructions] = [message.meaning("Side"), message.instructions("MassExecInst")];
  // T7 lists the persistent orders that it has cancelled, and keeps them through a lost connection.
  const sparesPersistent =
    affected.size > 0 || instructions === INSTRUCTIONS.NonPersistent || (instructions === 0 && reason === "disconnect");
  for (const order of memberInstrument.orders.values()) {
    const alias = memory.aliasOf.get(order);
    const inScope =
      (!side || order.facts.side === side) &&
      (message.meaning("MassActionScope") || !alias || alias.session === session);
    const isKind = order.persistent ? !sparesPersistent : instructions !== INSTRUCTIONS.Persistent;
    const isExempt =
      spared.has(order) || order.fillPlaceholder || (order.facts.type === "quote" && reason === "member");
    if (!affected.has(order) && !(inScope && isKind && !isExempt)) continue;
    for (const id of memberInstrument.provisional ? [] : [order.id, alias?.name])
      if (id) memory.remember(massCancelKey(memberInstrument, id, day));
    exchange.emit("cancel", { memberInstrument, id: order.id }, { facts: {} }, { reason });
  }
}

/** Cancels the orders that the message lists, and those in its scope that it need not list. */
export function takeMassCancel(isRequest: boolean, exchange: Exchange): boolean {
  const { message, memory, ledger } = exchange;
  const [member, instrument] = [exchange.member(), exchange.instrument()];
  message.throwFault();
  if (message.meaning("MassCancelResponse") || (message.has("MassActionType") && !message.meaning("MassActionType")))
    return false;
  if (isRequest && memory.isReported(member, exchange.day)) return true;
  const reason = message.knownMeaning("MassActionReason") ?? "member";
  for (const memberInstrument of ledger.memberInstruments.values()) {
    if (
      memberInstrument.member !== member ||
      memberInstrument.provisional !== isRequest ||
      (instrument && memberInstrument.instrument !== instrument)
    )
      continue;
    cancelIn(ledger.rollToDay(memberInstrument, exchange.day).memberInstrument, reason, exchange);
  }
  return true;
}
