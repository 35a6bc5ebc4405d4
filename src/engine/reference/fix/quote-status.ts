import type { Meaning } from "../../../io/fix/dictionary.js";
import type { Outcome } from "../../../io/fix/outcomes.js";
import { pieces } from "../decimal.js";
import { add, cancelWeightOf, sizeOf, weightOf } from "../otr.js";
import type { Exchange, Target } from "./exchange.js";
import type { QuoteAction, QuoteHistory } from "./quote-history.js";
import { entriesOf, quoteIn, quotingMember } from "./quotes.js";

/** The kernel keeps what an action has added in one word. */
const MAX_SIZE = 2 ** 50;

const canTakeBack = ({ terms, old }: QuoteAction): boolean =>
  [terms.qty, terms.askQty, old.qty, old.askQty].every((qty) => pieces(qty).lt(MAX_SIZE));

function takeBack({ kind, added, day }: QuoteAction, { memberInstrument }: Target, { ledger }: Exchange): void {
  if (kind) add(ledger.countersOf(memberInstrument, day), kind, -added.count, added.pieces.negated());
}

function undo({ kind, old }: QuoteAction, target: Target, exchange: Exchange): void {
  const quote = exchange.orderAt(target);
  if (quote && kind === "new") exchange.ledger.close(target.memberInstrument, quote);
  else if (quote || kind === "cancel") exchange.emit("restate", target, { facts: { type: "quote", ...old } });
}

/** The next action now follows the one before the refused. */
function recount(next: QuoteAction, refused: QuoteAction, target: Target, exchange: Exchange): void {
  // Something else has ended or opened the quote between them.
  if ((next.kind === "new") !== (refused.kind === "cancel")) return;
  takeBack(next, target, exchange);
  if (refused.kind === "new") next.kind = next.kind === "cancel" ? undefined : "new";
  else if (refused.kind === "cancel") next.kind = "modify";
  if (!next.kind) return;
  next.old = refused.old;

  const { catalog } = exchange.run;
  const counters = exchange.ledger.countersOf(target.memberInstrument, next.day);
  const weights = counters.rules?.weights ?? catalog.fallbackWeights;
  const [size, oldSize] = [sizeOf("quote", next.terms), sizeOf("quote", next.old)];
  if (next.kind === "cancel") {
    const count = next.added.count === 0 ? 0 : cancelWeightOf(weights, "quote", undefined, "member");
    next.added = { count, pieces: oldSize.times(count) };
  } else {
    const count = weightOf(weights, next.kind, "quote");
    const replaces = next.kind === "modify" && catalog.otrOptions.modifyVolume === "replace";
    next.added = { count, pieces: replaces ? size.plus(oldSize).times(2) : size.times(count) };
  }
  add(counters, next.kind, next.added.count, next.added.pieces);
}

/** Leaves the sums and the quote as if the action had not been sent. */
function refuse(action: QuoteAction, { member, instrument, actions }: QuoteHistory, exchange: Exchange): boolean {
  const next = actions[actions.indexOf(action) + 1];
  if (!canTakeBack(action) || (next && (next.day !== exchange.day || !canTakeBack(next)))) return false;
  const target = quoteIn(member, instrument, exchange);
  takeBack(action, target, exchange);
  if (next) recount(next, action, target, exchange);
  else undo(action, target, exchange);
  action.kind = undefined;
  exchange.emit("reject", target, { facts: {} }, { reason: "exchange" });
  return true;
}

function remove(action: QuoteAction, { member, instrument, actions }: QuoteHistory, exchange: Exchange): boolean {
  const target = action === actions.at(-1) && quoteIn(member, instrument, exchange);
  if (!target || !exchange.orderAt(target)) return false;
  exchange.emit("cancel", target, { facts: {} }, { reason: "exchange" });
  return true;
}

/** It is about the latest message that has its ids, in every instrument of that message unless it names one. */
function takeEntry(member: string, quoteId: string, state: Meaning<"QuoteStatus">, exchange: Exchange): Outcome {
  if (exchange.isSkipped()) return "mapped_to_null";
  const { message, memory, session, day } = exchange;
  const [instrument, entryId] = [exchange.instrument(), message.value("QuoteEntryId")];
  if (memory.quotes.isElsewhere(member, instrument, session)) return "other_venue";
  const isMeant = (action: QuoteAction): boolean =>
    action.session === session &&
    action.day === day &&
    (quoteId === "" || action.quoteId === quoteId) &&
    (entryId === "" || action.entryId === entryId);
  const matches = memory.quotes.allOf(member).flatMap((history) => {
    const isInScope = instrument === "" ? quoteId + entryId !== "" : history.instrument === instrument;
    const action = isInScope && history.actions.findLast(isMeant);
    return action ? { action, history } : [];
  });
  const latest = matches.reduce((most, { action }) => Math.max(most, action.message), 0);
  const act = state === "refused" ? refuse : remove;
  const changed = matches.filter(({ action, history }) => action.message === latest && act(action, history, exchange));
  if (changed.length === 0 && state === "refused") memory.counts.unmatchedRefusals++;
  return changed.length > 0 ? "used" : "no_effect";
}

/** The exchange has refused quotes or cancels, which then do not count, or has removed quotes. */
export function takeQuoteStatus(isRejection: boolean, exchange: Exchange): Outcome {
  const { message } = exchange;
  const member = quotingMember(false, exchange);
  if (message.venue() === "other") return "other_venue";
  const quoteId = message.value(isRejection ? "RejectedId" : "QuoteId");
  // Where entries have a status of their own, the message's is only their summary.
  const isByEntry = message.has("QuoteEntryStatus") || message.has("QuoteEntryRejectReason");
  const common = isByEntry ? undefined : isRejection ? "refused" : message.meaning("QuoteStatus");
  return exchange.takeEntries(entriesOf(message), () => {
    const state = (message.has("QuoteEntryRejectReason") ? "refused" : message.meaning("QuoteEntryStatus")) ?? common;
    return state ? takeEntry(member, quoteId, state, exchange) : "no_effect";
  });
}
