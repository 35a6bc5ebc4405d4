import { Key } from "../base/key";
import { Cause, Decoded, Execution, Kind, MemberInstrument, Message, OpenOrder, Venue } from "../generated/layout";
import { Aliases } from "../ledger/aliases";
import { Apply, Found } from "../ledger/apply";
import { MemberInstruments } from "../ledger/member-instruments";
import { findOrder, Orders } from "../ledger/orders";
import { nameLatestTrade } from "../ledger/trades";
import { fillFrom, Report } from "./execution";
import { day } from "./message-context";
import { keepType } from "./order-fields";
import { Parts } from "./parts";
import { findRequest, Requests } from "./requests";
import { ClOrdIds, findNamedToday } from "./subject";

// A shortcut for what `takeReport` does with most reports: those that stand for one event, and on whose order all
// their ids agree. Such a report becomes that event where it lies.

/** False, with nothing changed, for any other message. */
export function takePlainReport(report: Decoded, orderHash: u32, clOrdIdHash: u32): bool {
  if (report.message !== Message.Report || !report.hasOrderId || Key.isBlank(Parts.clOrdId(report))) return false;
  const memberInstrument = MemberInstruments.alreadyOn(report.scope, day);
  if (!memberInstrument || !Requests.isLatestReported(report.scope & 0xffff, day)) return false;
  if (report.execution === Execution.New) return takeEntry(report, memberInstrument, orderHash, clOrdIdHash);
  if (report.execution === Execution.Cancel) return takeCancel(report, memberInstrument, orderHash);
  return takeChange(report, orderHash, clOrdIdHash);
}

function takeEntry(report: Decoded, memberInstrument: MemberInstrument, orderHash: u32, clOrdIdHash: u32): bool {
  if (report.cause === Cause.Replaced || !Key.isBlank(Parts.origClOrdId(report))) return false;
  if (Orders.find(Parts.cells(report), orderHash) || !Plain.become(report, Kind.New)) return false;
  Report.doubtLiquidityFlag(report);
  report.qty = Report.enteredQty(report);
  Found.enter(Parts.cells(report), changetype<OpenOrder>(0), memberInstrument, orderHash);
  ClOrdIds.give(findOrder(Parts.cells(report), orderHash), Parts.clOrdId(report), clOrdIdHash, report.filledQty);
  return true;
}

function takeCancel(report: Decoded, memberInstrument: MemberInstrument, orderHash: u32): bool {
  const order = Plain.orderOf(report, orderHash);
  if (!order || !Plain.become(report, Kind.Cancel)) return false;
  report.reason = <u8>Report.cancelReason(report);
  report.qty = 0;
  Report.rememberCancel(report);
  Found.cancel(Parts.cells(report), order, memberInstrument, orderHash);
  return true;
}

function takeChange(report: Decoded, orderHash: u32, clOrdIdHash: u32): bool {
  const isFill = report.execution === Execution.Fill && report.cause < Cause.Added && !Report.isCancelled(report);
  if (isFill ? report.fillVenue === Venue.Other : report.execution !== Execution.Replace) return false;
  const order = Plain.orderOf(report, orderHash);
  if (!order || !Plain.become(report, isFill ? Kind.Fill : Kind.Modify)) return false;
  const cells = Parts.cells(report);
  keepType(cells, order.type);
  report.qty = isFill ? report.lastQty : Report.openQty(report);
  if (isFill) report.price = report.lastPrice;
  Apply.event(cells, orderHash);
  if (isFill) nameLatestTrade(cells, Report.tradeId(report));
  const open = findOrder(cells, orderHash);
  if (open) ClOrdIds.give(open, Parts.clOrdId(report), clOrdIdHash, report.filledQty);
  return true;
}

class Plain {
  /** The open order with the report's OrderID, if the chain of ClOrdIDs leads to it too. Otherwise null. */
  @inline static orderOf(report: Decoded, hash: u32): OpenOrder {
    const order = Orders.unlessPlaceholder(Orders.find(Parts.cells(report), hash));
    if (!order || report.cause === Cause.Added) return changetype<OpenOrder>(0);
    const origClOrdId = Parts.origClOrdId(report);
    const isNamed = Key.same(Aliases.behind(order), Key.isBlank(origClOrdId) ? Parts.clOrdId(report) : origClOrdId);
    return isNamed || isRenamedAlready(report, order) ? order : changetype<OpenOrder>(0);
  }

  /** False if the report's request is for another member-instrument pair, or was counted for want of reports. */
  @inline static become(report: Decoded, kind: u32): bool {
    report.event = <u8>kind;
    return !Requests.arePending() || answerRequest(report, kind);
  }
}

function isRenamedAlready(report: Decoded, order: OpenOrder): bool {
  return Key.same(Aliases.behind(order), Parts.clOrdId(report)) && !findNamedToday(Parts.origClOrdId(report));
}

function answerRequest(report: Decoded, kind: u32): bool {
  const request = findRequest(Parts.clOrdId(report));
  if (!request) return true;
  if (request.memberInstrument !== report.scope) return false;
  const isAskedFor = kind === (request.isEntry ? Kind.New : Kind.Modify);
  const flags = fillFrom(report, request);
  if (isAskedFor) report.flags |= <u8>flags;
  return true;
}
