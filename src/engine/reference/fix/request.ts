import type { Outcome } from "../../../io/fix/outcomes.js";
import { checkOrder, distinct } from "../checks/order.js";
import { isValid, pieces } from "../decimal.js";
import { complete, contextOf, type LedgerEvent, pastOf } from "../evaluate.js";
import type { OpenOrder } from "../member-instrument.js";
import type { OrderMessage } from "./decode.js";
import type { Exchange, Target } from "./exchange.js";
import { keepType } from "./order-fields.js";
import { hasEndedElsewhere } from "./other-venues.js";

function validate(
  event: LedgerEvent,
  order: OpenOrder | undefined,
  { memberInstrument, id }: Target,
  exchange: Exchange,
): void {
  const { ledger, memory, run, day, time } = exchange;
  const filled = (event.kind === "modify" && order && memory.aliasOf.get(order)?.filledQty) || "0";
  // A replacement states the total, and the rules are about what stays open.
  if (isValid(event.facts.qty) && pieces(event.facts.qty).gt(filled))
    event.facts.qty = pieces(event.facts.qty).minus(filled).toFixed();
  const { facts, partial = false } = complete(event, order, day);
  const context = contextOf(event, facts, ledger.rollToDay(memberInstrument, day), run.catalog);
  const { rules, traderLimit, controls } = context;
  const past = pastOf(event, order, rules);
  const codes = distinct(checkOrder({ order: facts, rules, time, traderLimit, controls, partial, ...past }));
  const executedQty = facts.type === "iceberg" ? past.executedQty : undefined;
  ledger.count(codes);
  run.found({ codes, context: { ...context, executedQty } }, exchange.message.raw.line, id);
}

/** A request is validated. It is counted only while its member's day has no report, and then provisionally. */
export function takeRequest(request: OrderMessage, exchange: Exchange): Outcome {
  const { message, memory, session, day } = exchange;
  const { ids, cells } = request;
  const kind = request.kind === "entry" ? "new" : request.kind === "replace" ? "modify" : "cancel";
  const isEntry = kind === "new";
  const earlier = isEntry
    ? undefined
    : (exchange.aliasFor(ids, false) ?? exchange.aliasFor(ids, true))?.memberInstrument;
  if (!earlier && !isEntry && hasEndedElsewhere(request, exchange)) return "other_venue";
  const member = exchange.member(earlier?.member);
  const instrument = request.instrument || earlier?.instrument;
  if (!instrument && kind !== "cancel") message.fail("no_instrument", "Symbol");
  message.throwFault();
  if (!instrument) return "no_effect";

  const provisional = !memory.isReported(member, day);
  if (kind === "cancel" && !provisional) return "used";
  const memberInstrument = exchange.memberInstrumentOf(member, instrument, provisional);
  const { order, ...target } = exchange.identify(memberInstrument, ids, !isEntry);
  if (isEntry) cells.facts.liquidityProvision ??= "no";
  else keepType(cells, order?.facts.type);
  if (kind !== "cancel") {
    const state = { isEntry, wasCounted: provisional, namesVenue: message.venue() !== undefined };
    memory.keepRequest(ids.clOrdId, { session, cells, member, instrument, day, ...state });
  }
  if (!provisional) validate(exchange.eventOf(kind, target, cells), order, target, exchange);
  else {
    if (!order) exchange.keepApartFromOtherSessions(target, ids);
    else if (kind === "cancel") delete cells.facts.qty;
    exchange.emit(kind, target, cells);
    exchange.rename(target, ids.clOrdId);
  }
  return "used";
}
