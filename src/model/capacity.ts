import { LimitError, type Place } from "./errors.js";
import { LIMITS } from "./limits.js";

const SPLIT = "split the log by day or member, and merge the results with `tickgate report`";
const PROBLEMS = {
  members: "members; check that the member column is the right one",
  instruments: "instruments; check that the instrument column is the right one",
  openOrders: `open orders at once; check that the log has its cancels and fills, or ${SPLIT}`,
  resultRows: `combinations of day, member and instrument; ${SPLIT}`,
  kernelBytes: `bytes of memory; ${SPLIT}`,
} as const;

export function pastLimit(limit: keyof typeof PROBLEMS, place: Place, most: number = LIMITS[limit]): LimitError {
  return new LimitError(place, `this is past the limit of ${most} ${PROBLEMS[limit]}`);
}
