import type { EventLogPlan, LogColumn } from "../../io/types.js";
import { TickgateError } from "../../model/errors.js";
import type { RowKind } from "../../model/report-fields.js";
import { CANCEL_REASONS } from "../../model/vocabulary.js";
import type { Config } from "../../rules/config/index.js";
import type { ScoreOptions } from "../score-options.js";

// What a ledger that is divided by order id can score exactly. These lists name what is allowed, so a new column,
// kind of event, key or option uses one ledger until it is added here. Add it only if its effect on an event depends
// on that event's own order alone, and if all that it counts is merged in part-totals.ts.

const COLUMNS: readonly LogColumn[] = [
  "date",
  "time",
  "member",
  "instrument",
  "orderId",
  "event",
  "reason",
  "side",
  "type",
  "price",
  "qty",
  "stopPrice",
  "peakQty",
  "askPrice",
  "askQty",
  "tif",
  "expireDate",
  "restriction",
  "bookOrCancel",
  "liquidityProvision",
  "capacity",
  "clientId",
  "executionQualifier",
  "executionId",
  "investmentQualifier",
  "investmentId",
  "account",
  "phase",
  "lastPrice",
  "auctionPrice",
  "trader",
  "priceCheck",
];

export const KINDS_BY_ORDER: readonly RowKind[] = [
  ...(["new", "modify", "cancel", "trigger", "fill", "reject", "restate"] as const),
  ...(["expire", "modify_to_zero", "done_for_day", "no_effect", "skip"] as const),
  ...CANCEL_REASONS.map((reason) => `ended_${reason}` as const),
];

/** Every part gets these rows, and applies them to its own orders. They must give no finding. */
export const KINDS_FOR_ALL: readonly RowKind[] = ["mass_cancel"];

/** `riskLimits` needs more than one order: the router keeps such an instrument in one part. */
const CONFIG_KEYS: readonly (keyof Config)[] = [
  "$schema",
  "instruments",
  "overrides",
  "rulebooks",
  "prices",
  "rates",
  "rateMaxAgeDays",
  "calendar",
  "suspensions",
  "marketMakers",
  "traderLimits",
  "riskLimits",
  "riskPrice",
  "controls",
  "priorBreachDays",
  "accounts",
  "lisMaxLimits",
  "severity",
  "otr",
  "otrNearPercent",
  "language",
  "columns",
  "values",
];

const OPTIONS: readonly (keyof ScoreOptions)[] = [
  "name",
  "member",
  "language",
  "columns",
  "values",
  "decimal",
  "dateOrder",
  "delimiter",
  "encoding",
  "idsAsText",
  "sheet",
  "timeZone",
  "inputFormat",
  "maxBytes",
  "skipBadRows",
  "hashInputs",
  "signal",
  "onNotice",
  "onSkippedRow",
  "onFindings",
  "onExample",
  "onProgress",
];

/** A divided run has met something that its parts cannot score exactly. The run starts again on one ledger. */
export class NeedsOneLedger extends TickgateError {
  constructor() {
    super("this log needs one ledger");
  }
}

const usesOnly = (settings: object, keys: readonly string[]): boolean =>
  Object.entries(settings).every(([key, value]) => value === undefined || keys.includes(key));

export const canDivideRun = (config: Config | undefined, options: ScoreOptions): boolean =>
  usesOnly(config ?? {}, CONFIG_KEYS) && usesOnly(options, OPTIONS);

export const canDivideTable = ({ columns, hasReportColumns }: EventLogPlan): boolean =>
  !hasReportColumns && columns.every((column) => column === null || COLUMNS.includes(column));
