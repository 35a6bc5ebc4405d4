import { CODES } from "../model/codes.js";
import type { ScoreResult } from "../model/result.js";

/** Whether any event was rejected or any row breaches: what makes the command line exit 1. */
export function isFlagged({ findings, severities, otr }: ScoreResult): boolean {
  return CODES.some((code) => findings[code] && severities[code] === "reject") || otr.some(({ breach }) => breach);
}
