import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { at, event, flagged, ids, order, PRICES } from "../../api/live/support.js";
import { createKernelGate } from "../../support/engines.js";
import { ADMIN, clientOf, siteWith, startLive, TOKENS } from "../../support/live-server.js";
import { undescribed } from "../../support/openapi.js";
import { EXAMPLE_LOG } from "../../support/serve.js";
import { startWorkerd } from "../../support/workerd.js";

const CONFIG = {
  prices: PRICES,
  // Ten orders of 2 700 000 HUF.
  riskLimits: [{ member: "M1", instrument: "OTP", buy: "27000000" }],
  controls: [
    { trader: "T1", collarPercent: "1" },
    { trader: "T2", maxExecutions: { count: 1, seconds: 1 } },
  ],
};
const M1 = "/v1/members/M1";

async function startDurable({ folder }, { env = TOKENS } = {}) {
  const { url, close } = await startWorkerd('export { default, TickgateState } from "tickgate/worker";', {
    bindings: { ...env, TICKGATE_CONFIG: JSON.stringify(CONFIG) },
    durableObjects: { TICKGATE_STATE: { className: "TickgateState", useSQLite: true } },
    durableObjectsPersist: folder,
  });
  let stopped: Promise<void> | undefined;
  const stop = () => (stopped ??= close());
  onTestFinished(stop);
  return { url, call: clientOf(url), stop };
}

describe.each([
  ["tickgate serve", startLive],
  ["a Durable Object", startDurable],
])("the members' routes on %s", { timeout: 120_000 }, (_, start) => {
  test("racing orders never pass a limit together, and everything outlives a restart", async () => {
    const site = siteWith(CONFIG);
    let { call, stop } = await start(site);
    const send = (id) => call("POST", `${M1}/orders`, order(id), { "idempotency-key": id });
    const keys = Array.from({ length: 40 }, (_, index) => `K${index % 20}`);
    const answers = await Promise.all(keys.map(send));
    const accepted = keys.slice(0, 20).filter((_, index) => answers[index].body.verdict === "accept");
    expect(accepted).toHaveLength(10);
    expect(answers.slice(20)).toEqual(answers.slice(0, 20));

    await call("POST", `${M1}/events`, [{ ...order(accepted[0]), event: "new" }, event("cancel", accepted[0])]);
    await call("PUT", "/v1/prices", [{ instrument: "OTP", lastPrice: "27500" }], ADMIN);
    await call("PUT", `${M1}/risk-limits`, { instrument: "OTP", buy: "90000000" }, ADMIN);
    await call("POST", `${M1}/halt`, { trader: "T9" }, ADMIN);
    // Enough for the Durable Object to make a snapshot of several pieces.
    const many = Array.from({ length: 1000 }, (_, id) => ({ ...order(`N${id}`), event: "new", tif: "gtc" }));
    for (const member of ["M2", "M3", "M4"]) await call("POST", `/v1/members/${member}/events`, many);
    const before = await call("GET", M1);
    expect(before.body).toMatchObject({ otr: [{ instrument: "OTP", orderCount: 11 }], halts: [{ trader: "T9" }] });
    expect(before.body.risk).toMatchObject([{ instrument: "OTP", buy: { limit: "90000000", open: "24300000" } }]);

    await stop("SIGKILL");
    ({ call } = await start(site));
    expect(await Promise.all(keys.map(send))).toEqual(answers);
    expect(await call("GET", "/v1/members/m1")).toEqual(before);
    expect((await call("GET", "/v1/members/M4")).body.openOrders).toHaveLength(1000);
    for (const path of [`${M1}/orders`, "/v1/check"]) {
      const { body } = await call("POST", path, order(path === "/v1/check" ? "" : "P", { trader: "T1" }));
      expect(flagged(body)).toEqual(["PRICE_COLLAR_EXCEEDED"]);
    }
  });

  test("a date after the server's does not free what today's orders hold", async () => {
    const { call } = await start(siteWith(CONFIG));
    const later = new Date(Date.now() + 7 * 86_400_000).toISOString();
    expect((await call("POST", `${M1}/orders`, order("A", { time: undefined }))).body.verdict).not.toBe("reject");
    const refused = [
      await call("POST", `${M1}/orders`, order("B", { time: later })),
      await call("POST", `${M1}/events`, [
        event("cancel", "A", { time: undefined }),
        event("cancel", "C", { time: later }),
      ]),
    ];
    for (const answer of refused) expect(answer).toMatchObject({ status: 422, body: { field: "time" } });
    expect((await call("GET", M1)).body.risk).toMatchObject([{ buy: { open: "2700000" } }]);
  });

  test("only the admin token halts, resumes and sets limits, and the journal says who did and what counted", async () => {
    const { call } = await start(siteWith(CONFIG));
    await call("POST", `${M1}/orders`, order("A", { trader: "T2" }));
    await call("POST", `${M1}/orders`, order("B", { price: "27001" }));
    await call("POST", `${M1}/events`, [
      { ...order("A"), event: "new" },
      event("fill", "A", { qty: "30", time: undefined }),
    ]);
    const routes = [
      ["POST", `${M1}/halt`, {}],
      ["POST", `${M1}/resume`, { trader: "T2" }],
      ["PUT", `${M1}/risk-limits`, { instrument: "OTP", buy: null }],
      ["PUT", "/v1/prices", PRICES],
      ["PUT", "/v1/rates", {}],
      ["GET", "/v1/journal/2025-06-02", undefined],
    ];
    for (const [method, path, body] of routes) {
      expect((await call(method, path, body)).status).toBe(403);
      expect((await call(method, path, body, { token: "admin-secre" })).status).toBe(401);
    }
    expect((await call("GET", M1, undefined, { token: "ordinaryordinary" })).status).toBe(401);
    expect((await call("GET", M1)).body.halts).toEqual([{ trader: "T2", cause: "maxExecutions" }]);
    expect(ids((await call("POST", `${M1}/halt`, undefined, { ...ADMIN, from: "anna" })).body)).toEqual(["A"]);
    expect((await call("POST", `${M1}/resume`, { trader: "T2" }, ADMIN)).body).toEqual({ resumed: true, halts: [{}] });

    const today = new Date().toLocaleDateString("sv", { timeZone: "Europe/Budapest" });
    const { body: journal } = await call("GET", `/v1/journal/${today}`, undefined, ADMIN);
    expect(journal.trim().split("\n").slice(-3).map(JSON.parse)).toMatchObject([
      { action: "events", halted: [{ trader: "T2" }] },
      { action: "halt", member: "M1", by: "anna" },
      { action: "resume", by: "admin" },
    ]);
    const { otr } = await (await createKernelGate()).score(journal);
    expect(otr).toMatchObject([{ day: "2025-06-02", member: "M1", orderCount: 1, tradeVolume: "30" }]);
  });

  test("with no admin token those routes are refused, and a malformed request changes nothing", async () => {
    const { call } = await start(siteWith(CONFIG), { env: {} });
    const statuses = [
      await call("POST", `${M1}/halt`, {}, ADMIN),
      await call("POST", `${M1}/orders`, order()),
      await call("POST", `${M1}/orders`, order("A", { member: "M2" })),
      await call("POST", `${M1}/orders`, [order("A")]),
      await call("POST", `${M1}/events`, [{ ...order("A"), event: "new" }, event("fil", "A")]),
      await call("POST", `${M1}/events`, Array(1001).fill(event("fill", "A"))),
      await call("POST", "/v1/members/%20/orders", order("A")),
      await call("POST", "/v1/prices", PRICES),
    ].map(({ status }) => status);
    expect(statuses).toEqual([403, 422, 422, 422, 422, 413, 400, 405]);
    expect((await call("GET", M1)).body).toMatchObject({ openOrders: [], otr: [{ orderCount: 0 }], halts: [] });
  });
});

