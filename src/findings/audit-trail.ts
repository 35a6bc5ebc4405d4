import type { Field } from "../model/order.js";
import { asGiven, type Diagnose, type Diagnoses, type Diagnosis, type KnownContext } from "./diagnosis.js";
import type { MessageKey } from "./messages/en.js";

function fault(context: KnownContext, field: Field, message?: MessageKey): Diagnosis {
  return { field, message, details: asGiven(context, field) };
}

const at =
  (field: Field): Diagnose =>
  (context) =>
    fault(context, field);

function executionIdInvalid(context: KnownContext): Diagnosis {
  if (context.rules.auditTrail === "derivatives") return fault(context, "executionId", "derivativeExecutionId");
  return fault(context, "executionId", context.order.executionQualifier === "algorithm" ? "algorithmId" : undefined);
}

function investmentIdInvalid(context: KnownContext): Diagnosis {
  const qualifier = context.order.investmentQualifier;
  if (qualifier === undefined) return fault(context, "investmentId", "investmentIdUnqualified");
  return fault(context, "investmentId", qualifier === "algorithm" ? "algorithmId" : undefined);
}

const ACCOUNT_MISMATCHES = {
  agent: undefined,
  proprietary: "ownAccountNeeded",
  market_maker: "makerAccountNeeded",
} as const;

export const AUDIT_TRAIL_DIAGNOSES = {
  CLIENT_ID_MISSING: at("clientId"),
  CLIENT_ID_NOT_ALLOWED: at("clientId"),
  CLIENT_ID_INVALID: at("clientId"),
  QUALIFIER_INVALID: (context) =>
    fault(context, context.order.executionQualifier === "invalid" ? "executionQualifier" : "investmentQualifier"),
  EXECUTION_ID_INVALID: executionIdInvalid,
  INVESTMENT_ID_INVALID: investmentIdInvalid,
  EXECUTION_CLIENT_IGNORED: at("executionId"),
  LIQUIDITY_FLAG_INVALID: ({ order }) => ({
    field: "liquidityProvision",
    message: order.capacity === "market_maker" ? "liquidityFlagMissing" : undefined,
  }),
  ACCOUNT_MISSING: at("account"),
  ACCOUNT_UNKNOWN: at("account"),
  ACCOUNT_MISMATCH: (context) => fault(context, "account", ACCOUNT_MISMATCHES[context.order.capacity ?? "agent"]),
  AUDIT_FIELDS_MISSING: () => ({ field: "capacity" }),
} satisfies Diagnoses;
