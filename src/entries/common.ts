export type { HistoryStore, StoredFile } from "../api/history/store.js";
export type * from "../api/tools/types.js";
export type {
  CheckGate,
  EventSource,
  ExplainOptions,
  Gate,
  Headroom,
  HistoryOptions,
  MarketData,
  Monitor,
  MonitorOptions,
  NamedSource,
  OtrStatus,
  PriceUpdate,
  ProposedOrder,
  RateUpdates,
  RiskStatus,
  RowChoice,
  ScopeInput,
  Statement,
  SubmitOptions,
  Unsubscribe,
} from "../api/types.js";
export type { MonitorState } from "../engine/monitor-state.js";
export type { ScoreOptions } from "../engine/score-options.js";
export type { AnyFinding, CheckOptions, CheckResult, FailedCheck, Finding, Verdict } from "../findings/finding.js";
export type { ArrowTable, ColumnInput, ColumnOptions, ColumnsResult, EventColumns } from "../io/columns/types.js";
export type { ByteSource, ReadOptions } from "../io/types.js";
export { bitsOf, CODES, type Code, codesIn, SEVERITIES, type Severity } from "../model/codes.js";
export type { Halt } from "../model/controls.js";
export { ConfigError, type ConfigIssue, InputError, LimitError, OrderError, TickgateError } from "../model/errors.js";
export type { ExplainedRow, Explanation, OrderPart, RatioExplanation, Reading, RowPart } from "../model/explanation.js";
export type { InputSummary, NotUsedReason } from "../model/inputs.js";
export { LIMITS } from "../model/limits.js";
export type { Order, OrderEvent } from "../model/order.js";
export type { RoundDirection } from "../model/price-math.js";
export type { Difference, Reconciliation, SettingOutcome } from "../model/reconciliation.js";
export type {
  LogFinding,
  OtrBasis,
  OtrOptions,
  OtrRow,
  PriorBreachDays,
  RulebookVersion,
  Sanction,
  ScoreResult,
} from "../model/result.js";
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
} from "../model/vocabulary.js";
export type { Config } from "../rules/config/index.js";
export type { RulebookChange } from "../rules/rulebooks/diff.js";
export type { Rulebook } from "../rules/rulebooks/types.js";
