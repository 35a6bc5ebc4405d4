export { type Account, type AccountsResult, checkAccounts, readAccounts } from "./accounts.js";
export {
  checkAuditTrail,
  type MissingLongCode,
  type NamedOrder,
  type TrailInputs,
  type TrailOptions,
  type TrailResult,
} from "./audit-trail/check.js";
export type { ShortCode, TraderId } from "./audit-trail/long-codes.js";
export type { AuditTrail, Party, PartyKind } from "./audit-trail/parties.js";
export { createAuditTrail, type TrailSources } from "./audit-trail/trail.js";
export type { CheckOptions, CheckSummary, Fault, FaultCode, FieldFault, NamedSource } from "./faults.js";
export {
  type BuildOptions,
  type BuildResult,
  type BuiltRecord,
  buildMifidReport,
  type Referral,
} from "./mifid/build.js";
export { checkMifidRecord, checkMifidReport } from "./mifid/check.js";
export type { MifidOptions } from "./mifid/checker.js";
export { MIFID_FIELDS, type MifidField, type MifidRecord } from "./mifid/fields.js";
export { createMifidWriter, type MifidWriter } from "./mifid/report-file.js";
export type { GuideCase } from "./mifid/trade-parties.js";
export { checkPositions, type NetPosition, type PositionOptions, type PositionsResult } from "./positions/check.js";
