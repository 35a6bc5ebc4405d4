import type { Code } from "../model/codes.js";
import type { Topic } from "../model/topics.js";

const CODES_BY_TOPIC = {
  instruments: ["UNKNOWN_INSTRUMENT", "RULEBOOK_NOT_IN_FORCE", "RULE_UNKNOWN"],
  ticks: ["PRICE_INVALID", "PRICE_OFF_TICK"],
  orderTypes: ["PRICE_MISSING", "ORDER_TYPE_NOT_ALLOWED", "QUOTE_CROSSED"],
  maxima: [
    "QTY_INVALID",
    "QTY_ABOVE_MAX",
    "VALUE_ABOVE_MAX",
    "TRADER_LIMIT_EXCEEDED",
    "FX_RATE_MISSING",
    "VALUE_UNKNOWN",
  ],
  orderParameters: ["VALIDITY_NOT_ALLOWED", "RESTRICTION_NOT_ALLOWED", "COMBINATION_NOT_ALLOWED", "EXPIRY_INVALID"],
  iceberg: ["ICEBERG_PEAK_INVALID", "ICEBERG_PEAK_TOO_SMALL", "ICEBERG_TOTAL_TOO_SMALL"],
  negotiated: ["NEGOTIATED_BELOW_MIN"],
  suspensions: ["NEGOTIATED_SUSPENDED"],
  lis: ["LIS_BELOW_MIN"],
  schedule: ["MARKET_CLOSED", "PHASE_NOT_ALLOWED", "SCHEDULE_NOT_CHECKED"],
  riskLimits: ["RISK_LIMIT_EXCEEDED"],
  corridors: [
    "OUTSIDE_DYNAMIC_CORRIDOR",
    "OUTSIDE_STATIC_CORRIDOR",
    "OUTSIDE_EXTENDED_CORRIDOR",
    "PASSIVE_OUTSIDE_CORRIDOR",
    "REFERENCE_PRICE_MISSING",
  ],
  otr: ["UNKNOWN_ORDER", "DUPLICATE_ORDER_ID", "OVERFILL", "OTR_NEAR_LIMIT", "OTR_LIMIT_EXCEEDED"],
  accountability: ["ACCOUNTABILITY_LEVEL_EXCEEDED"],
} satisfies Partial<Record<Topic, Code[]>>;

const TOPIC_BY_CODE = new Map(
  Object.entries(CODES_BY_TOPIC).flatMap(([topic, codes]) =>
    codes.map((code): [Code, Topic] => [code, topic as Topic]),
  ),
);

/** The table that a finding cites. Every code that is not listed above is about the audit trail. */
export const topicOf = (code: Code): Topic => TOPIC_BY_CODE.get(code) ?? "auditTrail";
