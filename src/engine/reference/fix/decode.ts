import type { Meaning, MessageKind } from "../../../io/fix/dictionary.js";
import { isValid } from "../decimal.js";
import type { Exchange, Ids } from "./exchange.js";
import { type Message, NONE } from "./message.js";
import { type Cells, readOrderFields } from "./order-fields.js";

export type Execution = Meaning<"ExecType">;
export type Amounts = Partial<Record<"filled" | "leaves" | "last" | "lastPrice", string>>;

const ORDER_KINDS = ["entry", "replace", "cancel", "report", "rejection"] as const;
export type OrderKind = (typeof ORDER_KINDS)[number];

/** All that a message about one order says by itself. */
export interface OrderMessage {
  kind: OrderKind;
  ids: Ids;
  cells: Cells;
  /** Empty if it names none. */
  instrument: string;
  /** The rest is a report's. */
  amounts: Amounts;
  execution?: Execution;
  cause?: Meaning<"Cause">;
  hasCause?: boolean;
  /** By its status, what is left of the order is gone. */
  ending?: "cancel" | "expire";
}

export const isAboutOneOrder = (kind: MessageKind): kind is OrderKind => ORDER_KINDS.includes(kind as OrderKind);
export const isPositive = (qty: string | undefined): qty is string => isValid(qty) && qty !== NONE;

function statedExecution(message: Message, { last }: Amounts): Execution | undefined {
  const correction = message.meaning("ExecTransType");
  if (correction) return correction;
  if (message.has("ExecType")) return message.knownMeaning("ExecType");
  return isPositive(last) ? "fill" : (message.knownMeaning("OrdStatus") ?? "nothing");
}

function executionOf(message: Message, amounts: Amounts): Execution {
  const [stated, status] = [statedExecution(message, amounts), message.meaning("OrdStatus")];
  if (stated === "restate" && status === "cancel") return "cancel";
  if (stated !== undefined && stated !== "fill" && stated !== "pending_new" && stated !== "status") return stated;
  const hasTraded = [amounts.last, amounts.filled].some((qty) => qty !== undefined && qty !== NONE);
  if (status === "new" && !hasTraded) return stated === "status" ? stated : "acknowledge";
  if (stated !== "fill" || amounts.last === NONE) return "nothing";
  if (amounts.last === undefined) message.fail("no_quantity", "LastQty");
  return stated;
}

function readReport(kind: OrderKind, message: Message): Omit<OrderMessage, "kind" | "ids" | "cells" | "instrument"> {
  const amounts = {
    filled: message.quantity("CumQty"),
    leaves: message.quantity("LeavesQty"),
    last: message.quantity("LastQty"),
    lastPrice: message.price("LastPx"),
  };
  const execution = kind === "rejection" ? "reject" : executionOf(message, amounts);
  const status = message.meaning("OrdStatus");
  const ending = status === "cancel" || (status === "expire" && execution === "fill") ? status : undefined;
  return { amounts, execution, ending, cause: message.meaning("Cause"), hasCause: message.has("Cause") };
}

/** It leaves any fault with the message. */
export function decodeOrder(kind: OrderKind, exchange: Exchange): OrderMessage {
  const { message } = exchange;
  const isReport = kind === "report" || kind === "rejection";
  return {
    kind,
    ids: exchange.ids(isReport ? message.firstOf("ClOrdId", "RejectedId") : "ClOrdId"),
    cells: readOrderFields(message, isReport, exchange.run.catalog),
    ...(isReport ? readReport(kind, message) : { amounts: {} }),
    instrument: exchange.instrument(),
  };
}
