import { Quantity } from "../base/amount";
import { Current } from "../base/batch";
import { checkOrder, Defaults } from "../checks/order";
import { Fault, FlagState, Kind, Message, OpenOrder, PROVISIONAL, Tag } from "../generated/layout";
import { Aliases } from "../ledger/aliases";
import { limitOf, takeAsUnseen } from "../ledger/evaluate";
import { Findings } from "../ledger/findings";
import { MemberInstruments } from "../ledger/member-instruments";
import { Orders } from "../ledger/orders";
import { failForLackOf, hasFailed } from "./faults";
import { day, emit } from "./message-context";
import { keepType } from "./order-fields";
import { isReported, keepRequest } from "./requests";
import { aliasedOrder, copyOfCells, identify, rename, Subject, scopeGiven } from "./subject";

/** A request is validated. It is counted only while its member's day has no report, and then provisionally. */
export function takeRequest(): bool {
  const message: u32 = Subject.decoded.message;
  const cells = Subject.cells;
  const isEntry = message === Message.Entry;
  let earlier = isEntry ? changetype<OpenOrder>(0) : aliasedOrder(0);
  if (!earlier && !isEntry) earlier = aliasedOrder(PROVISIONAL);
  const scope = scopeGiven(earlier ? earlier.scope : 0);
  if (scope >> 16 === 0 && message !== Message.Cancel) failForLackOf(Fault.NoInstrument, Tag.Symbol);
  if (hasFailed() || scope >> 16 === 0) return false;

  const provisional = isReported(scope & 0xffff, day) ? 0 : PROVISIONAL;
  if (message === Message.Cancel && provisional === 0) return true;
  const order = identify(scope, provisional, !isEntry);
  if (isEntry && cells.liquidityProvision === FlagState.Blank) cells.liquidityProvision = <u8>FlagState.No;
  if (order && !isEntry) keepType(cells, order.type);
  if (message !== Message.Cancel) keepRequest(Subject.clOrdId, cells, isEntry, provisional !== 0);
  if (provisional === 0) validate(isEntry, order);
  else count(message, order);
  return true;
}

function count(message: u32, order: OpenOrder): void {
  const event = copyOfCells();
  if (message === Message.Cancel && order) event.qty = 0;
  emit(event, message === Message.Entry ? Kind.New : message === Message.Replace ? Kind.Modify : Kind.Cancel);
  rename(PROVISIONAL, 0);
}

function validate(isEntry: bool, order: OpenOrder): void {
  const event = copyOfCells();
  if (isEntry) Defaults.apply(event);
  else if (!order) takeAsUnseen(event);
  else {
    const alias = Aliases.of(order);
    // A replacement states the total, and the rules are about what stays open.
    if (alias && Quantity.pieces(event.qty) > alias.filledQty) event.qty -= alias.filledQty;
    Orders.inherit(event, order, day);
  }
  const counters = MemberInstruments.on(event.scope, day, Current.batch.line).counters;
  Findings.record(event, counters, checkOrder(event, counters.rules, limitOf(event, counters)));
}
