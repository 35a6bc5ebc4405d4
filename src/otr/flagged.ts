import { CODES } from "../model/codes.js";
import type { ScoreResult } from "../model/result.js";

export function hasRejects({ findings, severities }: Pick<ScoreResult, "findings" | "severities">): boolean {
  return CODES.some((code) => findings[code] && severities[code] === "reject");
}

/** Whether any event was rejected or any row breaches: what makes the command line exit 1. */
export function isFlagged(result: ScoreResult): boolean {
  return hasRejects(result) || result.otr.some(({ breach }) => breach);
}
