import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { gzipSync } from "node:zlib";
import { serve } from "@hono/node-server";
import { ConfigError } from "tickgate";
import defaultWorker, { createWorker } from "tickgate/worker";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import type { Running } from "../../support/serve.js";
import { startWorkerd } from "../../support/workerd.js";

const CONFIG = { traderLimits: [{ trader: "T1", maxQty: "10" }] };
const OPTIONS = { limits: { checkBytes: 2000, batchOrders: 3, logBytes: 20_000 } };
const ORDER = { instrument: "OTP", side: "buy", price: "27060", qty: "100" };
const HEADER = "time,member,instrument,event,order_id,side,price,qty\n";
const entry = (member, id) => `2025-06-02T10:00:00,${member},OTP,new,${id},buy,27000,10\n`;
const logOf = (member, orders) => HEADER + Array.from({ length: orders }, (_, id) => entry(member, id)).join("");

async function startOnNode() {
  const server = serve({ fetch: createWorker(CONFIG, OPTIONS).fetch, hostname: "127.0.0.1", port: 0 });
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

const startInWorkerd = () =>
  startWorkerd(`import { createWorker } from "tickgate/worker";
    export default createWorker(${JSON.stringify(CONFIG)}, ${JSON.stringify(OPTIONS)});`);

/** A body with no declared length. */
const streamOf = (text) => new Blob([text]).stream();

describe.each([
  ["Node", startOnNode],
  ["workerd", startInWorkerd],
])("the endpoint on %s", (_name, start) => {
  let server: Running;
  beforeAll(async () => {
    server = await start();
  });
  afterAll(() => server.close());

  const get = (path, method = "GET") => fetch(server.url + path, { method });
  const post = (path, body, type) =>
    fetch(server.url + path, { method: "POST", body, duplex: "half", headers: type ? { "content-type": type } : {} });
  const postJson = (body, query = "") => post(`/v1/check${query}`, body, "application/json; charset=utf-8");
  const check = (order, query) => postJson(JSON.stringify(order), query);
  const score = (log, query = "") => post(`/v1/score${query}`, log, "text/csv");
  const json = async (response) => (await response).json();
  const codes = ({ findings }) => findings.filter(({ severity }) => severity === "reject").map(({ code }) => code);

  test("one order gets one result, with status 200 whatever the verdict", async () => {
    const response = await check({ ...ORDER, price: "27063", trader: "T1" });
    expect(response.status).toBe(200);
    expect(codes(await response.json())).toEqual(["PRICE_OFF_TICK", "TRADER_LIMIT_EXCEEDED"]);
    expect(await json(check(ORDER))).toMatchObject({ verdict: "accept" });
  });

  test("in an array, a malformed order fails alone", async () => {
    expect(await json(check([ORDER, { ...ORDER, side: "up" }, null]))).toMatchObject([
      { verdict: "accept" },
      { verdict: "reject", error: { field: "side" } },
      { verdict: "reject", error: { name: "OrderError" } },
    ]);
    expect(await json(check([]))).toEqual([]);
  });

  test("the language is a query parameter", async () => {
    const message = async (query) => (await json(check({ ...ORDER, price: "27063" }, query))).findings[0].message;
    expect(await message("?language=en")).toBe(await message(""));
    expect(await message("?language=hu")).not.toBe(await message(""));
  });

  test("a JSON number is never rounded to a valid price", async () => {
    const priced = (price) => json(postJson(`{"instrument":"OTP","side":"buy","qty":1,"price":${price}}`));
    expect(codes(await priced("27060.0"))).toEqual([]);
    expect(codes(await priced("27060.0000000000000001"))).toEqual(["PRICE_OFF_TICK"]);
  });

  test("a body and a batch pass at their limits", async () => {
    const body = JSON.stringify([ORDER, ORDER, ORDER]).padEnd(2000);
    expect([(await postJson(body)).status, (await postJson(streamOf(body))).status]).toEqual([200, 200]);
  });

  test("instruments are searched and described", async () => {
    expect(await json(get("/v1/instruments?q=mtel&limit=1"))).toMatchObject([{ symbol: "MTELEKOM" }]);
    expect(await json(get("/v1/instruments/otp?date=2025-06-02"))).toMatchObject({ symbol: "OTP", market: "main" });
    const withSlash = await json(get("/v1/instruments/FORRAS/T"));
    expect(withSlash.symbol).toMatch(/^FORR.S\/T$/);
    expect(await json(get(`/v1/instruments/${encodeURIComponent("FORRÁS/T")}`))).toEqual(withSlash);
  });

  test("a log is scored whole, streamed or gzipped", async () => {
    const log = logOf("M1", 200);
    const result = await json(score(log));
    expect(result.otr).toMatchObject([{ member: "M1", orderCount: 200, orderVolume: "2000", countRatio: "199.0000" }]);
    expect(await json(score(streamOf(log)))).toEqual(result);
    expect(await json(post("/v1/score", gzipSync(log)))).toEqual(result);
    const lenient = await json(score(`${logOf("", 2)}soon,,OTP,new,3,buy,1,1\n`, "?member=M9&skipBadRows=true"));
    expect(lenient).toMatchObject({ skippedRows: 1, otr: [{ member: "M9", orderCount: 2 }] });
  });

  test("health gives the rulebooks, and the OpenAPI document every route", async () => {
    const health = await json(get("/v1/health"));
    expect(health).toMatchObject({ status: "ok", limits: OPTIONS.limits });
    expect(health.rulebooks).toContainEqual(expect.objectContaining({ market: "main", from: "2024-12-23" }));
    const { paths, components } = await json(get("/v1/openapi.json"));
    expect(Object.keys(paths)).toHaveLength(6);
    for (const [path, operations] of Object.entries(paths)) {
      const refused = await get(path.replace("{name}", "OTP"), "DELETE");
      expect(refused.headers.get("allow")).toContain(Object.keys(operations)[0].toUpperCase());
    }
    const result = await json(score(logOf("M1", 1)));
    const [found] = await json(get("/v1/instruments"));
    const [finding] = (await json(check(ORDER))).findings;
    const answers = { Health: health, ScoreResult: result, OtrRow: result.otr[0], Instrument: found, Finding: finding };
    for (const [name, answer] of Object.entries(answers)) {
      expect(Object.keys(answer)).toEqual(expect.arrayContaining(components.schemas[name].required));
    }
  });

  test.each([
    ["malformed JSON", 400, () => postJson('{"instrument":'), { detail: expect.stringContaining("line 1") }],
    ["an empty body", 400, () => postJson("")],
    ["a key given twice", 400, () => postJson('{"instrument":"OTP","instrument":"MOL"}')],
    ["deep nesting", 400, () => postJson("[".repeat(1500))],
    ["bytes that are not UTF-8", 400, () => postJson(Buffer.from('{"instrument":"FORRÁS/T"}', "latin1"))],
    ["an unknown parameter", 400, () => check(ORDER, "?lang=hu"), { parameter: "lang" }],
    ["a parameter given twice", 400, () => check(ORDER, "?language=hu&language=en")],
    ["a date that does not exist", 400, () => get("/v1/instruments/OTP?date=2025-02-30"), { parameter: "date" }],
    ["an unknown route", 404, () => get("/v2/check")],
    ["an unknown instrument", 404, () => get("/v1/instruments/OPT"), { detail: expect.stringContaining("OPT") }],
    ["a broken escape", 404, () => get("/v1/instruments/%E0%A4%A")],
    ["a wrong method", 405, () => get("/v1/check")],
    ["a body one byte too long", 413, () => postJson("[]".padEnd(2001)), { limit: 2000 }],
    ["the same, streamed", 413, () => postJson(streamOf("[]".padEnd(2001))), { limit: 2000 }],
    ["a batch one order too long", 413, () => check([ORDER, ORDER, ORDER, ORDER]), { limit: 3 }],
    ["a log too long", 413, () => score(logOf("M1", 500))],
    ["the same, streamed", 413, () => score(streamOf(logOf("M1", 500)))],
    ["the same, gzipped to within the limit", 413, () => score(gzipSync(logOf("M1", 500)))],
    ["text for JSON", 415, () => post("/v1/check", JSON.stringify(ORDER), "text/plain")],
    ["a form for a log", 415, () => post("/v1/score", logOf("M1", 1), "application/x-www-form-urlencoded")],
    ["an unknown field", 422, () => check({ ...ORDER, quantity: 1 }), { field: "quantity" }],
    ["a wrong word", 422, () => check({ ...ORDER, side: "up" }), { field: "side" }],
    ["JSON that is no order", 422, () => check("OTP")],
    ["an empty log", 422, () => score("")],
    ["an unknown encoding", 422, () => score(logOf("M1", 1), "?encoding=klingon")],
    [
      "an unreadable row",
      422,
      () => score(`${logOf("M1", 1)}soon,M1,OTP,new,2,buy,1,1\n`),
      { line: 3, column: "time" },
    ],
  ])("%s gets %i as problem+json", async (_case, status, send, members = {}) => {
    const response = await send();
    const text = await response.text();
    expect([response.status, response.headers.get("content-type")]).toEqual([status, "application/problem+json"]);
    expect(JSON.parse(text)).toMatchObject({ status, title: expect.any(String), ...members });
    expect(text).not.toMatch(/\.js:\d|stack/);
  });

  test("a caller who is still sending gets the refusal, not a reset", async () => {
    const body = Buffer.alloc(4_000_000, " ");
    for (const sent of [body, streamOf(body), body, streamOf(body), body, streamOf(body)]) {
      expect(await json(postJson(sent))).toMatchObject({ status: 413 });
    }
  });

  test("half-sent and aborted logs affect no other request", async () => {
    const uploads = ["A", "B", "C", "D"].map((member) => {
      const upload = httpRequest(`${server.url}/v1/score`, { method: "POST", headers: { "content-type": "text/csv" } });
      const log = logOf(member, 100 + member.charCodeAt(0));
      upload.on("error", () => {}).write(log.slice(0, 3000));
      return { upload, rest: log.slice(3000) };
    });
    expect(await json(check(ORDER))).toMatchObject({ verdict: "accept" });
    for (const { upload } of uploads.splice(0, 2)) upload.destroy();
    const answers = uploads.map(async ({ upload, rest }) => {
      const [response] = await once(upload.end(rest), "response");
      return JSON.parse(Buffer.concat(await response.toArray())).otr;
    });
    expect(await Promise.all(answers)).toMatchObject([
      [{ member: "C", orderCount: 167 }],
      [{ member: "D", orderCount: 168 }],
    ]);
    expect(await json(check(ORDER))).toMatchObject({ verdict: "accept" });
  });
});

describe("access and settings", () => {
  const ask = (worker, headers = {}, env = undefined, path = "/v1/instruments/OTP", method = "GET") =>
    worker.fetch(new Request(`http://localhost${path}`, { method, headers }), env);
  const status = async (...request) => (await ask(...request)).status;

  test("a token guards all but health and the OpenAPI document", async () => {
    const worker = createWorker(undefined, { token: "s3cret" });
    const refused = await ask(worker, {}, {}, "/v1/check", "POST");
    expect([refused.status, refused.headers.get("www-authenticate")]).toEqual([401, 'Bearer realm="tickgate"']);
    expect(await status(worker, {}, {}, "/v1/score", "POST")).toBe(401);
    expect(await status(worker, { authorization: "Bearer s3cre" })).toBe(401);
    expect(await status(worker, { authorization: "Basic s3cret" })).toBe(401);
    expect(await status(worker, { authorization: "bearer s3cret" })).toBe(200);
    expect(await status(worker, {}, {}, "/v1/health")).toBe(200);
    expect((await (await ask(worker, {}, {}, "/v1/openapi.json")).json()).security).toEqual([{ bearer: [] }]);
  });

  test("CORS is closed but to the origins named, which may also read refusals", async () => {
    const origin = "https://trade.example";
    const allowed = async (...request) => (await ask(...request)).headers.get("access-control-allow-origin");
    expect(await allowed(defaultWorker, { origin })).toBeNull();
    expect(await allowed(defaultWorker, { origin }, {}, "/v1/check", "OPTIONS")).toBeNull();
    const worker = createWorker(undefined, { corsOrigins: [origin], token: "s3cret" });
    expect(await status(worker, { origin }, {}, "/v1/check", "OPTIONS")).toBe(204);
    expect(await allowed(worker, { origin })).toBe(origin);
    expect(await allowed(worker, { origin: "https://other.example" })).toBeNull();
  });

  test("the default export follows its variables as they change", async () => {
    const TICKGATE_CONFIG = '{"instruments":[{"symbol":"B1","market":"main","group":"BGXD","currency":"HUF"}]}';
    expect(await status(defaultWorker, {}, {}, "/v1/instruments/B1")).toBe(404);
    expect(await status(defaultWorker, {}, { TICKGATE_CONFIG }, "/v1/instruments/B1")).toBe(200);
    expect(await status(defaultWorker, { authorization: "Bearer old" }, { TICKGATE_TOKEN: "old" })).toBe(200);
    expect(await status(defaultWorker, { authorization: "Bearer old" }, { TICKGATE_TOKEN: "new" })).toBe(401);
  });

  test.each([{ TICKGATE_TOKEN: "" }, { TICKGATE_CONFIG: "{private" }, { TICKGATE_CONFIG: { private: 1 } }])(
    "the variables %j close the API, and only the log says why",
    async (env) => {
      const log = vi.spyOn(console, "error").mockImplementation(() => {});
      const response = await ask(defaultWorker, {}, env);
      expect([response.status, log.mock.calls.length]).toEqual([500, 1]);
      expect(await response.text()).not.toContain("private");
      log.mockRestore();
    },
  );

  test.each([
    [{ prises: [] }, {}],
    [{}, { token: "" }],
    [{}, { tokn: "s3cret" }],
    [{}, { corsOrigins: ["https://trade.example/"] }],
    [{}, { limits: { batchOrders: 0 } }],
  ])("createWorker(%j, %j) throws at once", (config, options) => {
    expect(() => createWorker(config, options)).toThrow(ConfigError);
  });
});
