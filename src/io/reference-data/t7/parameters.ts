import { lowerLimit } from "../../../model/decimal-text.js";
import type { TickRange } from "../../../model/instrument-rules.js";
import type { Placement } from "../../../rules/catalog/directory.js";
import type { InstrumentEntry } from "../../../rules/config/schema.js";
import type { Layer, Parameters, Rulebook } from "../../../rules/rulebooks/types.js";
import { type Amount, headingOf, type T7Row } from "./file.js";
import type { RowNotices } from "./row-notices.js";

type Stated = Pick<InstrumentEntry, "liquidityBand" | "tick" | "ticks" | "maxQty">;
type InferredKey = "dynamicPercent" | "staticPercent" | "lisMinHuf";
type Inferred = Pick<InstrumentEntry, InferredKey | "maxValueHuf" | "assumed">;

/** No guide to the file was found. These columns seem, from Xetra's data, to hold these parameters. */
const INFERRED: [Amount, InferredKey][] = [
  ["floatPercent", "dynamicPercent"],
  ["fixedPercent", "staticPercent"],
  ["lisValue", "lisMinHuf"],
];

const joined = (ranges: readonly TickRange[]): TickRange[] =>
  ranges.filter(({ tick }, at) => tick !== ranges[at - 1]?.tick);
const areSame = (left: readonly TickRange[], right: readonly TickRange[]): boolean =>
  JSON.stringify(joined(left)) === JSON.stringify(joined(right));

/** The ticks and the maximum quantity, whose columns leave no doubt. */
export function statedParameters(row: T7Row, book: Rulebook, notices: RowNotices): Stated {
  const maxQty = row.amounts.maxQty && lowerLimit(row.amounts.maxQty, book.maxQty);
  return { ...ticksOf(row, book, notices), ...(maxQty && { maxQty }) };
}

function ticksOf(row: T7Row, book: Rulebook, notices: RowNotices): Stated {
  const ofBand = row.band && book.liquidityBands[row.band - 1]?.ticks;
  if (ofBand && (row.ticks.length === 0 || areSame(row.ticks, ofBand))) return { liquidityBand: row.band };
  if (ofBand)
    notices.add("the tick columns are taken, though they are not those of the row's band", row, `band ${row.band}`);
  const ticks = joined(row.ticks);
  return ticks.length > 1 ? { ticks } : ticks[0] ? { tick: ticks[0].tick } : {};
}

/** What the rulebook or the user says. What an earlier file only inferred does not count. */
function givenValue<Key extends keyof Parameters>({ fromRulebook, fromConfig }: Placement, key: Key): Parameters[Key] {
  const layers: Layer[] = [...fromRulebook, ...fromConfig.filter((entry: Layer) => !entry.assumed?.includes(key))];
  return layers.findLast((layer) => layer[key] !== undefined)?.[key];
}

/** Each is taken only where no value is given, and marked as assumed. The maximum value can also lower the rulebook's. */
export function inferredParameters(row: T7Row, placement: Placement, isInHuf: boolean, notices: RowNotices): Inferred {
  const inferred: Inferred = {};
  const differs = (amount: Amount, key: string, given: string | undefined, outcome = "which stays"): void => {
    const value = row.amounts[amount];
    if (value === undefined || given === undefined || value === given) return;
    notices.add(
      `"${headingOf(amount)}", which we read as ${key}, differs from the rules' value, ${outcome}`,
      row,
      `${value}, not ${given}`,
    );
  };
  const take = (amount: Amount, key: keyof Inferred, value: string): void => {
    Object.assign(inferred, { [key]: value, assumed: [...(inferred.assumed ?? []), key] });
    if (key !== "maxValueHuf")
      notices.add(`"${headingOf(amount)}" is assumed to be ${key}, which the rules lack`, row, value);
  };
  const orderTypes = [
    ...(givenValue(placement, "orderTypes") ?? []),
    ...(givenValue(placement, "extraOrderTypes") ?? []),
  ];

  for (const [amount, key] of INFERRED) {
    const [value, given] = [row.amounts[amount], givenValue(placement, key)];
    if (value === undefined || (key === "lisMinHuf" && !(isInHuf && orderTypes.includes("lis")))) continue;
    if (given === undefined) take(amount, key, value);
    else differs(amount, key, given);
  }

  const { maxValue } = row.amounts;
  if (maxValue !== undefined && isInHuf) {
    const given = givenValue(placement, "maxValueHuf") ?? placement.book.maxValueHuf;
    take("maxValue", "maxValueHuf", lowerLimit(maxValue, given) as string);
    differs("maxValue", "maxValueHuf", given, "and the lower one holds");
  } else if (maxValue !== undefined)
    notices.add(`"${headingOf("maxValue")}" is not taken in a foreign currency`, row, maxValue);

  const iceberg = isInHuf && orderTypes.includes("iceberg") ? givenValue(placement, "iceberg") : undefined;
  differs("icebergTotal", "iceberg.minTotalHuf", iceberg?.minTotalHuf);
  differs("icebergPeak", "iceberg.minPeakHuf", iceberg?.minPeakHuf);
  return inferred;
}
