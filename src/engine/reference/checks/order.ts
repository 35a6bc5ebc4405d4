import { CODES, type Code } from "../../../model/codes.js";
import type { InstrumentRules } from "../../../model/instrument-rules.js";
import { checkAuditTrail } from "./audit-trail.js";
import { checkControls } from "./controls.js";
import { checkCorridors } from "./corridor.js";
import { checkParameters } from "./parameters.js";
import { checkPrices } from "./price.js";
import { checkSchedule } from "./schedule.js";
import { checkSize } from "./size.js";
import type { Findings, Subject } from "./subject.js";

const RULE_FAMILIES = [
  checkPrices,
  checkSize,
  checkCorridors,
  checkParameters,
  checkSchedule,
  checkAuditTrail,
  checkControls,
];

/** Every finding that needs no memory of earlier events. */
export function* checkOrder({
  rules,
  ...rest
}: Omit<Subject, "rules"> & { rules: InstrumentRules | undefined }): Findings {
  if (!rules) {
    yield "UNKNOWN_INSTRUMENT";
    return;
  }
  if (!rules.inForce) yield "RULEBOOK_NOT_IN_FORCE";
  if (!rules.active) yield "INSTRUMENT_INACTIVE";
  if (rules.staleBand || rules.staleCalendar) yield "RULEBOOK_STALE";
  for (const check of RULE_FAMILIES) yield* check({ rules, ...rest });
}

/** Each code once, in the order of the table of codes. */
export function distinct(codes: Iterable<Code>): Code[] {
  const found = new Set(codes);
  return CODES.filter((code) => found.has(code));
}
