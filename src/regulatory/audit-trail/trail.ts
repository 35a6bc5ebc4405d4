import { OrderError, quote } from "../../model/errors.js";
import type { Order } from "../../model/order.js";
import { CAPACITIES } from "../../model/vocabulary.js";
import { createCatalog } from "../../rules/catalog/catalog.js";
import { type Config, parseConfig } from "../../rules/config/index.js";
import { canonicalCode, LongCodes, type ShortCode, type TraderId } from "./long-codes.js";
import { type AuditTrail, Naming, TRAIL_FIELDS, type TrailField, type TrailOrder } from "./parties.js";

export interface TrailSources {
  shortCodes?: readonly ShortCode[];
  traders?: readonly TraderId[];
  /** Its `accounts` name the parties of derivative orders. */
  config?: Config;
}

export interface Namer {
  isKnown(instrument: string): boolean;
  isDerivative(order: TrailOrder): boolean;
  name(order: TrailOrder): AuditTrail;
}

export function createNamer(shortCodes: LongCodes, traders: LongCodes, config: Config = {}): Namer {
  const catalog = createCatalog(config);
  const accounts = new Map(parseConfig(config).accounts?.map((entry) => [entry.account, entry]));

  /** For an instrument that is not known, an account with no cash-market field beside it tells. */
  function isDerivative(order: TrailOrder): boolean {
    const rules = catalog.rules(catalog.symbolOf(order.instrument) ?? "", undefined);
    if (rules) return rules.auditTrail === "derivatives";
    return order.account !== "" && order.clientId + order.executionQualifier + order.investmentQualifier === "";
  }
  function name(order: TrailOrder): AuditTrail {
    const naming = new Naming(order, { shortCodes, traders, accounts });
    return isDerivative(order) ? naming.onDerivativeMarket() : naming.onCashMarket();
  }
  return { isKnown: (instrument) => catalog.symbolOf(instrument) !== undefined, isDerivative, name };
}

/** Gives a function that says whom the audit trail will name as an order's client, decision maker and executor. */
export function createAuditTrail(sources: TrailSources = {}): (order: Partial<Order>) => AuditTrail {
  const [shortCodes, traders] = [new LongCodes(), new LongCodes()];
  for (const { shortCode, longCode, member } of sources.shortCodes ?? []) {
    refuseSecond("shortCodes", shortCode, shortCodes.add(canonicalCode(String(shortCode)), longCode, member));
  }
  for (const { trader, nationalId, member } of sources.traders ?? []) {
    refuseSecond("traders", trader, traders.add(trader, nationalId, member));
  }
  const namer = createNamer(shortCodes, traders, sources.config);
  return (given) => {
    const order = trailOrder((field) => textOf(field, given[field]));
    if (namer.isDerivative(order) || CAPACITIES.some((capacity) => capacity === order.capacity))
      return namer.name(order);
    throw new OrderError("capacity", `${quote(order.capacity)} is not one of ${CAPACITIES.join(", ")}`);
  };
}

export function trailOrder(read: (field: TrailField) => string): TrailOrder {
  return Object.fromEntries(TRAIL_FIELDS.map((field) => [field, read(field)])) as TrailOrder;
}

function refuseSecond(field: string, code: string, earlier: string | undefined): void {
  if (earlier !== undefined) throw new OrderError(field, `${quote(code)} already stands for ${quote(earlier)}`);
}

function textOf(field: TrailField, value: Order[TrailField]): string {
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw new OrderError(field, `${quote(value)} is not a safe whole number; give it as a string`);
  }
  return String(value ?? "").trim();
}
