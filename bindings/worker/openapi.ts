import { LOG_TYPES } from "./body.js";
import { LIVE_SCHEMAS, livePaths } from "./openapi-live.js";
import { json, operation } from "./openapi-operation.js";
import { SCHEMAS } from "./openapi-schemas.js";
import { listOf, ref } from "./openapi-types.js";
import { CHECK_QUERY, INSTRUMENT_QUERY, SCORE_QUERY, SEARCH_QUERY } from "./query.js";
import type { Settings, WorkerLimits } from "./settings.js";

function checkOperation({ checkBytes, batchOrders }: WorkerLimits): object {
  const answer = { oneOf: [ref("CheckResult"), listOf(ref("CheckResult"))] };
  const orders = { oneOf: [ref("Order"), { ...listOf(ref("Order")), maxItems: batchOrders }] };
  return {
    ...operation("check", "Check one order, or an array of them", answer, CHECK_QUERY),
    description: "The status is 200 whatever the verdict. In an array, a malformed order fails alone.",
    requestBody: { required: true, description: `At most ${checkBytes} bytes.`, content: json(orders) },
  };
}

function scoreOperation({ logBytes }: WorkerLimits): object {
  return {
    ...operation("score", "Score an order log", ref("ScoreResult"), SCORE_QUERY),
    requestBody: {
      required: true,
      description: `CSV, FIX, JSON Lines or xlsx, perhaps gzipped. At most ${logBytes} bytes once decompressed.`,
      content: Object.fromEntries(LOG_TYPES.map((type) => [type, {}])),
    },
  };
}

function instrumentOperation(): object {
  const common = operation("instrument", "Every rule of one instrument", ref("InstrumentRules"), INSTRUMENT_QUERY);
  const name = { name: "name", in: "path", required: true, schema: { type: "string" } };
  return { ...common, parameters: [{ ...name, description: "A symbol, T7 ticker or ISIN." }, ...common.parameters] };
}

/** OpenAPI 3.1, with this server's own limits and security. */
export function openApiDocument(version: string, { token, limits }: Settings, isLive: boolean): object {
  const bearer = { type: "http", scheme: "bearer" };
  const open = { security: [] };
  return {
    openapi: "3.1.0",
    info: { title: "tickgate", version, description: "The Budapest Stock Exchange's trading rules. Not official." },
    security: token === undefined ? [] : [{ bearer: [] }],
    paths: {
      "/v1/check": { post: checkOperation(limits) },
      "/v1/score": { post: scoreOperation(limits) },
      "/v1/instruments": { get: operation("search", "Search instruments", listOf(ref("Instrument")), SEARCH_QUERY) },
      "/v1/instruments/{name}": { get: instrumentOperation() },
      "/v1/health": { get: { ...operation("health", "Versions and limits", ref("Health")), ...open } },
      "/v1/openapi.json": { get: { ...operation("openapi", "This document", { type: "object" }), ...open } },
      ...(isLive && livePaths(limits)),
    },
    components: {
      schemas: { ...SCHEMAS, ...(isLive && LIVE_SCHEMAS) },
      securitySchemes: { bearer, ...(isLive && { admin: bearer }) },
    },
  };
}
