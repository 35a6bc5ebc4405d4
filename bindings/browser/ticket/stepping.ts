import type { Gate } from "../../../src/api/index.js";
import type { Draft } from "./draft.js";
import { isQuantity, type TicketField } from "./fields.js";
import { ifKnown, type Review } from "./review.js";

/** A field's value so many ticks or pieces on, or `undefined` where there is nothing to step from or by. */
export function stepped(
  field: TicketField,
  count: number,
  draft: Draft,
  gate: Gate,
  review: Review,
): string | undefined {
  const isEmpty = draft.entries[field].trim() === "";
  const from = draft.number(field);
  if (isQuantity(field)) {
    if (!isEmpty && !/^\d+$/.test(from ?? "")) return undefined;
    const next = BigInt(from ?? 0) + BigInt(count);
    return next > 0n ? String(next) : "1";
  }
  const { instrument, time, type } = review.order;
  const { dynamic, static: auction } = review.corridors ?? {};
  // An empty price starts at the reference price.
  const start = isEmpty ? ((field === "auctionPrice" ? auction : dynamic) ?? auction)?.reference : from;
  return start && ifKnown(() => gate.stepPrice(instrument, start, isEmpty ? 0 : count, { time, type }));
}
