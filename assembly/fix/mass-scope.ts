import { Value } from "../base/amount";
import { Ask, Instruction, MassScope, Message, Reason, Tag } from "../generated/layout";
import { codeOf } from "../text/tokens";
import { OrderClass } from "./cancel-index";
import { Envelope } from "./envelope";
import { Meaning } from "./meanings";
import { day, session } from "./message-context";
import { Field } from "./values";

/** Which of a member's open orders a mass cancel reaches, apart from those that it lists. */
@unmanaged
export class CancelScope {
  /** Each is 0 for any. The market is the code of its MIC. */
  instrument: u32;
  market: u32;
  side: u32;
  reason: u32;
  /** False if it names something that a log does not tell of an order, such as its underlying. */
  isKnown: bool;
  reachesAllSessions: bool;
  takesPersistent: bool;
  takesNonPersistent: bool;

  /** The scope of the current message. */
  static read(message: u32, listsOrders: bool): CancelScope {
    const scope = changetype<CancelScope>(SCOPE);
    const tag = Field.firstOf(Tag.MassCancelResponse, Field.firstOf(Tag.MassCancelType, Tag.MassActionScope));
    const kind = Meaning.of(tag);
    // In T7's own messages the scope is only about sessions.
    const isT7 = message === Message.T7MassRequest || message === Message.T7MassReport;
    const isAll = kind === MassScope.All || kind === MassScope.Session;
    scope.instrument = isAll && !isT7 ? 0 : Envelope.readInstrument();
    scope.market = kind === MassScope.Market ? readMarket() : 0;
    scope.isKnown =
      !Field.has(tag) || isAll || kind === MassScope.AllSessions || (scope.instrument | scope.market) !== 0;
    scope.reachesAllSessions = kind === MassScope.AllSessions || (isT7 && kind === MassScope.Session);
    scope.side = Meaning.of(Tag.Side);
    scope.reason = Value.coalesce(Meaning.known(Tag.MassActionReason), Reason.Member);
    const instructions = Meaning.of(Tag.MassExecInst);
    // T7 lists the persistent orders that it has cancelled, and keeps them through a lost connection.
    const keepsPersistent = listsOrders || (instructions === 0 && scope.reason === Reason.Disconnect);
    scope.takesPersistent = !keepsPersistent && instructions !== Instruction.NonPersistent;
    scope.takesNonPersistent = instructions !== Instruction.Persistent;
    return scope;
  }

  reachesClass(orderClass: u64): bool {
    if (this.side !== 0 && (orderClass & OrderClass.SideBits) !== this.side) return false;
    if (orderClass & OrderClass.Quote && this.reason === Reason.Member) return false;
    if (orderClass & OrderClass.HasSession && !this.reachesAllSessions && orderClass >> 32 !== session) return false;
    return orderClass & OrderClass.Persistent ? this.takesPersistent : this.takesNonPersistent;
  }

  reachesInstrument(instrument: u32): bool {
    if (this.instrument !== 0 && instrument !== this.instrument) return false;
    if (this.market === 0) return true;
    store<u32>(question, instrument | (day << 16));
    return codeOf(Ask.MarketOfInstrument, question, 4) === this.market;
  }
}

const SCOPE = memory.data(offsetof<CancelScope>(), 4);
const question = memory.data(32, 16);

function readMarket(): u32 {
  return Value.coalesce(Field.ask(Ask.Market, Tag.MarketSegmentId), Field.ask(Ask.Market, Tag.MarketId));
}
