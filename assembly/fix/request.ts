import { Quantity } from "../base/amount";
import { Current } from "../base/batch";
import { Defaults } from "../checks/order";
import { Fault, FlagState, Kind, Message, OpenOrder, Outcome, PROVISIONAL, Tag } from "../generated/layout";
import { checkWithOwnLimits, takeAsUnseen } from "../ledger/evaluate";
import { Findings } from "../ledger/findings";
import { MemberInstruments } from "../ledger/member-instruments";
import { Orders } from "../ledger/orders";
import { EXCUSABLE_FINDINGS, excuseTraded } from "../ledger/traded-orders";
import { failForLackOf, hasFailed } from "./faults";
import { day, emit } from "./message-context";
import { keepType } from "./order-fields";
import { hasEndedElsewhere } from "./other-venues";
import { isReported, keepRequest } from "./requests";
import { sessionAliasOf } from "./sessions";
import {
  aliasedOrder,
  copyOfCells,
  identify,
  keepApartFromOtherSessions,
  rename,
  Subject,
  scopeGiven,
} from "./subject";

/** A request is validated. It is counted only while its member's day has no report, and then provisionally. */
export function takeRequest(): u32 {
  const message: u32 = Subject.decoded.message;
  const cells = Subject.cells;
  const isEntry = message === Message.Entry;
  let earlier = isEntry ? changetype<OpenOrder>(0) : aliasedOrder(0);
  if (!earlier && !isEntry) earlier = aliasedOrder(PROVISIONAL);
  if (!earlier && !isEntry && hasEndedElsewhere(Subject.decoded)) return Outcome.OtherVenue;
  const scope = scopeGiven(earlier ? earlier.scope : 0);
  if (scope >> 16 === 0 && message !== Message.Cancel) failForLackOf(Fault.NoInstrument, Tag.Symbol);
  if (hasFailed() || scope >> 16 === 0) return Outcome.NoEffect;

  const provisional = isReported(scope & 0xffff, day) ? 0 : PROVISIONAL;
  if (message === Message.Cancel && provisional === 0) return Outcome.Used;
  const order = identify(scope, provisional, !isEntry);
  if (isEntry && cells.liquidityProvision === FlagState.Blank) cells.liquidityProvision = <u8>FlagState.No;
  if (order && !isEntry) keepType(cells, order.type);
  if (message !== Message.Cancel) keepRequest(Subject.decoded, provisional !== 0);
  if (provisional === 0) validate(isEntry, order);
  else count(message, order);
  return Outcome.Used;
}

function count(message: u32, order: OpenOrder): void {
  if (!order) keepApartFromOtherSessions();
  const event = copyOfCells();
  if (message === Message.Cancel && order) event.qty = 0;
  emit(event, message === Message.Entry ? Kind.New : message === Message.Replace ? Kind.Modify : Kind.Cancel);
  rename(PROVISIONAL, 0);
}

function validate(isEntry: bool, order: OpenOrder): void {
  const event = copyOfCells();
  let statedQty = event.qty;
  event.event = <u8>(isEntry ? Kind.New : Kind.Modify);
  if (isEntry) Defaults.apply(event);
  else if (!order) takeAsUnseen(event);
  else {
    const alias = sessionAliasOf(order);
    // A replacement states the total, and the rules are about what stays open.
    if (alias && Quantity.pieces(event.qty) > alias.filledQty) event.qty -= alias.filledQty;
    statedQty = event.qty;
    Orders.inherit(event, order, day);
  }
  const counters = MemberInstruments.on(event.scope, day, Current.batch.line).counters;
  let findings = checkWithOwnLimits(event, counters);
  if (!isEntry && findings & EXCUSABLE_FINDINGS)
    findings = excuseTraded(event, order, counters.rules, statedQty, 0, findings);
  Findings.record(event, counters, findings);
}
