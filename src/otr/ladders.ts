import { TickgateError } from "../model/errors.js";
import type { ScoreResult } from "../model/result.js";
import { compareText } from "./ratios.js";
import type { LadderOf } from "./sanctions.js";

/** A day takes the newest version in force, and an earlier day the oldest. */
export function ladderLookup(rulebooks: ScoreResult["rulebooks"]): LadderOf {
  const oldestFirst = [...rulebooks].sort((a, b) => compareText(a.from, b.from));
  return (market, day) => {
    const versions = oldestFirst.filter((version) => version.market === market);
    const version = versions.findLast(({ from }) => from <= day) ?? versions[0];
    if (!version) throw new TickgateError(`The result names no ${market} rulebook. Pass it through mergeResults.`);
    return version.sanctions;
  };
}
