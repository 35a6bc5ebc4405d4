export type Severity = "reject" | "warn" | "info";

/**
 * A code's position is its bit in the kernel: append, never reorder. Its definition is in src/findings/. The severity
 * is repeated here for the configuration's sake, and the compiler holds the two equal.
 */
export const SEVERITIES = {
  UNKNOWN_INSTRUMENT: "reject",
  PRICE_MISSING: "reject",
  PRICE_INVALID: "reject",
  PRICE_OFF_TICK: "reject",
  QTY_INVALID: "reject",
  QTY_ABOVE_MAX: "reject",
  VALUE_ABOVE_MAX: "reject",
  TRADER_LIMIT_EXCEEDED: "reject",
  ORDER_TYPE_NOT_ALLOWED: "reject",
  VALIDITY_NOT_ALLOWED: "reject",
  RESTRICTION_NOT_ALLOWED: "reject",
  COMBINATION_NOT_ALLOWED: "reject",
  EXPIRY_INVALID: "reject",
  ICEBERG_PEAK_INVALID: "reject",
  ICEBERG_PEAK_TOO_SMALL: "reject",
  ICEBERG_TOTAL_TOO_SMALL: "reject",
  QUOTE_CROSSED: "reject",
  NEGOTIATED_BELOW_MIN: "reject",
  LIS_BELOW_MIN: "reject",
  NEGOTIATED_SUSPENDED: "reject",
  MARKET_CLOSED: "reject",
  PHASE_NOT_ALLOWED: "reject",
  CLIENT_ID_MISSING: "reject",
  CLIENT_ID_NOT_ALLOWED: "reject",
  CLIENT_ID_INVALID: "reject",
  QUALIFIER_INVALID: "reject",
  EXECUTION_ID_INVALID: "reject",
  INVESTMENT_ID_INVALID: "reject",
  LIQUIDITY_FLAG_INVALID: "reject",
  ACCOUNT_MISSING: "reject",
  ACCOUNT_UNKNOWN: "reject",
  ACCOUNT_MISMATCH: "reject",
  RISK_LIMIT_EXCEEDED: "reject",
  EXECUTION_CLIENT_IGNORED: "warn",
  OUTSIDE_DYNAMIC_CORRIDOR: "warn",
  OUTSIDE_STATIC_CORRIDOR: "warn",
  OUTSIDE_EXTENDED_CORRIDOR: "warn",
  FX_RATE_MISSING: "warn",
  VALUE_UNKNOWN: "warn",
  RULE_UNKNOWN: "warn",
  RULEBOOK_NOT_IN_FORCE: "warn",
  UNKNOWN_ORDER: "warn",
  DUPLICATE_ORDER_ID: "warn",
  OVERFILL: "warn",
  OTR_NEAR_LIMIT: "warn",
  OTR_LIMIT_EXCEEDED: "warn",
  ACCOUNTABILITY_LEVEL_EXCEEDED: "warn",
  PASSIVE_OUTSIDE_CORRIDOR: "info",
  REFERENCE_PRICE_MISSING: "info",
  AUDIT_FIELDS_MISSING: "info",
  SCHEDULE_NOT_CHECKED: "info",
  INSTRUMENT_INACTIVE: "reject",
  MESSAGE_LIMIT_EXCEEDED: "reject",
  PRICE_COLLAR_EXCEEDED: "reject",
  OPEN_VALUE_EXCEEDED: "reject",
  INSTRUMENT_NOT_PERMITTED: "reject",
  TRADING_HALTED: "reject",
  SELF_TRADE: "warn",
  RISK_LIMIT_NOT_CHECKED: "info",
  RULEBOOK_STALE: "info",
  PRICE_NOT_REASONABLE: "reject",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

/** Every finding's code. Its index is its bit. */
export const CODES = Object.keys(SEVERITIES) as Code[];

/** A set of codes as the bits that `scoreColumns` gives for a row. */
export function bitsOf(codes: Iterable<Code>): bigint {
  return [...codes].reduce((bits, code) => bits | (1n << BigInt(CODES.indexOf(code))), 0n);
}

/** The codes in the bits that `scoreColumns` gives for a row. */
export function codesIn(bits: bigint): Code[] {
  return CODES.filter((_, bit) => (bits >> BigInt(bit)) & 1n);
}

export const STRICTEST_FIRST: readonly Severity[] = ["reject", "warn", "info"];
