import type { Period } from "../../../model/instrument-rules.js";
import type { Phase } from "../../../model/vocabulary.js";
import { type CompleteOrder, type Findings, isOffBook, type Subject } from "./subject.js";

function refuses(phase: Phase, { bookOrCancel, tif, type }: CompleteOrder): boolean {
  return (bookOrCancel === "yes" && phase !== "TRADE") || (tif === "day" && phase === "POSTR" && !isOffBook(type));
}

function* checkPhases(phases: readonly Phase[], { order, rules }: Subject): Findings {
  const open = phases.filter((phase) => phase !== "ENDTR");
  if (open.length === 0) yield "MARKET_CLOSED";
  else if (rules.phaseRules && open.every((phase) => refuses(phase, order))) yield "PHASE_NOT_ALLOWED";
}

export function* checkSchedule(subject: Subject): Findings {
  const { order, rules, time } = subject;
  if (order.phase) yield* checkPhases([order.phase], subject);
  else if (!time) yield "SCHEDULE_NOT_CHECKED";
  else if (!rules.tradingDay) yield "MARKET_CLOSED";
  else if (rules.schedule === "unknown") yield "RULE_UNKNOWN";
  else
    yield* checkPhases(
      (rules.schedule.findLast(({ fromSecond }) => fromSecond <= time.second) as Period).phases,
      subject,
    );
}
