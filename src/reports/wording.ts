import type { Severity } from "../model/codes.js";
import { Fraction } from "../model/fraction.js";
import type { Sanction, SanctionLadder } from "../model/result.js";
import { FULL_USE } from "../otr/usage.js";
import type { Overview } from "./overview.js";

/** Thousands set apart by spaces, which read the same to English and Hungarian eyes. */
export function grouped(value: number | string): string {
  return String(value).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, " "));
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

export function forints(amount: number): string {
  return `${grouped(amount)} HUF`;
}

/** Only the limit itself shows as 100 %, so that no breach and no pass looks like the other. */
export function percent(use: number, decimals = 1): string {
  const share = Fraction.of(use).times(100).over(FULL_USE);
  const nearest = share.toFixed(decimals);
  const isHundred = Fraction.of(nearest).compare(100) === 0;
  return `${isHundred ? share.toFixed(decimals, use > FULL_USE ? "ceil" : "floor") : nearest}%`;
}

export function sanctionText(sanction: Sanction | undefined): string {
  if (!sanction) return "";
  const { breachDay, action, fineHuf } = sanction;
  return `day ${breachDay}: ${action === "fine" ? `fine ${forints(fineHuf)}` : action}`;
}

export function ladderText({ graceDays, graceAction, laterAction, fineHuf }: SanctionLadder): string {
  const later = laterAction === "fine" ? `fine ${forints(fineHuf)} a day` : laterAction;
  return graceDays === 0 ? later : `days 1 to ${graceDays}: ${graceAction}; then ${later}`;
}

/** What the result covers. */
export function scopeText({ result, rows, days, month }: Overview): string {
  const events = counted(result.events, "event");
  if (days.length === 0) return events;
  const span = days.length === 1 ? days[0] : `${days[0]} to ${days.at(-1)}`;
  const members = counted(new Set(rows.map(({ member }) => member)).size, "member");
  const instruments = counted(new Set(rows.map(({ instrument }) => instrument)).size, "instrument");
  const scope = `${counted(days.length, "day")} (${span}), ${members}, ${instruments}`;
  return month === undefined ? `${events}, ${scope}` : scope;
}

/** A row whose two ratios both breach is one breach. */
export function breachCount({ rows }: Overview): number {
  return rows.filter(({ breach }) => breach).length;
}

export function findingCount({ findings }: Overview, severity: Severity): number {
  return findings.reduce((sum, total) => sum + (total.severity === severity ? total.events : 0), 0);
}

/** Why "no breach" may not be the whole truth. */
export function caveats({ result, rows }: Overview): string[] {
  const unjudged = rows.filter(({ breach }) => breach === null).length;
  return [
    unjudged > 0 && `${counted(unjudged, "daily row")} could not be judged in full; the notices say why.`,
    result.skippedRows > 0 && `${counted(result.skippedRows, "unreadable row")} skipped: the ratios leave them out.`,
  ].filter((caveat) => caveat !== false);
}

export function yearCountText({ monthly }: Overview): string {
  return monthly
    ? "Breach days are counted over the merged results: give every day since 1 January."
    : "Breach days are counted within these logs. tickgate report counts them over the year's saved results.";
}

export function findingsTitle({ month }: Overview): string {
  return month === undefined ? "Findings by code" : "Findings by code, over all the merged months";
}
