import type { Outcome } from "../../../io/fix/outcomes.js";
import type { TagName } from "../../../io/fix/tags.js";
import { isPositive, type OrderMessage } from "./decode.js";
import type { Exchange } from "./exchange.js";
import { keyOf } from "./keys.js";
import type { Message } from "./message.js";

/** What a resend has in common with its original. */
const ID_TAGS: readonly TagName[] = [
  "SenderCompId",
  "TargetCompId",
  "MsgType",
  "ExecId",
  "ExecType",
  "OrderId",
  "ClOrdId",
  "OrigClOrdId",
  "QuoteId",
];

const isResend = (message: Message): boolean =>
  Boolean(message.meaning("PossDupFlag") ?? message.meaning("PossResend"));

/** True if it was there already. */
function wasAmong(identities: Set<string>, identity: string): boolean {
  return identities.size === identities.add(identity).size;
}

/** A report is the same on whichever session it comes. */
function isRepeatedReport({ ids, cells, amounts, execution, instrument }: OrderMessage, exchange: Exchange): boolean {
  const { message, memory, time } = exchange;
  const transactTime = message.value(message.firstOf("TransactTime", "TransactNanos"));
  const fraction = transactTime
    .slice(transactTime.includes("-") ? 18 : 10)
    .slice(0, 16)
    .replace(/0+$/, "");
  const quantities = [cells.facts.qty, amounts.filled, amounts.leaves, amounts.last].map(
    (qty) => isPositive(qty) && qty,
  );
  const identity: unknown[] = [instrument, message.value("OrderId"), message.value("ExecId"), execution, quantities];
  // Where the ids say less, more of the report must agree.
  const hasExecId = message.execId("ExecId") !== undefined;
  const needsClOrdId = ids.orderId === "" || !(hasExecId || transactTime);
  identity.push(fraction, hasExecId || cells.facts.price, needsClOrdId && message.value("ClOrdId"));
  return wasAmong(memory.identitiesAt(time.day, transactTime ? time.second : undefined), keyOf(identity));
}

/** Whether the message has been counted already. If not, it is recorded. `order` is for one about one order. */
export function isRepeat(order: OrderMessage | undefined, exchange: Exchange): boolean {
  const { message, memory, time } = exchange;
  const isReport = order?.kind === "report";
  if (isReport && message.has(message.firstOf("ExecId", "TransactTime", "TransactNanos")))
    return isRepeatedReport(order, exchange);

  const ids = ID_TAGS.map((tag) => message.value(tag));
  const header = [message.value("MsgSeqNum"), message.value("SendingTime")];
  const copy = keyOf(ids, header, order?.instrument);
  if (!header.includes("") && wasAmong(memory.identitiesAt(time.day, time.second), copy)) return true;

  // An original may also come after its resend.
  const hasOwnId = message.has("ExecId") || message.has("QuoteId") || (message.has("ClOrdId") && !isReport);
  const keyAs = (resend: boolean): string => keyOf(time.day, ids, hasOwnId || header[0], resend);
  if (memory.recentMessages.has(keyAs(true)) || (isResend(message) && memory.recentMessages.has(keyAs(false))))
    return true;
  memory.recentMessages.add(keyAs(isResend(message)));
  return false;
}

/** A report that a drop copy had first still answers its own session's request, which must not be counted as well. */
export function takeRepeat(order: OrderMessage | undefined, exchange: Exchange): Outcome {
  const { message, memory, session, day } = exchange;
  if (order?.kind !== "report") return "repeat";
  if (exchange.statedMember() !== "") memory.markReported(exchange.statedMember(), day);
  if (!exchange.namesMember() && !isResend(message)) memory.counts.repeatsByCompId++;
  memory.answerUncounted(session, order.ids.clOrdId, exchange.day);
  return "repeat";
}

/** A drop copy has a mass cancel's report with the same ids, time, instrument and list. */
export function isCopyFromOtherSession(exchange: Exchange): boolean {
  const { message, memory, session, day } = exchange;
  if (!message.has("MassActionReportId") && !message.has("OrderId")) return false;
  const tags = ["AffectedOrderId", "AffectedClOrdId", "MassActionReportId", "OrderId", "ClOrdId", "TransactTime"];
  const fields = message.raw.fields.filter(([tag, value]) => tags.includes(tag) && value !== "");
  const content = keyOf(exchange.instrument(), fields.map((field) => keyOf(field)).sort());
  const identities = memory.identitiesAt(day);
  if (wasAmong(identities, content)) return !identities.has(keyOf(content, session));
  identities.add(keyOf(content, session));
  return false;
}
