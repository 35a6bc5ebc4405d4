import { FULL_USE, type Measure } from "../../otr/usage.js";
import type { ReportTexts } from "../texts/index.js";
import { percent } from "../wording.js";

/** Where the live monitor starts to warn. */
export const NEAR_USE = (FULL_USE * 8) / 10;

export function toneOf(use: number): "pass" | "near" | "breach" {
  return use > FULL_USE ? "breach" : use > NEAR_USE ? "near" : "pass";
}

/** A use in a few characters, for a chart. */
export function shortPercent(use: number): string {
  if (use >= 1000 * FULL_USE) return ">999×";
  if (use >= 10 * FULL_USE) return `${Math.floor(use / FULL_USE)}×`;
  return use < FULL_USE / 100 ? "<1%" : percent(use, 0);
}

export function tooltip({ row, kind, ratio, limit, use }: Measure, texts: ReportTexts): string {
  const figures = texts.use.tooltip(kind, texts.decimal(ratio), texts.percent(use), limit);
  return `${row.day}, ${row.member}, ${row.instrument}: ${figures}`;
}
