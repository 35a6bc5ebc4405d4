import { listed } from "../io/table/layout.js";
import { InputError, quote } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import { type Notice, notice } from "../model/notice.js";
import {
  ANONYMOUS_TWINS,
  DOUBTFUL_REJECTS,
  OVERLAP_NOT_CHECKED,
  SHARED_ROWS,
  TIME_STEPS_BACK,
  UNOPENED_ORDERS,
} from "../model/notices/tables.js";
import type { Coverage, InputAccount } from "./input-account.js";

/** What the user should know of how well the inputs cover their days. */
export function coverageNotices(inputs: readonly InputAccount[]): Notice[] {
  const sum = (name: keyof Coverage): number => inputs.reduce((total, { coverage }) => total + coverage[name], 0);
  const [fills, modifications, cancels] = [sum("unopenedFills"), sum("unopenedModifications"), sum("unopenedCancels")];
  const total = fills + modifications + cancels;
  const unordered = inputs.find(({ coverage }) => coverage.stepsBack > 0);
  return [
    total > 0 && notice(UNOPENED_ORDERS, { total, fills, modifications, cancels }),
    sum("doubtfulRejects") > 0 && notice(DOUBTFUL_REJECTS, { count: sum("doubtfulRejects") }),
    unordered !== undefined &&
      notice(TIME_STEPS_BACK, {
        count: sum("stepsBack"),
        file: quote(unordered.name),
        line: unordered.coverage.firstStepBackLine,
      }),
  ].filter((text) => text !== false);
}

/** What the user should know of inputs that cover the same time. Tables that share more than was compared are refused. */
export function overlapNotices(inputs: readonly InputAccount[]): Notice[] {
  let latest = -Infinity;
  return inputs.flatMap((input, at) => {
    const earlier = input.firstTime > latest ? [] : inputs.slice(0, at).filter((other) => sharesTime(other, input));
    latest = Math.max(latest, input.lastTime);
    return earlier.length === 0 ? [] : noticesOn(input, earlier);
  });
}

const sharesTime = (a: InputAccount, b: InputAccount): boolean =>
  a.firstTime <= b.lastTime && b.firstTime <= a.lastTime;

function wasCompared(earlier: InputAccount, later: InputAccount): boolean {
  if (earlier.form !== later.form) return false;
  if (later.form === "fix") return true;
  const { comparesRows, rememberFrom } = earlier.placement;
  const sharedFrom = Math.max(earlier.firstTime, later.firstTime);
  return comparesRows && later.placement.comparesRows && rememberFrom <= sharedFrom && earlier.overlap.uncompared === 0;
}

function noticesOn(input: InputAccount, earlier: readonly InputAccount[]): Notice[] {
  const { shared, anonymousTwins } = input.overlap;
  const tooLong = earlier.find(({ overlap }) => overlap.uncompared > 0);
  if (tooLong && shared > 0) {
    const problem = `it overlaps ${quote(tooLong.name)} in more rows than the limit of ${LIMITS.comparedRows} that are compared`;
    throw new InputError(
      { file: input.name },
      `${problem}; give only one of them, or cut them so that they share no row`,
    );
  }
  const naming = (others: readonly InputAccount[]) => ({
    file: quote(input.name),
    others: listed(others.map(({ name }) => name)),
  });
  const unchecked = earlier.filter((other) => !wasCompared(other, input));
  return [
    shared > 0 && notice(SHARED_ROWS, { ...naming(earlier), count: shared }),
    anonymousTwins > 0 && notice(ANONYMOUS_TWINS, { ...naming(earlier), count: anonymousTwins }),
    unchecked.length > 0 && notice(OVERLAP_NOT_CHECKED, naming(unchecked)),
  ].filter((text) => text !== false);
}
