import type { OrderFacts } from "../../../model/order.js";
import type { AccountClass, Capacity, IdClass, QualifierClass } from "../../../model/vocabulary.js";
import type { Findings, Subject } from "./subject.js";

type Ids = readonly (IdClass | undefined)[];

const CLIENT_IDS: Ids = [undefined, "aggregated", "pending", "short_code"];
const EXECUTION_IDS: Record<QualifierClass, Ids> = {
  algorithm: ["short_code"],
  person: [undefined, "short_code", "client"],
  invalid: [undefined, "short_code", "client"],
};
const INVESTMENT_IDS: Record<QualifierClass | "none", Ids> = {
  algorithm: ["short_code"],
  person: [undefined, "short_code"],
  invalid: [undefined, "short_code"],
  none: [undefined],
};
const DERIVATIVE_EXECUTION_IDS: Ids = [undefined, "client", "short_code", "national_id"];
const ACCOUNTS: Record<Capacity, readonly AccountClass[]> = {
  agent: ["unchecked", "client"],
  proprietary: ["unchecked", "own", "market_making"],
  market_maker: ["unchecked", "market_making"],
};

/** Annex 1 of the main resolution, which the other three repeat. */
function* checkCash(order: OrderFacts, partial: boolean): Findings {
  const { capacity, clientId, executionId, executionQualifier = "person", investmentQualifier = "none" } = order;
  const ownAccount = capacity === "proprietary" || capacity === "market_maker";
  if (capacity === "agent" && clientId === undefined && !partial) yield "CLIENT_ID_MISSING";
  if (ownAccount && clientId !== undefined) yield "CLIENT_ID_NOT_ALLOWED";
  if (!CLIENT_IDS.includes(clientId)) yield "CLIENT_ID_INVALID";

  if (executionQualifier === "invalid" || investmentQualifier === "invalid") yield "QUALIFIER_INVALID";
  if (!EXECUTION_IDS[executionQualifier].includes(executionId)) yield "EXECUTION_ID_INVALID";
  if (!INVESTMENT_IDS[investmentQualifier].includes(order.investmentId)) yield "INVESTMENT_ID_INVALID";
  if (executionId === "client" && executionQualifier === "person" && (ownAccount || clientId !== "short_code")) {
    yield "EXECUTION_CLIENT_IGNORED";
  }

  const { liquidityProvision = "no" } = order;
  if (capacity === "agent" && liquidityProvision === "yes") yield "LIQUIDITY_FLAG_INVALID";
  if (capacity === "market_maker" && liquidityProvision === "no") yield "LIQUIDITY_FLAG_INVALID";
}

/** Annex 2. */
function* checkDerivative({ capacity, executionId, account }: OrderFacts, partial: boolean): Findings {
  if (!DERIVATIVE_EXECUTION_IDS.includes(executionId)) yield "EXECUTION_ID_INVALID";
  if (account === "unlisted") yield "ACCOUNT_UNKNOWN";
  else if (capacity && account === undefined && !partial) yield "ACCOUNT_MISSING";
  else if (capacity && account && !ACCOUNTS[capacity].includes(account)) yield "ACCOUNT_MISMATCH";
}

export function* checkAuditTrail({ order, rules, partial }: Subject): Findings {
  if (order.capacity === undefined) yield "AUDIT_FIELDS_MISSING";
  yield* rules.auditTrail === "cash" ? checkCash(order, partial) : checkDerivative(order, partial);
}
