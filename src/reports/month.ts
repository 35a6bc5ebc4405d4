import type { InputSummary } from "../model/inputs.js";
import type { ScoreResult } from "../model/result.js";
import { type MergeOptions, mergeResults, type NamedResult } from "../otr/merge.js";

type Dated = Pick<ScoreResult, "otr" | "inputs">;

const monthOf = (day: string): string => day.slice(0, 7);

/** How an input's days lie to a month. One with no event belongs wherever its result does. */
export function inputOverlap({ firstDay, lastDay }: InputSummary, month: string): "inside" | "partly" | "outside" {
  const [first, last] = [monthOf(firstDay ?? month), monthOf(lastDay ?? month)];
  if (last < month || first > month) return "outside";
  return first === last ? "inside" : "partly";
}

/** Whether the result's totals, which are not kept by day, are those of `month` alone. */
export function isWithinMonth({ otr, inputs = [] }: Dated, month: string): boolean {
  return (
    otr.every(({ day }) => monthOf(day) === month) && inputs.every((input) => inputOverlap(input, month) === "inside")
  );
}

function touchesMonth({ otr, inputs = [] }: Dated, month: string): boolean {
  if (otr.length > 0) return otr.some(({ day }) => monthOf(day) === month);
  return inputs.some((input) => input.firstDay !== undefined && inputOverlap(input, month) !== "outside");
}

/**
 * The merge of only those results that have a day in `month`, for the option `monthResult` of a view; `undefined` if
 * none has. Give it results that `mergeResults` has accepted.
 */
export function mergeMonth(
  results: readonly (ScoreResult | NamedResult)[],
  month: string,
  { add, config }: MergeOptions = {},
): ScoreResult | undefined {
  const own = results.filter((each) => touchesMonth(("result" in each ? each.result : each) as Dated, month));
  return own.length === 0 ? undefined : mergeResults(own, { add, config });
}
