import { Fraction } from "../model/fraction.js";
import { FULL_USE } from "../otr/usage.js";

/** Thousands set apart by spaces, which read the same to English and Hungarian eyes. */
export function grouped(value: number | string): string {
  return String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, " "));
}

/** A number with its English noun. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** Only the limit itself shows as 100 %, so that no breach and no pass looks like the other. */
export function percent(use: number, decimals = 1): string {
  const share = Fraction.of(use).times(100).over(FULL_USE);
  const nearest = share.toFixed(decimals);
  const isHundred = Fraction.of(nearest).compare(100) === 0;
  return `${isHundred ? share.toFixed(decimals, use > FULL_USE ? "ceil" : "floor") : nearest}%`;
}
