import { referenceEngine } from "../../engine/reference/engine.js";
import type { Code, Severity } from "../../model/codes.js";
import type { Order } from "../../model/order.js";
import { createCatalog } from "../../rules/catalog/catalog.js";
import { LiveMarket } from "../../rules/catalog/live-market.js";
import { type Config, parseConfig } from "../../rules/config/index.js";
import type { FaultCode } from "../faults.js";
import type { TrailOrder } from "./parties.js";

/** A finding of `check` on an audit-trail field, as a fault. */
export interface Objection {
  field: CheckedField;
  code: FaultCode;
  severity: Severity;
  message: string;
}

const CHECKED_FIELDS = [
  "capacity",
  "clientId",
  "executionQualifier",
  "executionId",
  "investmentQualifier",
  "investmentId",
  "account",
  "liquidityProvision",
] as const;
type CheckedField = (typeof CHECKED_FIELDS)[number];

const FAULT_CODES: Partial<Record<Code, FaultCode>> = {
  CLIENT_ID_MISSING: "FIELD_MISSING",
  ACCOUNT_MISSING: "FIELD_MISSING",
  CLIENT_ID_NOT_ALLOWED: "FIELD_NOT_ALLOWED",
  EXECUTION_CLIENT_IGNORED: "FIELD_CONFLICT",
  LIQUIDITY_FLAG_INVALID: "FIELD_CONFLICT",
  ACCOUNT_MISMATCH: "FIELD_CONFLICT",
  ACCOUNT_UNKNOWN: "ACCOUNT_UNKNOWN",
};

// The checks of these fields depend only on the annex, and `check` stops at an instrument that it does not know.
const INSTRUMENTS = [
  { symbol: "ANNEX 1", market: "main", group: "BEQP", currency: "HUF" },
  { symbol: "ANNEX 2", market: "derivatives", group: "index_futures", currency: "HUF" },
] as const;
const CACHED_ORDERS = 10_000;

/** `liquidityProvision` is `undefined` where the input has no place for the flag, which is then not checked. */
export type GateChecks = (order: TrailOrder, isDerivative: boolean, liquidityProvision?: boolean) => Objection[];

/** Gives what `check` objects to in an order's audit-trail fields. */
export function createGateChecks(config: Config = {}): GateChecks {
  const { accounts, severity } = parseConfig(config);
  const catalog = createCatalog({ accounts, severity, instruments: [...INSTRUMENTS] });
  const engine = referenceEngine(new LiveMarket(catalog).catalog);
  const cache = new Map<string, Objection[]>();

  function objectionsTo(order: Order): Objection[] {
    return engine.check(order, "en").findings.flatMap(({ code, severity, message, field }) => {
      const checked = CHECKED_FIELDS.find((name) => name === field);
      if (!checked || severity === "info") return [];
      return { field: checked, code: FAULT_CODES[code] ?? "FIELD_INVALID", severity, message };
    });
  }

  return ({ member: _member, trader: _trader, ...fields }, isDerivative, flag) => {
    const liquidityProvision = flag ?? fields.capacity === "market_maker";
    const order = { ...fields, instrument: INSTRUMENTS[isDerivative ? 1 : 0].symbol, side: "buy", liquidityProvision };
    const key = JSON.stringify(order);
    if (cache.size === CACHED_ORDERS) cache.clear();
    if (!cache.has(key)) cache.set(key, objectionsTo(order as Order));
    return cache.get(key) as Objection[];
  };
}
