import type { InputSummary, NotUsedReason } from "../model/inputs.js";
import { inputOverlap } from "./month.js";
import type { ReportTexts } from "./texts/index.js";
import { grouped } from "./wording.js";

export interface ShownInput extends InputSummary {
  /** Its counts take in days outside the month that is shown. */
  hasOtherMonths: boolean;
}

export interface LeftOut {
  key: string;
  reason: string;
  records: number;
}

/** What a report opens with. */
export interface ReadSummary {
  inputs: ShownInput[];
  /** The totals, and what they leave out. */
  lines: string[];
  /** The records that were not used, the most frequent reason first. */
  leftOut: LeftOut[];
}

/** A reason that a later release has added is shown by its key. */
function reasonText(key: string, { read }: ReportTexts): string {
  const [reason = "", ...detail] = key.split(":");
  const text = Object.hasOwn(read.reasons, reason) ? read.reasons[reason as NotUsedReason] : reason;
  return detail.length > 0 ? `${text} (${detail.join(":")})` : text;
}

export function leftOutOf(inputs: readonly InputSummary[], texts: ReportTexts): LeftOut[] {
  const sums = new Map<string, number>();
  for (const [key, records] of inputs.flatMap(({ notUsed }) => Object.entries(notUsed))) {
    sums.set(key, (sums.get(key) ?? 0) + records);
  }
  const reasons = Array.from(sums, ([key, records]) => ({ key, reason: reasonText(key, texts), records }));
  return reasons.sort((a, b) => b.records - a.records);
}

export const leftOutText = ({ records, reason }: LeftOut): string => `${reason}: ${grouped(records)}`;

export function readSummary(all: readonly InputSummary[], month: string | undefined, texts: ReportTexts): ReadSummary {
  const inputs = all.flatMap((input) => {
    const overlap = month === undefined ? "inside" : inputOverlap(input, month);
    return overlap === "outside" ? [] : [{ ...input, hasOtherMonths: overlap === "partly" }];
  });
  const counted = inputs.filter(({ hasOtherMonths }) => !hasOtherMonths);
  const sum = (field: "records" | "used"): number => counted.reduce((total, input) => total + input[field], 0);
  const lines = [
    inputs.length === 0 && texts.read.unrecorded,
    counted.length > 0 && texts.read.totals(counted.length, sum("records"), sum("used")),
    counted.length < inputs.length && texts.read.otherMonths(inputs.length - counted.length),
  ];
  return { inputs, lines: lines.filter((line) => line !== false), leftOut: leftOutOf(counted, texts) };
}