test("the OpenAPI document describes every field of every request and answer", { timeout: 120_000 }, async () => {
  const { url, call } = await startLive(siteWith(CONFIG));
  const { body: document } = await call("GET", "/v1/openapi.json");
  const exchanges = [
    ["POST", "/v1/check", order("", { price: "27001", qty: "400000" })],
    ["POST", "/v1/members/{member}/orders", order("A", { trader: "T2", clientId: "12", capacity: "agent" })],
    ["POST", "/v1/members/{member}/events", [event("fill", "A", { qty: "1", time: at("01") })]],
    ["POST", "/v1/members/{member}/halt", { client: "12" }],
    ["POST", "/v1/members/{member}/resume", {}],
    ["PUT", "/v1/members/{member}/risk-limits", { instrument: "OTP", sell: "1" }],
    ["PUT", "/v1/prices", PRICES],
    ["PUT", "/v1/rates", { "2025-05-30": { HUF: "400" } }],
    ...["/v1/members/{member}", "/v1/health", "/v1/instruments", "/v1/instruments/{name}"].map((path) => ["GET", path]),
  ];
  const schemaIn = ({ content }) => content["application/json"].schema;
  for (const [method, path, body] of exchanges) {
    const { requestBody, responses } = document.paths[path][method.toLowerCase()];
    const answer = await call(method, path.replace("{member}", "M1").replace("{name}", "OTP"), body, ADMIN);
    expect([path, answer.status, undescribed(answer.body, schemaIn(responses[200]), document)]).toEqual([
      path,
      200,
      [],
    ]);
    if (body) expect(undescribed(body, schemaIn(requestBody), document)).toEqual([]);
  }
  const headers = { authorization: "Bearer ordinary" };
  const scored = await fetch(`${url}/v1/score`, { method: "POST", headers, body: readFileSync(EXAMPLE_LOG) });
  expect(undescribed(await scored.json(), schemaIn(document.paths["/v1/score"].post.responses[200]), document)).toEqual(
    [],
  );
  expect(undescribed({ price: "1", cost: "1" }, document.components.schemas.Order, document)).toEqual([
    " lacks instrument",
    "/cost",
  ]);
});

test("a log with more result rows than the worker has memory for gets 413", { timeout: 120_000 }, async () => {
  const { url, close } = await startWorkerd('export { default } from "tickgate/worker";');
  onTestFinished(close);
  const rows = Array.from(
    { length: 100_000 },
    (_, row) => `${at("00")},M${row % 1000},X${Math.floor(row / 1000)},new,${row}`,
  );
  const body = ["time,member,instrument,event,order_id", ...rows].join("\n");
  const response = await fetch(`${url}/v1/score`, { method: "POST", body });
  expect([response.status, (await response.json()).detail]).toEqual([
    413,
    expect.stringContaining("combinations of day"),
  ]);
  expect((await fetch(`${url}${M1}`)).status).toBe(404);
});
