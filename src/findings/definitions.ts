import type { Code, SEVERITIES } from "../model/codes.js";
import { AUDIT_TRAIL_FINDINGS } from "./audit-trail.js";
import { CONTROL_FINDINGS } from "./controls.js";
import { INSTRUMENT_FINDINGS } from "./instrument.js";
import { ORDER_FLOW_FINDINGS } from "./order-flow.js";
import { PARAMETER_FINDINGS } from "./parameters.js";
import { PRICE_FINDINGS } from "./prices.js";
import { SIZE_FINDINGS } from "./sizes.js";

/** Does not compile if a code has no definition, or a severity other than the one beside its bit in model/codes.ts. */
export const DEFINITIONS = {
  ...INSTRUMENT_FINDINGS,
  ...PRICE_FINDINGS,
  ...SIZE_FINDINGS,
  ...PARAMETER_FINDINGS,
  ...AUDIT_TRAIL_FINDINGS,
  ...ORDER_FLOW_FINDINGS,
  ...CONTROL_FINDINGS,
} satisfies { [Each in Code]: { severity: (typeof SEVERITIES)[Each] } };
