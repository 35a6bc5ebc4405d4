import { SCOPE_KEYS } from "../../src/model/index.js";
import { MAX_NAME_CHARS } from "./live/routes.js";
import { json, operation, problem } from "./openapi-operation.js";
import { day, decimal, each, listOf, orNull, record, ref, text, whole, yesNo } from "./openapi-types.js";
import { CHECK_QUERY } from "./query.js";
import type { WorkerLimits } from "./settings.js";

// The part of the OpenAPI document about the routes that keep state.

const name = { ...text, minLength: 1, maxLength: MAX_NAME_CHARS };
const id = { type: ["string", "integer"] };
const amountOrNull = { ...decimal, type: [...decimal.type, "null"] };
const closed = (required: string[], properties: object) => ({
  type: "object",
  required,
  properties,
  additionalProperties: false,
});
const oneOrMany = (item: object, maxItems?: number) => ({ oneOf: [item, { ...listOf(item), maxItems }] });
const reserved = record(each(["price", "qty"], text));

export const LIVE_SCHEMAS = {
  Scope: {
    ...closed([], each([...SCOPE_KEYS], id)),
    description: "The orders that have all of these. `algorithm` is the execution id under qualifier 22.",
  },
  Halt: record({}, { ...each([...SCOPE_KEYS], text), cause: { const: "maxExecutions" } }),
  RiskLimit: closed(["instrument"], { instrument: text, member: id, ...each(["buy", "sell"], amountOrNull) }),
  Price: closed(["instrument"], { instrument: text, ...each(["lastPrice", "auctionPrice"], amountOrNull) }),
  Rates: {
    type: "object",
    description: "Units of each currency for one euro, by the ECB's day of publication.",
    propertyNames: day,
    additionalProperties: { type: "object", additionalProperties: decimal },
  },
  Updated: record({ updated: whole }),
  OpenOrder: {
    ...record(
      {
        ...each(["member", "instrument", "orderId"], text),
        day,
        lastDay: orNull(day),
        marks: listOf(text),
        held: record({}, each(["buy", "sell"], reserved)),
      },
      each(["trader", "client", "executor", "valuedAt"], text),
    ),
    description: "It also has the fields of `Order` that it was given, with ids and qualifiers as their kinds.",
    additionalProperties: text,
  },
  RiskSide: record(each(["limit", "open", "net", "consumed", "left"], orNull(text))),
  RiskStatus: record({ instrument: text, ...each(["buy", "sell"], ref("RiskSide")) }),
  OtrStatus: record({
    day,
    ...each(["instrument", "orderVolume", "tradeVolume"], text),
    ...each(["orderCount", "tradeCount"], whole),
    ...each(["countRatio", "volumeRatio", "volumeLeft"], orNull(text)),
    ...each(["countLimit", "volumeLimit", "ordersLeft"], orNull(whole)),
    breach: orNull(yesNo),
  }),
  MemberStatus: record({
    openOrders: listOf(ref("OpenOrder")),
    otr: listOf(ref("OtrStatus")),
    risk: listOf(ref("RiskStatus")),
    halts: listOf(ref("Halt")),
  }),
};

const MEMBER = { name: "member", in: "path", required: true, schema: name };
const KEY = {
  name: "Idempotency-Key",
  in: "header",
  description: "A request that repeats one on the same route gets the first answer, and changes nothing.",
  schema: name,
};
const FROM = { name: "From", in: "header", description: "Who asks, for the journal.", schema: name };
const ADMIN = { security: [{ admin: [] }] };

function command(operationId: string, summary: string, body: object, answer: object, parameters: object[]): object {
  const common = operation(operationId, summary, answer, CHECK_QUERY);
  return {
    ...common,
    ...(parameters.includes(FROM) && ADMIN),
    parameters: [...parameters, KEY, ...common.parameters],
    requestBody: { required: operationId !== "halt" && operationId !== "resume", content: json(body) },
    responses: { ...common.responses, 503: problem("The request could not be stored, and was not carried out.") },
  };
}

export function livePaths({ batchOrders }: WorkerLimits): object {
  const [result, scope, admin] = [ref("CheckResult"), ref("Scope"), [MEMBER, FROM]];
  const events = oneOrMany(ref("Event"), batchOrders);
  const resumed = record({ resumed: yesNo, halts: listOf(ref("Halt")) });
  const limits = oneOrMany(ref("RiskLimit"));
  const prices = { oneOf: [...oneOrMany(ref("Price")).oneOf, closed(["prices"], { prices: listOf(ref("Price")) })] };
  const status = operation("member", "A member's open orders, ratios, risk limits and halts", ref("MemberStatus"));
  const journal = operation("journal", "One day's journal, which `score` reads", text);
  return {
    "/v1/members/{member}": { get: { ...status, parameters: [MEMBER] } },
    "/v1/members/{member}/orders": {
      post: command("submit", "Check an order and, unless it is rejected, record it", ref("Submission"), result, [
        MEMBER,
      ]),
    },
    "/v1/members/{member}/events": {
      post: command("apply", "Record one event, or all of an array", events, oneOrMany(result), [MEMBER]),
    },
    "/v1/members/{member}/halt": {
      post: command("halt", "Halt a scope, and give its open orders", scope, listOf(ref("OpenOrder")), admin),
    },
    "/v1/members/{member}/resume": { post: command("resume", "Lift the halt of one scope", scope, resumed, admin) },
    "/v1/members/{member}/risk-limits": {
      put: command("setRiskLimits", "Change pre-trade risk limits", limits, listOf(ref("RiskStatus")), admin),
    },
    "/v1/prices": { put: command("setPrices", "Set reference prices", prices, ref("Updated"), [FROM]) },
    "/v1/rates": { put: command("setRates", "Set exchange rates", ref("Rates"), ref("Updated"), [FROM]) },
    "/v1/journal/{date}": {
      get: {
        ...journal,
        ...ADMIN,
        parameters: [{ name: "date", in: "path", required: true, schema: day }],
        responses: {
          ...journal.responses,
          200: { description: journal.summary, content: { "application/jsonl": {} } },
        },
      },
    },
  };
}
