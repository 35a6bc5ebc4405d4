import { type Context, Hono } from "hono";
import manifest from "../../package.json" with { type: "json" };
import type { Gate } from "../../src/api/index.js";
import type { Order } from "../../src/model/index.js";
import { OrderError, quote } from "../../src/model/index.js";
import { allowOrigins, requireToken } from "./access.js";
import type { Backend } from "./backend.js";
import { readJson, streamLog } from "./body.js";
import { addLiveRoutes } from "./live/routes.js";
import { openApiDocument } from "./openapi.js";
import { Problem, problemOf } from "./problem.js";
import { CHECK_QUERY, INSTRUMENT_QUERY, readQuery, SCORE_QUERY, SEARCH_QUERY } from "./query.js";
import type { Settings, WorkerLimits } from "./settings.js";

/** The HTTP API. Only the routes in live/ keep anything from one request to the next. */
export function createApp(backend: Backend, settings: Settings): Hono {
  const { token, corsOrigins, limits } = settings;
  const app = new Hono();
  if (corsOrigins.length > 0) app.use("/v1/*", allowOrigins(corsOrigins));

  app.get("/v1/health", (context) =>
    context.json({
      status: "ok",
      version: manifest.version,
      rulebooks: backend.gate().rulebooks(),
      rulesAge: backend.gate().rulesAge(),
      limits,
    }),
  );
  app.get("/v1/openapi.json", (context) =>
    context.json(openApiDocument(manifest.version, settings, backend.live !== undefined)),
  );

  if (token !== undefined) app.use("/v1/*", requireToken(settings));
  app.post("/v1/check", (context) => check(backend, limits, context));
  app.post("/v1/score", (context) => score(backend, limits, context));
  app.get("/v1/instruments", (context) => {
    const { q = "", date, ...options } = readQuery(context.req, SEARCH_QUERY);
    return context.json(backend.gate().searchInstruments(q, { ...options, time: date }));
  });
  // Symbols such as FORRAS/T have a slash in them.
  app.get("/v1/instruments/:name{.+}", (context) => describe(backend.gate(), context.req.param("name"), context));
  addLiveRoutes(app, backend.live, settings);

  app.notFound(({ req }) => unrouted(app, req.method, req.path).toResponse());
  app.onError((error) => problemOf(error).toResponse());
  return app;
}

async function check({ gate, onChecked }: Backend, limits: WorkerLimits, context: Context): Promise<Response> {
  const options = readQuery(context.req, CHECK_QUERY);
  const body = await readJson(context.req.raw, limits.checkBytes);
  if (!Array.isArray(body)) {
    const result = gate().check(body as Order, options);
    onChecked?.(body, result);
    return context.json(result);
  }
  if (body.length > limits.batchOrders) {
    const detail = `The batch has ${body.length} orders, over the limit of ${limits.batchOrders}. Split it.`;
    throw new Problem(413, detail, { members: { limit: limits.batchOrders } });
  }
  const results = gate().checkMany(body, options);
  for (const [index, result] of results.entries()) onChecked?.(body[index], result);
  return context.json(results);
}

async function score(backend: Backend, limits: WorkerLimits, context: Context): Promise<Response> {
  const options = readQuery(context.req, SCORE_QUERY);
  // A caller who goes away breaks the body off, and that ends the run.
  const log = streamLog(context.req.raw, limits.logBytes);
  const bounded = {
    ...options,
    name: "body",
    maxBytes: limits.logBytes,
    maxKernelBytes: limits.kernelBytes,
  };
  if (!backend.score) return context.json(await backend.gate().score(log, bounded));
  return context.body(await backend.score(log, bounded), 200, { "content-type": "application/json" });
}

function describe(gate: Gate, name: string, context: Context): Response {
  const { date } = readQuery(context.req, INSTRUMENT_QUERY);
  try {
    return context.json(gate.describeInstrument(name, { time: date }));
  } catch (error) {
    throw error instanceof OrderError ? new Problem(404, error.problem) : error;
  }
}

function unrouted(app: Hono, method: string, path: string): Problem {
  const routed = (candidate: string): boolean =>
    app.router.match(candidate, path)[0].some(([[, route]]) => route.method === candidate);
  const allow = routed("GET") ? "GET, HEAD" : ["POST", "PUT"].find(routed);
  return allow === undefined
    ? new Problem(404, `There is no route ${quote(path)}. /v1/openapi.json lists them.`)
    : new Problem(405, `${quote(path)} takes ${allow}, not ${method}.`, { headers: { allow } });
}
