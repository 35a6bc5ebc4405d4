import type { LocalTime } from "../../model/days.js";
import type { Coverage } from "../input-account.js";
import type { LedgerEvent } from "./evaluate.js";
import type { OpenOrder } from "./member-instrument.js";

const UNOPENED = { fill: "unopenedFills", modify: "unopenedModifications", cancel: "unopenedCancels" } as const;

/** Whether the order's last event is later than this time. */
export function isLater({ day, second = 0 }: OpenOrder, time: LocalTime | undefined): boolean {
  return time !== undefined && (day - time.day || second - time.second) > 0;
}

/** How far an order has come after an event, and when. `order` is absent if the event opens it. */
export function stampAfter(
  { kind, time }: LedgerEvent,
  order: OpenOrder | undefined,
): Pick<OpenOrder, "progress" | "second"> {
  const second = time?.second ?? 0;
  if (kind === "new") return { progress: "entered", second };
  const isUnopened = order ? order.progress === "unopened" : kind === "modify";
  return { progress: isUnopened ? "unopened" : "changed", second };
}

/** Counts the signs that the inputs lack events, or have them out of turn. It is called before an event is applied. */
export function noteCoverage(event: LedgerEvent, order: OpenOrder | undefined, line: number, counts: Coverage): void {
  const { kind } = event;
  // Reports may yet take the place of FIX requests, which would then count twice.
  if (event.orderId === "" || event.provisional) return;
  const isFresh = order?.progress === "entered" && order.day === event.time?.day && !order.triggered;
  if (kind === "reject" && isFresh && !event.reason) counts.doubtfulRejects++;
  if (kind !== "fill" && kind !== "modify" && kind !== "cancel") return;
  if (order && isLater(order, event.time) && counts.stepsBack++ === 0) counts.firstStepBackLine = line;
  if (!order || order.progress === "unopened") counts[UNOPENED[kind]]++;
}
