import { SECONDS_PER_DAY } from "../model/days.js";
import type { Period } from "../model/instrument-rules.js";
import { secondOf } from "../model/time.js";
import type { Session } from "./rulebooks/types.js";

const compiled = new WeakMap<readonly Session[], readonly Period[]>();

/** A timetable as periods that cover the day. While a session may overrun, its last phase stays possible. */
export function periodsOf(sessions: readonly Session[]): readonly Period[] {
  const known = compiled.get(sessions);
  if (known) return known;
  const periods: Period[] = [];
  sessions.forEach(({ from, phases }, index) => {
    const [before, after] = [sessions[index - 1], sessions[index + 1]];
    const fromSecond = secondOf(from);
    const overrunEnd = fromSecond + (before?.overrunSeconds ?? 0);
    if (before && overrunEnd > fromSecond) {
      periods.push({ fromSecond, phases: [...new Set([...before.phases.slice(-1), ...phases])] });
    }
    if (overrunEnd < (after ? secondOf(after.from) : SECONDS_PER_DAY)) periods.push({ fromSecond: overrunEnd, phases });
  });
  if (periods[0]?.fromSecond !== 0) periods.unshift({ fromSecond: 0, phases: ["ENDTR"] });
  compiled.set(sessions, periods);
  return periods;
}

export function periodAt(periods: readonly Period[], second: number): Period {
  return periods.findLast(({ fromSecond }) => fromSecond <= second) as Period;
}

export const isOpen = ({ phases }: Period): boolean => phases.some((phase) => phase !== "ENDTR");

/** The first second at which the market can be open, and the first from which it is certainly closed. */
export function openingHours(periods: readonly Period[]): { opens: number; closes: number } {
  return {
    opens: periods.find(isOpen)?.fromSecond ?? 0,
    closes: periods[periods.findLastIndex(isOpen) + 1]?.fromSecond ?? SECONDS_PER_DAY,
  };
}
