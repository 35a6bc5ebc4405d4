export { type Account, type AccountsResult, checkAccounts, readAccounts } from "../regulatory/accounts.js";
export {
  checkAuditTrail,
  type MissingLongCode,
  type NamedOrder,
  type TrailInputs,
  type TrailOptions,
  type TrailResult,
} from "../regulatory/audit-trail/check.js";
export type { ShortCode, TraderId } from "../regulatory/audit-trail/long-codes.js";
export type { AuditTrail, Party, PartyKind } from "../regulatory/audit-trail/parties.js";
export { createAuditTrail, type TrailSources } from "../regulatory/audit-trail/trail.js";
export type { CheckOptions, CheckSummary, Fault, FaultCode, FieldFault, NamedSource } from "../regulatory/faults.js";
export {
  type BuildOptions,
  type BuildResult,
  type BuiltRecord,
  buildMifidReport,
  type Referral,
} from "../regulatory/mifid/build.js";
export { checkMifidRecord, checkMifidReport } from "../regulatory/mifid/check.js";
export type { MifidOptions } from "../regulatory/mifid/checker.js";
export { MIFID_FIELDS, type MifidField, type MifidRecord } from "../regulatory/mifid/fields.js";
export { createMifidWriter, type MifidWriter } from "../regulatory/mifid/report-file.js";
export type { GuideCase } from "../regulatory/mifid/trade-parties.js";
export {
  checkPositions,
  type NetPosition,
  type PositionOptions,
  type PositionsResult,
} from "../regulatory/positions/check.js";
