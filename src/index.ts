export type { ArrowTable, ColumnInput, ColumnOptions, ColumnsResult, EventColumns } from "./columns/types.js";
export type { Config } from "./config/index.js";
export type { ByteSource, ReadOptions } from "./formats/types.js";
export type * from "./gate/tools-types.js";
export type {
  CheckOptions,
  EventSource,
  Gate,
  Monitor,
  MonitorOptions,
  NamedSource,
  OtrStatus,
  ProposedOrder,
  RiskStatus,
  RoundDirection,
  ScoreOptions,
} from "./gate/types.js";
export { bitsOf, CODES, type Code, codesIn, SEVERITIES, type Severity } from "./model/codes.js";
export { ConfigError, type ConfigIssue, InputError, LimitError, OrderError, TickgateError } from "./model/errors.js";
export type { CheckResult, FailedCheck, Finding, Verdict } from "./model/finding.js";
export { LIMITS } from "./model/limits.js";
export type { Order, OrderEvent } from "./model/order.js";
export type {
  LogFinding,
  OtrBasis,
  OtrOptions,
  OtrRow,
  RulebookVersion,
  Sanction,
  ScoreResult,
} from "./model/result.js";
export type {
  CancelReason,
  Capacity,
  EventKind,
  Language,
  Market,
  OrderType,
  Phase,
  Restriction,
  Side,
  Validity,
} from "./model/vocabulary.js";
export type { MonitorState } from "./monitor/state.js";
export type { RulebookChange } from "./rulebooks/diff.js";
export type { Rulebook } from "./rulebooks/types.js";
