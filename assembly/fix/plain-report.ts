import { Key } from "../base/key";
import { Cause, Decoded, Execution, Kind, Message, OpenOrder } from "../generated/layout";
import { Aliases, findAlias } from "../ledger/aliases";
import { Apply } from "../ledger/apply";
import { Books } from "../ledger/books";
import { Orders } from "../ledger/orders";
import { fillFrom, Report } from "./execution";
import { keepType } from "./order-fields";
import { Parts } from "./parts";
import { findRequest, Request, Requests } from "./requests";
import { Naming } from "./subject";
import { day } from "./turn";

/**
 * Does what `takeReport` would, for a report that stands for one event and on whose order all its ids agree. Such a
 * report becomes that event where it lies. False, with nothing changed, for any other message.
 */
export function takePlainReport(report: Decoded, orderHash: u32, nameHash: u32): bool {
  const cells = Parts.cells(report);
  const kind = kindOf(report);
  if (kind === Kind.Blank || Key.isBlank(Parts.venueId(report)) || Key.isBlank(Parts.name(report))) return false;
  if (!Books.isOn(report.scope, day) || !Requests.isLatestReported(report.scope & 0xffff, day)) return false;
  const order = Orders.unlessGhost(Orders.find(cells, orderHash));
  if (kind === Kind.New ? !Key.isBlank(Parts.formerName(report)) : !order || !isNamedBy(report, order)) return false;
  const request = Requests.arePending() ? findRequest(Parts.name(report)) : changetype<Request>(0);
  if (request && (request.book !== report.scope || request.day !== day)) return false;

  if (request) {
    const asked = request.isEntry ? Kind.New : Kind.Modify;
    const flags = fillFrom(report, request);
    if (kind === asked) cells.flags |= <u8>flags;
  }
  if (order) keepType(cells, order.type);
  becomeEvent(report, kind);
  Apply.event(cells, orderHash);
  if (kind === Kind.Cancel) return true;
  const open = Orders.unlessGhost(Orders.find(cells, orderHash));
  if (open) Naming.give(open, Parts.name(report), nameHash, report.filledQty);
  return true;
}

/** Blank unless it stands for exactly one event. */
function kindOf(report: Decoded): u32 {
  if (report.message !== Message.Report) return Kind.Blank;
  const execution: u32 = report.execution;
  const cause: u32 = report.cause;
  if (execution === Execution.New) return cause === Cause.Replaced ? Kind.Blank : Kind.New;
  if (execution === Execution.Cancel) return cause === Cause.Added ? Kind.Blank : Kind.Cancel;
  if (execution === Execution.Replace) return cause === Cause.Added ? Kind.Blank : Kind.Modify;
  return execution === Execution.Fill && cause < Cause.Added && !Report.isCancelled(report) ? Kind.Fill : Kind.Blank;
}

/** Whether the chain of ClOrdIDs leads to this order too. */
function isNamedBy(report: Decoded, order: OpenOrder): bool {
  const alias = Aliases.placeIn(order);
  const formerName = Parts.formerName(report);
  if (Key.isBlank(formerName)) return Key.same(alias, Parts.name(report));
  return Key.same(alias, formerName) || (Key.same(alias, Parts.name(report)) && !findAlias(formerName));
}

function becomeEvent(report: Decoded, kind: u32): void {
  report.event = <u8>kind;
  if (kind === Kind.New) {
    Report.doubtLiquidityFlag(report);
    report.qty = Report.enteredQty(report);
  } else if (kind === Kind.Cancel) {
    report.reason = <u8>Report.cancelReason(report);
    report.qty = 0;
  } else if (kind === Kind.Modify) report.qty = Report.openQty(report);
  else {
    report.qty = report.lastQty;
    report.price = report.lastPrice;
  }
}
