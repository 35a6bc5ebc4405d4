import { INSTRUCTIONS, type Meaning } from "../../../io/fix/dictionary.js";
import { PARTY_FIELDS, type TagName } from "../../../io/fix/tags.js";
import { INVALID, type OrderFacts } from "../../../model/order.js";
import type { OrderType } from "../../../model/vocabulary.js";
import type { Catalog } from "../../../rules/catalog/types.js";
import type { LedgerEvent } from "../evaluate.js";
import { putText } from "../event.js";
import { type Message, NONE } from "./message.js";

/** What a message says of an order. A quantity may still be `NONE`. */
export type Cells = Pick<LedgerEvent, "facts" | "persistent" | "otherTrader">;

export function withoutBlanks(facts: OrderFacts): OrderFacts {
  return Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact !== undefined));
}

function typeOf(
  pricing: Meaning<"OrdType"> | undefined,
  instructions: number,
  { price, stopPrice, peakQty }: OrderFacts,
): OrderType | undefined {
  if (instructions & INSTRUCTIONS.Trailing) return "trailing_stop";
  if (pricing === "market") return "market";
  if (pricing === "stop" || pricing === "stop_limit") return "stop";
  if (pricing !== "limit") return undefined;
  return price && stopPrice ? "oco" : peakQty ? "iceberg" : "limit";
}

export function readAuditTrail(message: Message, facts: OrderFacts, catalog: Catalog): Cells {
  const capacity = message.knownMeaning(message.firstOf("TradingCapacity", "OrderCapacity", "Rule80A"));
  const liquidityProvision = message.meaning("LiquidityFlag") && "yes";
  const cells = {
    kind: "new" as const,
    member: "",
    instrument: "",
    orderId: "",
    facts: withoutBlanks({ ...facts, capacity, liquidityProvision }),
  };
  for (const [tag, field] of Object.entries(PARTY_FIELDS))
    putText(cells, field, message.name(field, tag as TagName), catalog);
  return cells;
}

function expireDateOf(message: Message): string | undefined {
  if (message.has("ExpireDate")) return message.date("ExpireDate");
  return message.meaning("TimeInForce") === "gtd" ? message.dateOfTime("ExpireTime") : undefined;
}

/** The order as a message describes it, with its total quantity. Engines write 0 for a price that an order lacks. */
export function readOrderFields(message: Message, isReport: boolean, catalog: Catalog): Cells {
  const pricing = message.knownMeaning("OrdType");
  const instructions = message.instructions("ExecInst");
  const [price, qty, stopPrice] = [message.price("Price"), message.quantity("OrderQty"), message.price("StopPx")];
  const peakQty = message.quantity(message.firstOf("DisplayQty", "MaxFloor"));
  const unpriced = pricing === "market" || pricing === "stop" || pricing === "pegged";
  const meaningless = price === INVALID ? unpriced || isReport : isReport && pricing === "market";
  const amounts = {
    price: meaningless ? undefined : price,
    qty,
    stopPrice: stopPrice === INVALID ? undefined : stopPrice,
    peakQty: peakQty === NONE ? undefined : peakQty,
  };
  const facts: OrderFacts = {
    ...amounts,
    expireDate: expireDateOf(message),
    type: typeOf(pricing, instructions, amounts),
    side: message.knownMeaning("Side"),
    tif: message.knownMeaning("TimeInForce"),
    restriction: message.knownMeaning("SessionSubId"),
    priceCheck: message.meaning("PriceCheck"),
    bookOrCancel: instructions & INSTRUCTIONS.BookOrCancel ? "yes" : undefined,
  };
  return { ...readAuditTrail(message, facts, catalog), persistent: (instructions & INSTRUCTIONS.Persistent) !== 0 };
}

/** Messages often leave out what makes an order an iceberg or an OCO, so plain "limit" does not undo either. */
export function keepType({ facts }: Cells, earlier: OrderType | undefined): void {
  if (facts.type === "limit" && (earlier === "iceberg" || earlier === "oco")) delete facts.type;
}
