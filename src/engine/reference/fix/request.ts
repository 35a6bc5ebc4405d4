import { checkOrder, distinct } from "../checks/order.js";
import { isValid, pieces } from "../decimal.js";
import { complete, contextOf, type LedgerEvent } from "../evaluate.js";
import type { OpenOrder } from "../member-instrument.js";
import type { Exchange, Target } from "./exchange.js";
import { keepType, readOrderFields } from "./order-fields.js";

const KINDS = { entry: "new", replace: "modify", cancel: "cancel" } as const;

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
  const codes = distinct(
    checkOrder({ order: facts, rules: context.rules, time, traderLimit: context.traderLimit, partial }),
  );
  ledger.count(codes);
  run.found({ codes, context }, exchange.message.raw.line, id);
}

/** A request is validated. It is counted only while its member's day has no report, and then provisionally. */
export function takeRequest(type: keyof typeof KINDS, exchange: Exchange): boolean {
  const { message, memory, day } = exchange;
  const isEntry = type === "entry";
  const ids = exchange.ids("ClOrdId");
  const cells = readOrderFields(message, false, exchange.run.catalog);
  const earlier = isEntry
    ? undefined
    : (exchange.aliasFor(ids, false) ?? exchange.aliasFor(ids, true))?.memberInstrument;
  const member = exchange.member(earlier?.member);
  const instrument = exchange.instrument() || earlier?.instrument;
  if (!instrument && type !== "cancel") message.fail("no_instrument", "Symbol");
  message.throwFault();
  if (!instrument) return false;

  const provisional = !memory.isReported(member, day);
  if (type === "cancel" && !provisional) return true;
  const { order, ...target } = exchange.identify(
    exchange.memberInstrumentOf(member, instrument, provisional),
    ids,
    !isEntry,
  );
  if (isEntry) cells.facts.liquidityProvision ??= "no";
  else keepType(cells, order?.facts.type);
  if (type !== "cancel")
    memory.keepRequest(exchange.requestSession, ids.name, {
      cells,
      member,
      instrument,
      day,
      isEntry,
      wasCounted: provisional,
    });
  if (!provisional) validate(exchange.eventOf(KINDS[type], target, cells), order, target, exchange);
  else {
    if (type === "cancel" && order) delete cells.facts.qty;
    exchange.emit(KINDS[type], target, cells);
    exchange.rename(target, ids.name);
  }
  return true;
}
