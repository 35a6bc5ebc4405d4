import { isoDate } from "../../../model/days.js";
import type { CompleteOrder, Findings, Subject } from "./subject.js";

function isRefusedCombination({ type, tif, restriction, bookOrCancel }: CompleteOrder): boolean {
  const immediate = tif === "ioc" || tif === "fok";
  if (immediate && type !== "market" && type !== "limit") return true;
  if (bookOrCancel === "yes" && (type !== "limit" || immediate)) return true;
  if (restriction === undefined || restriction === "main_phase") return false;
  return type === "iceberg" || type === "trailing_stop" || type === "oco" || immediate || bookOrCancel === "yes";
}

export function* checkParameters({ order, rules, time, partial }: Subject): Findings {
  const { orderTypes, validities, restrictions } = rules;
  if (orderTypes !== "unchecked" && !orderTypes.includes(order.type)) yield "ORDER_TYPE_NOT_ALLOWED";

  if (validities !== "unknown" && !validities.includes(order.tif)) yield "VALIDITY_NOT_ALLOWED";
  if (validities === "unknown" && order.tif !== "day") yield "RULE_UNKNOWN";

  for (const asked of [order.restriction, order.bookOrCancel === "yes" ? ("book_or_cancel" as const) : undefined]) {
    if (asked === undefined) continue;
    if (restrictions === "unknown") yield "RULE_UNKNOWN";
    else if (!restrictions.includes(asked)) yield "RESTRICTION_NOT_ALLOWED";
  }
  if (rules.combinationRules && isRefusedCombination(order)) yield "COMBINATION_NOT_ALLOWED";

  if (order.tif !== "gtd") return;
  const invalid =
    order.expireDate === undefined ? !partial : time !== undefined && order.expireDate < isoDate(time.day);
  if (invalid) yield "EXPIRY_INVALID";
}
