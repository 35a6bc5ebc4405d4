import type { Field } from "../model/order.js";
import { asGiven, type Diagnosis, define, type KnownContext } from "./definition.js";
import { type Text, text } from "./text.js";

const DERIVATIVE_EXECUTION_ID = text(
  "{field} must be empty, 3, a national id or an algorithm's id from 10 to 2^64 - 1.",
  "{field} üres, 3, National ID, vagy 10 és 2^64 - 1 közötti algoritmusazonosító lehet.",
);
const ALGORITHM_ID = text(
  "{field} must be an algorithm's id, from 10 to 2^64 - 1, when its qualifier is 22.",
  "{field} 22-es jelölő mellett csak 10 és 2^64 - 1 közötti algoritmusazonosító lehet.",
);
const INVESTMENT_ID_UNQUALIFIED = text(
  "{field} must be empty when its qualifier is. Remove it, or set the qualifier to 22 or 24.",
  "{field} üres jelölő mellett nem tölthető ki. Törölje, vagy adjon meg 22-es vagy 24-es jelölőt.",
);
const LIQUIDITY_FLAG_MISSING = text(
  "A market maker's order must be flagged as liquidity provision.",
  "Az árjegyzői ajánlatot likviditásbiztosításnak kell jelölni.",
);
const OWN_ACCOUNT_NEEDED = text(
  "An order on own account cannot use a client's account.",
  "Saját számlás ajánlat nem adható ügyfélszámláról.",
);
const MAKER_ACCOUNT_NEEDED = text(
  "A market maker's order needs an own account that is flagged for market making.",
  "Árjegyzői ajánlathoz árjegyzésre megjelölt saját számla kell.",
);

function fault(context: KnownContext, field: Field, message?: Text): Diagnosis {
  return { field, message, details: asGiven(context, field) };
}

const at =
  (field: Field) =>
  (context: KnownContext): Diagnosis =>
    fault(context, field);

function executionIdInvalid(context: KnownContext): Diagnosis {
  if (context.rules.auditTrail === "derivatives") return fault(context, "executionId", DERIVATIVE_EXECUTION_ID);
  return fault(context, "executionId", context.order.executionQualifier === "algorithm" ? ALGORITHM_ID : undefined);
}

function investmentIdInvalid(context: KnownContext): Diagnosis {
  const qualifier = context.order.investmentQualifier;
  if (qualifier === undefined) return fault(context, "investmentId", INVESTMENT_ID_UNQUALIFIED);
  return fault(context, "investmentId", qualifier === "algorithm" ? ALGORITHM_ID : undefined);
}

const ACCOUNT_MISMATCHES = {
  agent: undefined,
  proprietary: OWN_ACCOUNT_NEEDED,
  market_maker: MAKER_ACCOUNT_NEEDED,
} as const;

export const AUDIT_TRAIL_FINDINGS = {
  CLIENT_ID_MISSING: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "An agent order needs a client id: a short code, 1 (aggregated) or 2 (pending allocation).",
      "Ügyfélmegbízáshoz ügyfélazonosító kell: short code, 1 (összevont) vagy 2 (függő allokáció).",
    ),
    diagnose: at("clientId"),
  }),
  CLIENT_ID_NOT_ALLOWED: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "An order on own account takes no client id. Remove it, or send the order as agent.",
      "Saját számlás ajánlatnál az ügyfélazonosító maradjon üres. Törölje, vagy adja be ügyfélmegbízásként.",
    ),
    diagnose: at("clientId"),
  }),
  CLIENT_ID_INVALID: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "The client id must be 1 (aggregated), 2 (pending allocation) or a short code from 10 to 2^64 - 1.",
      "Az ügyfélazonosító 1 (összevont), 2 (függő allokáció), vagy 10 és 2^64 - 1 közötti short code lehet.",
    ),
    diagnose: at("clientId"),
  }),
  QUALIFIER_INVALID: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "{field} must be 22 (algorithm), 24 (person) or empty.",
      "{field} 22 (algoritmus), 24 (személy) vagy üres lehet.",
    ),
    diagnose: (context) =>
      fault(context, context.order.executionQualifier === "invalid" ? "executionQualifier" : "investmentQualifier"),
  }),
  EXECUTION_ID_INVALID: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "{field} must be empty, 3 (the client) or a short code from 10 to 2^64 - 1.",
      "{field} üres, 3 (az ügyfél), vagy 10 és 2^64 - 1 közötti short code lehet.",
    ),
    diagnose: executionIdInvalid,
  }),
  INVESTMENT_ID_INVALID: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "{field} must be empty or a short code from 10 to 2^64 - 1.",
      "{field} üres, vagy 10 és 2^64 - 1 közötti short code lehet.",
    ),
    diagnose: investmentIdInvalid,
  }),
  EXECUTION_CLIENT_IGNORED: define({
    severity: "warn",
    source: "auditTrail",
    details: [],
    message: text(
      "Execution id 3 needs a client's short code. Without one the exchange records the trader.",
      "A 3-as végrehajtói azonosítóhoz az ügyfél short code-ja kell. Enélkül a tőzsde az üzletkötőt rögzíti.",
    ),
    diagnose: at("executionId"),
  }),
  LIQUIDITY_FLAG_INVALID: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "An agent order cannot be flagged as liquidity provision.",
      "Ügyfélmegbízás nem jelölhető likviditásbiztosításnak.",
    ),
    diagnose: ({ order }) => ({
      field: "liquidityProvision",
      message: order.capacity === "market_maker" ? LIQUIDITY_FLAG_MISSING : undefined,
    }),
  }),
  ACCOUNT_MISSING: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "A derivative order needs a position management account.",
      "Származékos ajánlathoz meg kell adni a pozícióvezetési számlát.",
    ),
    diagnose: at("account"),
  }),
  ACCOUNT_UNKNOWN: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "The position management account is not among the loaded accounts.",
      "A pozícióvezetési számla nem szerepel a betöltött számlák között.",
    ),
    diagnose: at("account"),
  }),
  ACCOUNT_MISMATCH: define({
    severity: "reject",
    source: "auditTrail",
    details: [],
    message: text(
      "An agent order needs a client's account, not the member's own.",
      "Ügyfélmegbízáshoz ügyfélszámla kell, nem a tőzsdetag saját számlája.",
    ),
    diagnose: (context) => fault(context, "account", ACCOUNT_MISMATCHES[context.order.capacity ?? "agent"]),
  }),
  AUDIT_FIELDS_MISSING: define({
    severity: "info",
    source: "auditTrail",
    details: [],
    message: text(
      "The audit-trail fields were not fully checked: give the capacity.",
      "Az audit trail mezők ellenőrzése nem teljes: adja meg a kereskedési szerepkört (capacity).",
    ),
    diagnose: () => ({ field: "capacity" }),
    cacheable: true,
  }),
};
