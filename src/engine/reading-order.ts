import type { TimeSpan } from "../io/events/time-span.js";
import { type Day, SECONDS_PER_DAY } from "../model/days.js";

/** What is known of an input before the run reads any. */
export interface Surveyed {
  span: TimeSpan | undefined;
  /** FIX logs are checked for repeats message by message, and tables row by row. */
  isFix: boolean;
}

/** How one input lies in time among the others of its run. Times are whole seconds on Budapest's clock. */
export interface Placement {
  /** Whether it may share rows with another table, so that its rows must be compared. */
  comparesRows: boolean;
  /** A later table may repeat its rows from this time on. Infinite if there is none. */
  rememberFrom: number;
  /** The earliest day of the inputs still to come: infinite if there are none, and 0 if it is not known. */
  nextInputDay: Day;
}

export const ALONE: Placement = {
  comparesRows: false,
  rememberFrom: Infinity,
  nextInputDay: Infinity,
};

const UNKNOWN_SPAN = { first: 0, earliest: 0, latest: Infinity };

/** Sorts inputs by the time of their first event. Ties stay as given, and so does an input that shows no time. */
export function inReadingOrder<Input extends Surveyed>(inputs: readonly Input[]): (Input & { placement: Placement })[] {
  let previous = -Infinity;
  const timed = inputs.map((input) => {
    previous = input.span?.first ?? previous;
    return { input, time: previous };
  });
  const sorted = timed.sort((a, b) => (a.time === b.time ? 0 : a.time - b.time)).map(({ input }) => input);
  const placements = placementsOf(sorted);
  return sorted.map((input, at) => ({ ...input, placement: placements[at] as Placement }));
}

function placementsOf(sorted: readonly Surveyed[]): Placement[] {
  let nextTable = Infinity;
  let nextInput = Infinity;
  const placements = sorted.toReversed().map(({ span = UNKNOWN_SPAN, isFix }): Placement => {
    const earliest = Math.floor(span.earliest);
    const placement = {
      comparesRows: !isFix && nextTable !== Infinity && span.latest >= nextTable,
      rememberFrom: nextTable,
      nextInputDay: Math.floor(nextInput / SECONDS_PER_DAY),
    };
    if (!isFix) nextTable = Math.min(nextTable, earliest);
    nextInput = Math.min(nextInput, earliest);
    return placement;
  });
  let latest = -Infinity;
  return placements.reverse().map((placement, at) => {
    const { span = UNKNOWN_SPAN, isFix } = sorted[at] as Surveyed;
    if (isFix) return placement;
    const followsClosely = span.earliest <= latest;
    latest = Math.max(latest, span.latest);
    return followsClosely ? { ...placement, comparesRows: true } : placement;
  });
}
